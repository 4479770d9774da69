// Shapes are worked out on demand: after costs, or while those wait for a long file's trees.
import type { Binder } from '../core/language.ts';
import { analyseShapes, type GroupShapes } from '../shapes/ocaml/analyse.ts';
import type { Unit } from '../shapes/ocaml/unit.ts';
import { qualifiedName, type Item, type ItemAnalysis } from './document.ts';
import { attempt } from '../core/fault.ts';

interface Entry {
  /** What each of the item's `uses` stood for. */
  readonly used: readonly (Used | undefined)[];
  readonly unit: Unit | undefined;
  shapes?: ItemShapes;
}

interface Used {
  readonly unit: Unit;
  readonly binder: Binder;
}

/** Its spans are relative to the item. An item without types has no reports. */
export interface ItemShapes extends GroupShapes {
  /** A mistake of ours, for a log. */
  readonly fault?: string;
}

const NONE: ItemShapes = { reports: new Map(), problems: [] };

/** An analysis outlives changes to the code that it calls, so its entry is checked once for each version's item. */
const latest = new WeakMap<ItemAnalysis, Entry>();
const checked = new WeakMap<Item, Entry>();
const last = new WeakMap<ItemAnalysis, ItemShapes>();

export function shapesOf(item: Item): ItemShapes {
  const entry = entryOf(item);
  const { unit } = entry;
  if (unit && !entry.shapes) {
    const result = attempt(item.span, () => analyseShapes(unit, item.analysis.text));
    entry.shapes = 'problem' in result ? { ...NONE, fault: result.fault } : result;
    last.set(item.analysis, entry.shapes);
  }
  return entry.shapes ?? NONE;
}

/** Whether `shapesOf` would answer at once. */
export function hasShapes(item: Item): boolean {
  const { unit, shapes } = entryOf(item);
  return !unit || shapes !== undefined;
}

/** Those last worked out for this text, though something that it calls may have changed since. It takes no time. */
export function lastShapesOf({ analysis }: Item): ItemShapes | undefined {
  return last.get(analysis);
}

export function unitOf(item: Item): Unit | undefined {
  return entryOf(item).unit;
}

/** Without recursion, since a chain of definitions can be as long as a file. */
function entryOf(root: Item): Entry {
  const open = new Set<Item>();
  for (const pending = [root]; pending.length > 0;) {
    const item = pending.at(-1)!;
    if (checked.has(item)) {
      pending.pop();
      continue;
    }
    const found = (item.analysis.types ? item.analysis.group!.uses : []).map((name) =>
      item.scope.find('values', name),
    );
    const waiting = open.has(item)
      ? []
      : found.flatMap((each) => (each && !checked.has(each.item) && !open.has(each.item) ? each.item : []));
    open.add(item);
    for (const each of waiting) pending.push(each);
    if (waiting.length > 0) continue;
    const used = found.map((each) => {
      const [unit, binder] = [each && checked.get(each.item)?.unit, each?.meaning.binder];
      return unit && binder && { unit, binder };
    });
    checked.set(item, entryFor(item, used));
  }
  return checked.get(root)!;
}

function entryFor(item: Item, used: Entry['used']): Entry {
  const { analysis, home } = item;
  const known = latest.get(analysis);
  if (
    known?.used.every(
      (each, index) => each?.unit === used[index]?.unit && each?.binder === used[index]?.binder,
    )
  )
    return known;
  const { group, types } = analysis;
  const library = home.inPrelude ? qualifiedName(item, analysis.binders[0]?.name ?? '_') : undefined;
  const byName = new Map(group?.uses.map((name, index) => [name, used[index]]));
  const unit = group && types && { group, types, library, definitionOf: (name: string) => byName.get(name) };
  latest.set(analysis, { used, unit });
  return latest.get(analysis)!;
}
