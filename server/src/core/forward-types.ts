// The types of recursive modules may mention each other. One that is asked for while it is being declared gives
// a placeholder, which is replaced in all that was declared meanwhile.
import type { TypeDefinition } from '../syntax/surface.ts';
import { declarationOf } from './built-in-types.ts';
import type { Type } from './data-types.ts';
import type { Declared, TypeDeclaration } from './scope.ts';
import { substitute, typeParts } from './type-terms.ts';

const underWay = new Map<object, TypeDeclaration[]>();
/** The types written in the items that have been declared since the outermost of those began. */
let written: Type[] = [];

/** For an item that `declaring` has begun and not ended. */
export function placeholdersOf(item: object): TypeDeclaration[] | undefined {
  return underWay.get(item);
}

export function declaring(
  item: object,
  definitions: readonly TypeDefinition[],
  declare: () => Declared,
): Declared {
  const placeholders = definitions.map(({ name: { name }, parameters }) =>
    declarationOf({ name, arity: parameters.length, constructors: [] }),
  );
  underWay.set(item, placeholders);
  try {
    const declared = declare();
    for (const { type } of declared.types) written.push(type);
    for (const { fields, indices = [] } of declared.constructors) written.push(...fields, ...indices);
    for (const { name, type } of placeholders) {
      const meant = declared.types.find((each) => each.name === name)?.type;
      // An alias that contains itself stays abstract.
      if (meant && placesOf(type, meant).length === 0) replace(type, meant);
    }
    return declared;
  } finally {
    underWay.delete(item);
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
