import { diagnosticsOfItem, type Diagnostic } from '../ide/diagnostics.ts';
import type { Dialect } from '../syntax/surface.ts';
import type { Item } from '../engine/document.ts';
import { hasShapes, lastShapesOf, type ItemShapes } from '../engine/shapes.ts';

/** Seeing that an item's shapes still hold means looking up its names, which adds up in a long file. */
const CHECKS_IN_A_STEP = 500;

/**
 * Which items of a document have problems, and which still lack shapes. An item stays the same object until it or
 * something that it uses changes, so after an edit only the new ones are looked into.
 */
export class Findings {
  private items: readonly Item[] = [];
  private readonly troubled = new Map<Item, ItemShapes | undefined>();
  private readonly unshaped = new Set<Item>();

  /** Moves on to a finished version. */
  follow(items: readonly Item[]): void {
    const [before, after] = withoutSharedEnds(this.items, items);
    const gone = new Set(before);
    for (const item of after) {
      if (gone.delete(item)) continue;
      this.unshaped.add(item);
      // The shapes last known stand in, so that their diagnostics do not flicker with edits elsewhere.
      this.weigh(item, lastShapesOf(item));
    }
    for (const item of gone) {
      this.troubled.delete(item);
      this.unshaped.delete(item);
    }
    this.items = items;
  }

  /** Works out the shapes of at most one item afresh, and says whether there is more to do. */
  advanceShapes(shapesOf: (item: Item) => ItemShapes): boolean {
    let checks = 0;
    for (const item of this.unshaped) {
      const isKnown = hasShapes(item);
      this.weigh(item, shapesOf(item));
      this.unshaped.delete(item);
      if (!isKnown || ++checks === CHECKS_IN_A_STEP) break;
    }
    return this.unshaped.size > 0;
  }

  /** In source order. */
  diagnostics(dialect: Dialect): Diagnostic[] {
    return [...this.troubled]
      .map(([item, shapes]) => ({ item, shapes, start: item.span.start }))
      .sort((one, other) => one.start - other.start)
      .flatMap(({ item, shapes }) => diagnosticsOfItem(item, dialect, shapes));
  }

  private weigh(item: Item, shapes: ItemShapes | undefined): void {
    if (item.analysis.problems.length > 0 || shapes?.problems.length) this.troubled.set(item, shapes);
    else this.troubled.delete(item);
  }
}

function withoutSharedEnds<T>(one: readonly T[], other: readonly T[]): [T[], T[]] {
  const shorter = Math.min(one.length, other.length);
  let [head, tail] = [0, 0];
  while (head < shorter && one[head] === other[head]) head++;
  while (head + tail < shorter && one[one.length - 1 - tail] === other[other.length - 1 - tail]) tail++;
  return [one.slice(head, one.length - tail), other.slice(head, other.length - tail)];
}
