// The items of a file or a `struct` through their versions. An edit makes new entries only of the items that it
// touched and of those that have asked for one of their names, so its cost does not grow with the file or the module.
import type { Slot } from './slot.ts';
import type { Placed, Source } from './sources.ts';
import type { Leaf, Place } from './definitions.ts';
import { Structure, type Entry, type Maker, type Revision } from './structure.ts';

/** An item in its body. */
export class Position {
  /** The newest, while `placed` still says where the item was. */
  source: Source;

  constructor(
    private readonly around: Place['origin'],
    public placed: Placed,
  ) {
    this.source = placed.source;
  }

  get start(): number {
    return this.around.start + this.placed.start;
  }
}

export type EntryMaker = (place: Place & { readonly origin: Position }) => Entry;

export class Body {
  readonly structure: Structure;
  private positions: readonly Position[] = [];
  private cachedLeaves: readonly Leaf[] | undefined;
  private readonly within: Place['within'];

  constructor(
    private readonly around: Place,
    placed: readonly Placed[],
    private readonly entryAt: EntryMaker,
  ) {
    this.structure = new Structure(around.environment);
    this.within = [...around.within, this];
    this.positions = placed.map((each) => new Position(around.origin, each));
    const makers = this.makersOf(this.positions, around.slot.keepOnly(placed.map(keyOf)));
    makers.forEach((make, index) => this.structure.add(make, placed[index]!.branches));
  }

  /** In source order, those inside modules too. */
  leaves(): readonly Leaf[] {
    return (this.cachedLeaves ??= this.structure.leaves());
  }

  /** `changed` has the keys of the names around it that may now mean something else. */
  update(placed: readonly Placed[], changed: ReadonlySet<string>, revision: Revision): void {
    const old = this.positions;
    const shorter = Math.min(old.length, placed.length);
    const isSame = (position: Position, { source }: Placed): boolean =>
      position.source === source || (source.kind === 'module' && position.source.text === source.text);
    let [from, kept] = [0, 0];
    while (from < shorter && isSame(old[from]!, placed[from]!)) from++;
    while (from + kept < shorter && isSame(old[old.length - 1 - kept]!, placed[placed.length - 1 - kept]!))
      kept++;
    const added = placed.slice(from, placed.length - kept);
    const count = old.length - from - kept;
    const [before, after] = [old[from], added[0]];
    if (count === 1 && added.length === 1 && haveOneHeader(before!.source, after!.source)) {
      before!.source = after!.source;
      this.structure.renew(changed, revision, from);
    } else {
      const positions = added.map((each) => new Position(this.around.origin, each));
      const slots = this.around.slot.splice(from, count, added.map(keyOf));
      this.structure.splice(from, count, this.makersOf(positions, slots), changed, revision);
      this.positions = old.slice(0, from).concat(positions, old.slice(from + count));
    }
    this.cachedLeaves = undefined;
    revision.moves.push(() =>
      this.positions.forEach((position, index) => (position.placed = placed[index]!)),
    );
  }

  private makersOf(positions: readonly Position[], slots: readonly Slot[]): Maker[] {
    const { within, entryAt } = this;
    const { home, modulePath, exported, leafOf } = this.around;
    return positions.map(
      (origin, index) => (environment) =>
        entryAt({ environment, home, modulePath, origin, slot: slots[index]!, within, exported, leafOf }),
    );
  }
}

function keyOf({ source }: Placed): string {
  return source.kind === 'plain' ? source.text : source.header;
}

function haveOneHeader(one: Source, other: Source): boolean {
  return one.kind === 'module' && other.kind === 'module' && one.header === other.header;
}
