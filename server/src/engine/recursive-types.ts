// Lets the type items of recursive modules ask for each other, where other items would be in a cycle.
import { declaring, placeholdersOf } from '../core/forward-types.ts';
import type { Located } from '../modules/definitions.ts';
import type { Named } from './names/meanings.ts';
import type { Item } from './names/members.ts';
import { NO_ITEM } from './names/scope.ts';

/** `analyse` gives the item of this leaf, which has not been analysed to its end yet. It does that only once. */
export function withForwardTypes(leaf: Located, analyse: () => Item): Item {
  const defines = placeholdersOf(leaf)?.map((meaning): Named => ({
    namespace: 'types',
    name: meaning.name,
    meaning,
  }));
  if (defines) return { ...NO_ITEM, analysis: { ...NO_ITEM.analysis, defines } };
  const parsed = leaf.source.parse();
  if (parsed.kind === 'parsed' && parsed.item.kind === 'type') {
    declaring(leaf, parsed.item.definitions, () => {
      const meanings = analyse().analysis.defines.flatMap(({ meaning }) =>
        typeof meaning === 'string' ? [] : [meaning],
      );
      return {
        types: meanings.filter((each) => 'arity' in each),
        constructors: meanings.filter((each) => 'fields' in each),
      };
    });
  }
  return analyse();
}
