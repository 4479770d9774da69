// The top level of a file through its versions, with leaves that can be analysed.
import { firstWhere } from '../text/edit.ts';
import type { Analyser } from './item-cache.ts';
import { LazyLeaf } from './leaf.ts';
import type { Body } from '../modules/body.ts';
import type { Leaf, Place } from '../modules/definitions.ts';
import { bodyOf } from '../modules/elaborate.ts';
import type { Item } from './names/members.ts';
import type { Revision, Structure } from '../modules/structure.ts';
import type { Placed } from '../modules/sources.ts';

export interface Surroundings extends Pick<
  Place,
  'environment' | 'home' | 'slot' | 'modulePath' | 'exported'
> {
  readonly analyse: Analyser;
}

/** The start of a file. */
export function placeIn({ analyse, ...around }: Surroundings): Place {
  const leafOf: Place['leafOf'] = (source, place, problem) => new LazyLeaf(source, place, problem, analyse);
  return { ...around, origin: { start: 0 }, within: [], leafOf };
}

export class FileStructure {
  readonly structure: Structure;
  private readonly body: Body;

  constructor(around: Surroundings, placed: readonly Placed[]) {
    this.body = bodyOf(placed, placeIn(around));
    this.structure = this.body.structure;
    this.structure.definition = () => ({ name: '', file: around.home });
  }

  /** In source order, those inside modules too. */
  get leaves(): readonly LazyLeaf[] {
    return this.body.leaves() as readonly LazyLeaf[];
  }

  /** Those that were analysed. */
  get items(): Item[] {
    return analysedAmong(this.structure.madeLeaves());
  }

  /** `onDrop` hears of the analysed items that no longer hold, while they are still in their places. */
  update(placed: readonly Placed[], onDrop: (items: readonly Item[]) => void): void {
    const revision: Revision = { dropped: [], moves: [] };
    this.body.update(placed, new Set(), revision);
    onDrop(analysedAmong(revision.dropped));
    for (const move of revision.moves) move();
  }

  /** Those that touch the stretch from `start` to `end`. */
  leavesIn(start: number, end: number): readonly LazyLeaf[] {
    const { leaves } = this;
    const from = firstWhere(leaves.length, (index) => leaves[index]!.end >= start);
    return leaves.slice(
      from,
      firstWhere(leaves.length, (index) => leaves[index]!.start > end),
    );
  }
}

function analysedAmong(leaves: readonly Leaf[]): Item[] {
  return (leaves as readonly LazyLeaf[]).filter(({ isUntouched }) => !isUntouched).map((leaf) => leaf.item());
}
