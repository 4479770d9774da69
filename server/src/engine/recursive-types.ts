// The types of recursive modules may mention each other. One that is asked for while it is being declared gives
// a placeholder, which is replaced in all that was declared meanwhile.
import { declarationOf } from '../core/built-in-types.ts';
import type { Type } from '../core/data-types.ts';
import type { TypeDeclaration } from '../core/scope.ts';
import { substitute, typeParts } from '../core/type-terms.ts';
import type { Located } from '../modules/definitions.ts';
import type { Named } from './names/meanings.ts';
import type { Item } from './names/members.ts';
import { NO_ITEM } from './names/scope.ts';

const underWay = new Map<Located, readonly TypeDeclaration[]>();
/** The types written in the items that have been declared since the outermost of those began. */
let written: Type[] = [];

/** `analyse` gives the item of this leaf, which has not been analysed to its end yet. */
export function withForwardTypes(leaf: Located, analyse: () => Item): Item {
  const asked = underWay.get(leaf);
  if (asked) {
    const defines = asked.map((meaning): Named => ({ namespace: 'types', name: meaning.name, meaning }));
    return { ...NO_ITEM, analysis: { ...NO_ITEM.analysis, defines } };
  }
  const parsed = leaf.source.parse();
  if (parsed.kind === 'failed' || parsed.item.kind !== 'type') return analyse();
  const placeholders = parsed.item.definitions.map(({ name: { name }, parameters }) =>
    declarationOf({ name, arity: parameters.length, constructors: [] }),
  );
  underWay.set(leaf, placeholders);
  try {
    const item = analyse();
    const { defines } = item.analysis;
    written.push(...defines.flatMap(typesIn));
    for (const { name, type } of placeholders) {
      const declared = defines.find((each) => each.namespace === 'types' && each.name === name);
      const [meant] = declared ? typesIn(declared) : [];
      // An alias that contains itself stays abstract.
      if (meant && placesOf(type, meant).length === 0) replace(type, meant);
    }
    return item;
  } finally {
    underWay.delete(leaf);
    if (underWay.size === 0) written = [];
  }
}

function replace(placeholder: Type, meant: Type): void {
  for (const place of new Set(written.flatMap((type) => placesOf(placeholder, type))))
    Object.assign(place, substitute(meant, typeParts(place)));
}

/** Innermost first. */
function placesOf(placeholder: Type, type: Type): Type[] {
  const inner = typeParts(type).flatMap((part) => placesOf(placeholder, part));
  const isIt = type.kind === 'data' && placeholder.kind === 'data' && type.data === placeholder.data;
  return isIt ? [...inner, type] : inner;
}

function typesIn({ meaning }: Named): readonly Type[] {
  if (typeof meaning === 'string') return [];
  if ('arity' in meaning) return [meaning.type];
  return 'fields' in meaning ? [...meaning.fields, ...(meaning.indices ?? [])] : [];
}
