// The top level of a file through its versions. An edit makes new entries only of the items that it touched and of
// those that have asked for one of their names, so its cost does not grow with the file.
import { firstWhere } from '../text/edit.ts';
import { entryOf } from './names/elaborate.ts';
import type { Place } from './names/entries.ts';
import type { Item } from './names/members.ts';
import type { Slot } from './slot.ts';
import type { Placed } from './sources.ts';
import { Structure, type Leaf, type Maker } from './names/structure.ts';

export type Surroundings = Pick<Place, 'environment' | 'home' | 'slot' | 'analyse' | 'modulePath'>;

export class FileStructure {
  readonly structure: Structure;
  private placed: readonly Placed[] = [];
  private cachedLeaves: readonly Leaf[] | undefined;
  private passed = 0;

  constructor(
    private readonly around: Surroundings,
    placed: readonly Placed[],
  ) {
    this.structure = new Structure(around.environment, around.home.inPrelude);
    const slots = around.slot.keepOnly(placed.map(keyOf));
    this.structure.splice(0, 0, this.makersOf(placed, slots));
    this.placed = placed;
  }

  /** In source order, those inside modules too. */
  get leaves(): readonly Leaf[] {
    return (this.cachedLeaves ??= this.structure.leaves());
  }

  /** Those that were analysed. */
  get items(): Item[] {
    return analysedAmong(this.leaves);
  }

  /** Returns the analysed items that no longer hold. */
  update(placed: readonly Placed[]): Item[] {
    const old = this.placed;
    const shorter = Math.min(old.length, placed.length);
    let [from, kept] = [0, 0];
    while (from < shorter && old[from] === placed[from]) from++;
    while (from + kept < shorter && old[old.length - 1 - kept] === placed[placed.length - 1 - kept]) kept++;
    const added = placed.slice(from, placed.length - kept);
    const count = old.length - from - kept;
    const slots = this.around.slot.splice(from, count, added.map(keyOf));
    const dropped = this.structure.splice(from, count, this.makersOf(added, slots));
    [this.placed, this.cachedLeaves, this.passed] = [placed, undefined, 0];
    return analysedAmong(dropped.flatMap((entry) => entry.leaves()));
  }

  /** Those that touch the stretch from `start` to `end`. */
  leavesIn(start: number, end: number): readonly Leaf[] {
    const { leaves } = this;
    const from = firstWhere(leaves.length, (index) => leaves[index]!.end >= start);
    return leaves.slice(
      from,
      firstWhere(leaves.length, (index) => leaves[index]!.start > end),
    );
  }

  private makersOf(placed: readonly Placed[], slots: readonly Slot[]): Maker[] {
    const catchUp = (offset: number): void => {
      for (let leaf; (leaf = this.leaves[this.passed]) && leaf.start < offset;) {
        this.passed++;
        if (leaf.isUntouched) leaf.item();
      }
    };
    const { home, analyse, modulePath } = this.around;
    return placed.map(
      (origin, index) => (environment) =>
        entryOf(origin.source, {
          home,
          analyse,
          modulePath,
          environment,
          catchUp,
          origin,
          start: 0,
          slot: slots[index]!,
        }),
    );
  }
}

function keyOf({ source }: Placed): string {
  return source.kind === 'plain' ? source.text : source.header;
}

function analysedAmong(leaves: readonly Leaf[]): Item[] {
  return leaves.filter(({ isUntouched }) => !isUntouched).map((leaf) => leaf.item());
}
