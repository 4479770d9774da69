// The resolver's leaves, as items that are analysed when they are first needed.
import { firstWordOf } from '../syntax/overflow.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import { analyseIn, analyseSkipped, lastAnalysisIn, type Analyser } from './item-cache.ts';
import type { ItemAnalysis } from './item.ts';
import type { Home, Leaf, Place } from '../modules/definitions.ts';
import type { AnalysedLeaf } from './names/meaning-of.ts';
import type { Item, ItemScope } from './names/members.ts';
import { Pending, pendingDepth } from './names/pending.ts';
import { PathScope } from './names/scope.ts';
import { withForwardTypes } from './recursive-types.ts';
import { analyseRecursive } from './recursive-values.ts';
import type { PlainSource, Source } from '../modules/sources.ts';

/** Beyond this many items that wait for each other, going through the text in order spares the stack. */
const LONGEST_CHAIN = 24;

/** How many of a structure's leaves have been gone through in order. */
const passed = new WeakMap<readonly Leaf[], number>();

export class LazyLeaf extends Pending<Item> implements AnalysedLeaf {
  private isNew = true;

  constructor(
    readonly source: Source,
    readonly place: Place,
    readonly problem: Problem | undefined,
    private readonly analyse: Analyser,
  ) {
    super();
  }

  get start(): number {
    return this.place.origin.start;
  }

  get end(): number {
    return this.start + this.source.text.length;
  }

  /** Whether it had to be analysed, once it is `item`. It says so only once. */
  takeNews(): boolean {
    const { isNew } = this;
    this.isNew = false;
    return isNew;
  }

  item(): Item {
    if (this.place.slot.isRecursive && !this.isFinished) return withForwardTypes(this, () => this.get());
    if (this.isUntouched && pendingDepth() >= LONGEST_CHAIN) this.catchUp();
    return this.get();
  }

  protected compute(): Item {
    const { source, place, problem, analyse } = this;
    const before = lastAnalysisIn(place.slot);
    const item = this.itemOf((scope) =>
      problem
        ? analyseSkipped(source, problem, scope, analyse)
        : place.slot.isRecursive
          ? analyseRecursive(this, scope, analyse)
          : analyseIn(place, source as PlainSource, scope, analyse),
    );
    this.isNew = item.analysis !== before;
    return item;
  }

  protected cyclic(): Item {
    return this.itemOf((scope) => analyseSkipped(this.source, cycleIn(this.source), scope, this.analyse));
  }

  /** Analyses all that stands before it. */
  private catchUp(): void {
    for (const structure of this.place.within) {
      const leaves = structure.leaves() as readonly LazyLeaf[];
      for (let index, leaf; (leaf = leaves[(index = passed.get(leaves) ?? 0)]) && leaf.end <= this.start;) {
        passed.set(leaves, index + 1);
        if (leaf.isUntouched) leaf.item();
      }
    }
  }

  private itemOf(analyse: (scope: PathScope) => ItemAnalysis): Item {
    const { environment, home, modulePath } = this.place;
    const scope = new PathScope(environment, modulePath, home.inPrelude);
    return new PlacedItem(this, analyse(scope), scope, home, modulePath);
  }
}

class PlacedItem implements Item {
  constructor(
    private readonly leaf: LazyLeaf,
    readonly analysis: ItemAnalysis,
    readonly scope: ItemScope,
    readonly home: Home,
    readonly modulePath: readonly string[],
  ) {}

  get span(): Span {
    return { start: this.leaf.start, end: this.leaf.end };
  }
}

function cycleIn({ text }: Source): Problem {
  return {
    code: 'unsupported',
    message: 'This definition depends on itself through another file.',
    span: firstWordOf(text),
    hint: 'OCaml does not let two files use each other.',
  };
}
