// The items of recursive modules may use each other in a cycle, which no order of analysis can follow. So each
// function in a cycle is analysed together with a copy of the others.
import { componentsOf } from '../core/components.ts';
import { lowerItem } from '../core/lowering/items.ts';
import { functionsOf, lowerCycle } from '../core/lowering/recursive-modules.ts';
import type { CycleMember } from '../core/scope.ts';
import { firstWordOf } from '../syntax/overflow.ts';
import { attempt } from '../core/fault.ts';
import { analyseIn, type Analyser } from './item-cache.ts';
import type { ItemAnalysis } from './item.ts';
import type { Located } from '../modules/definitions.ts';
import { PathScope } from './names/scope.ts';
import { Slot } from '../modules/slot.ts';
import type { PlainSource } from '../modules/sources.ts';

/** Each member of a cycle lowers all of it. */
const LONGEST_CYCLE = 32;

const NOT_FUNCTIONS: CycleMember = {
  unanalysed: 'cycles through values of recursive modules that are not plain functions',
};
const TOO_LONG: CycleMember = { unanalysed: 'such long cycles through recursive modules' };

const usedItems = new WeakMap<Located, ReadonlyMap<Located, string>>();
const components = new WeakMap<Located, ReadonlySet<Located>>();

export function analyseRecursive(leaf: Located, scope: PathScope, analyse: Analyser): ItemAnalysis {
  const source = leaf.source as PlainSource;
  const component = componentOf(leaf);
  if (component.size === 1 && !usedBy(leaf).has(leaf))
    return analyseIn(
      leaf.place,
      source,
      scope.intercepting(() => undefined),
      analyse,
    );

  const isTooLong = component.size > LONGEST_CYCLE;
  const isFollowed = (item: Located): boolean => !isTooLong && functionsOf(item.source.parse()) !== undefined;
  const members = isFollowed(leaf) ? [leaf] : [];
  const own = scope.intercepting(({ item, name, isInDoubt }) => {
    if (!item || !component.has(item)) return undefined;
    if (!isFollowed(item) || isInDoubt) return isTooLong ? TOO_LONG : NOT_FUNCTIONS;
    return members.includes(item) ? { index: members.indexOf(item), name } : undefined;
  });
  // A slot would not notice an edit to the other members.
  const place = { ...leaf.place, slot: new Slot() };
  if (members.length === 0) return analyseIn(place, source, own, analyse);

  const scopes = new Map([[leaf, own]]);
  for (const [user, around] of scopes) {
    for (const [used, path] of usedBy(user)) {
      const inside = component.has(used) && !scopes.has(used) && isFollowed(used) && around.inside(path);
      if (!inside) continue;
      scopes.set(used, inside);
      members.push(used);
    }
  }
  const others = members
    .slice(1)
    .map((item) => ({ written: functionsOf(item.source.parse())!, scope: scopes.get(item)! }));
  return analyseIn(place, source, own, analyse, () => ({
    kind: 'group',
    group: lowerCycle(source.parse(), own, others),
  }));
}

function componentOf(leaf: Located): ReadonlySet<Located> {
  const unplaced = (item: Located): Located[] =>
    [...usedBy(item).keys()].filter((used) => !components.has(used));
  for (const found of components.has(leaf) ? [] : componentsOf([leaf], unplaced)) {
    const component = new Set(found);
    for (const member of found) components.set(member, component);
  }
  return components.get(leaf)!;
}

/** The items of recursive modules whose values it names, each with a path. They are not analysed for this. */
function usedBy(leaf: Located): ReadonlyMap<Located, string> {
  const known = usedItems.get(leaf);
  if (known) return known;
  const used = new Map<Located, string>();
  const { environment, modulePath, home } = leaf.place;
  const scope = new PathScope(environment, modulePath, home.inPrelude).intercepting(({ item }, path) => {
    if (!item?.place.slot.isRecursive) return undefined;
    if (!used.has(item)) used.set(item, path);
    return NOT_FUNCTIONS;
  });
  const parsed = leaf.source.parse();
  const hasCode = parsed.kind === 'parsed' && ['let', 'expression', 'class'].includes(parsed.item.kind);
  if (hasCode) attempt(firstWordOf(parsed.text), () => lowerItem(parsed, scope));
  usedItems.set(leaf, used);
  return used;
}
