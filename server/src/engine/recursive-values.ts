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
const UNFORESEEN: CycleMember = {
  unanalysed: 'recursive modules that are packed without a written signature',
};

/** One value of an item, and how its user names it. */
interface Use {
  readonly item: Located;
  readonly name: string;
  readonly path: string;
}

const usedItems = new WeakMap<Located, ReadonlyMap<Located, Use>>();
const components = new WeakMap<Located, ReadonlySet<Located>>();

export function analyseRecursive(leaf: Located, scope: PathScope, analyse: Analyser): ItemAnalysis {
  const source = leaf.source as PlainSource;
  const component = componentOf(leaf);
  const isCyclic = component.size > 1 || usedBy(leaf).has(leaf);
  const isTooLong = component.size > LONGEST_CYCLE;
  const isFollowed = (item: Located): boolean => !isTooLong && functionsOf(item.source.parse()) !== undefined;
  const members = isCyclic && isFollowed(leaf) ? [leaf] : [];
  const own = scope.intercepting(({ item, name, isInDoubt }) => {
    if (!item?.place.slot.isRecursive) return undefined;
    // It could lead back here by a way that is in no component.
    if (![leaf, ...members].some((user) => usedBy(user).has(item))) return UNFORESEEN;
    if (!component.has(item)) return undefined;
    const meant = behindAliases({ item, name });
    if (!isFollowed(meant.item) || isInDoubt) return isTooLong ? TOO_LONG : NOT_FUNCTIONS;
    return members.includes(meant.item)
      ? { index: members.indexOf(meant.item), name: meant.name }
      : undefined;
  });
  // A slot would not notice an edit to the other members.
  const place = isCyclic ? { ...leaf.place, slot: new Slot() } : leaf.place;
  if (members.length === 0) return analyseIn(place, source, own, analyse);

  const scopes = new Map([[leaf, own]]);
  for (const [user, around] of scopes) {
    for (const { item, path } of usedBy(user).values()) {
      const isNew = component.has(item) && !scopes.has(item) && (isFollowed(item) || isAlias(item));
      const inside = isNew && around.inside(path);
      if (inside) scopes.set(item, inside);
      if (inside && isFollowed(item)) members.push(item);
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

/** `let f = M.g`. */
function isAlias({ source }: Located): boolean {
  const parsed = source.parse();
  const item = parsed.kind === 'parsed' ? parsed.item : undefined;
  const [only, other] = item?.kind === 'let' && !item.extension ? item.bindings : [];
  return !other && only?.pattern.kind === 'variable' && only.value.kind === 'variable';
}

function behindAliases(start: Omit<Use, 'path'>): Omit<Use, 'path'> {
  let meant = start;
  for (let steps = 0; steps < LONGEST_CYCLE && isAlias(meant.item); steps++)
    meant = [...usedBy(meant.item).values()][0] ?? meant;
  return meant;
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

/** The items of recursive modules whose values it names. They are not analysed for this. */
function usedBy(leaf: Located): ReadonlyMap<Located, Use> {
  const known = usedItems.get(leaf);
  if (known) return known;
  const used = new Map<Located, Use>();
  const { environment, modulePath, home } = leaf.place;
  const scope = new PathScope(environment, modulePath, home.inPrelude).intercepting(
    ({ item, name }, path) => {
      if (!item?.place.slot.isRecursive) return undefined;
      if (!used.has(item)) used.set(item, { item, name, path });
      return NOT_FUNCTIONS;
    },
  );
  const parsed = leaf.source.parse();
  const hasCode = parsed.kind === 'parsed' && ['let', 'expression', 'class'].includes(parsed.item.kind);
  if (hasCode) attempt(firstWordOf(parsed.text), () => lowerItem(parsed, scope));
  usedItems.set(leaf, used);
  return used;
}
