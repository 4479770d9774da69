// Type rewriting with the rules REC, ASSUME and TERM (sections 5 and 6), for any language. A call is a tree: the
// function's symbol over what it captured and its arguments.
import { mayBeInterrupted } from '../../text/interruption.ts';
import { isSurelyWithin } from '../trees/operations.ts';
import { EVERYTHING, onlySymbolOf, SORT, TooLarge, type Shape, type TreeSymbol } from '../trees/shape.ts';
import { fieldsOf, fold, widen } from '../trees/widen.ts';
import { gather } from './gather.ts';
import { join, latestSerial, node, shapeIn, takeApart, unknown } from './state.ts';
import type { Node, Outcome, State } from './state.ts';
import { enlarge, keysOf, outcomesOf, summarise, type Summary } from './summary.ts';

/** The rewrite rule of a function that may be recursive. */
export type Rule = (call: Node, state: State) => Outcome[];

/** A call that is being proved, or has been. */
interface Goal {
  readonly call: Shape;
  readonly symbol: TreeSymbol;
  summary: Summary;
  rounds: number;
  /** `open` at this depth of the proof; `provisional` until the goal at this depth is proved; or `stale` again. */
  status: 'open' | 'provisional' | 'stale' | 'proved';
  depth: number;
}

/** A recursion on a smaller, finite argument is followed this deep before it is generalised. */
const MOST_UNROLLINGS = 8;
const DEEPEST_PROOF = 200;
const LARGEST_UNFOLDED = 200;
const MOST_PATHS = 4;
/** A summary takes its outcomes one by one, copying what it has each time. */
const MOST_SUMMARISED = 300;

export class Rewriter {
  private readonly goals = new Map<Shape, Goal>();
  private readonly open: Goal[] = [];
  private readonly provisional: Goal[] = [];
  /** The outermost open goal that the work in hand has assumed, and whether an assumption has proved too small. */
  private assumed = Infinity;
  private hasGrown = false;

  /** Once its steps are used up it throws `TooLarge`, and the caller falls back on TERM: the answer Ω. */
  constructor(private stepsLeft: number) {}

  spend(steps = 1): void {
    mayBeInterrupted();
    if ((this.stepsLeft -= steps) < 0) throw new TooLarge();
  }

  call(call: Node, state: State, rule: Rule): Outcome[] {
    return outcomesOf(this.summaryOf(shapeIn(call, state), rule), call, state);
  }

  /** Memoised. It may speak of more calls than were asked about. */
  summaryOf(wanted: Shape, rule: Rule): Summary {
    this.spend();
    const symbol = onlySymbolOf(wanted)!;
    const goal = this.goals.get(wanted) ?? this.generalised(wanted, symbol);
    // ASSUME
    if (goal.status === 'open' || goal.status === 'provisional')
      this.assumed = Math.min(this.assumed, goal.depth);
    else if (goal.status === 'stale') this.prove(goal, rule);
    return goal.summary;
  }

  /** Merges the outcomes that end alike. They parted after the serial `lastShared`, and `limit` of them may return. */
  merged(outcomes: Outcome[], lastShared: number, limit = MOST_PATHS): Outcome[] {
    if (outcomes.length <= 1) return outcomes;
    this.spend(outcomes.length);
    const keys = keysOf(outcomes, limit);
    if (keys.length === 2 && keys[0] !== keys[1]) return outcomes;
    const groups = new Map<string, Outcome[]>();
    keys.forEach((key, index) => {
      const group = groups.get(key);
      if (group) group.push(outcomes[index]!);
      else groups.set(key, [outcomes[index]!]);
    });
    return [...groups.values()].map((group) => join(group, lastShared));
  }

  private generalised(wanted: Shape, symbol: TreeSymbol): Goal {
    const around = this.open.filter((goal) => goal.symbol === symbol);
    const covering = around.findLast(({ call }) => isSurelyWithin(wanted, call));
    if (covering) return covering;
    const isDeep = around.length >= MOST_UNROLLINGS;
    const alike = around.filter(({ call }) => isDeep || passesSameFunctions(call, wanted, symbol));
    // The first round often differs from all later ones, as an empty accumulator does.
    const outer = alike.length > 1 ? alike.at(-1) : undefined;
    const shrinks =
      outer !== undefined && !isDeep && finiteSizeOf(wanted, symbol) < finiteSizeOf(outer.call, symbol);
    const isHuge = wanted.size > LARGEST_UNFOLDED && wanted.size < Infinity;
    const call = outer && !shrinks ? widen(outer.call, wanted) : isHuge ? fold(wanted) : wanted;
    if (!this.goals.has(call))
      this.goals.set(call, { call, symbol, summary: new Map(), rounds: 0, status: 'stale', depth: 0 });
    return this.goals.get(call)!;
  }

  /** REC: assumes that the call does nothing, and enlarges the assumption until the body stays within it. */
  private prove(goal: Goal, rule: Rule): void {
    const { assumed, hasGrown } = this;
    const depth = this.open.push(goal);
    if (depth > DEEPEST_PROOF) throw new TooLarge();
    const earlier = this.provisional.length;
    goal.status = 'open';
    goal.depth = depth;
    for (;;) {
      [this.assumed, this.hasGrown] = [Infinity, false];
      const larger = enlarge(goal.summary, this.rewrite(goal, rule), ++goal.rounds > 1);
      this.hasGrown ||= larger !== goal.summary;
      goal.summary = larger;
      if (this.assumed !== depth || !this.hasGrown) break;
      for (const each of this.provisional.splice(earlier)) each.status = 'stale';
    }
    this.open.pop();
    this.provisional.push(goal);
    if (this.assumed < depth) {
      for (const each of this.provisional.slice(earlier))
        Object.assign(each, { status: 'provisional', depth: this.assumed });
      [this.assumed, this.hasGrown] = [Math.min(assumed, this.assumed), hasGrown || this.hasGrown];
    } else {
      for (const each of this.provisional.splice(earlier)) each.status = 'proved';
      [this.assumed, this.hasGrown] = [assumed, hasGrown];
    }
  }

  private rewrite({ call, symbol }: Goal, rule: Rule): Summary {
    const whole = unknown(call);
    const outcomes = gather(takeApart(whole, symbol, undefined), ({ state, fields }) =>
      rule(node(symbol, fields), state),
    );
    return summarise(
      whole,
      outcomes.length > MOST_SUMMARISED ? this.merged(outcomes, latestSerial()) : outcomes,
    );
  }
}

/** A `map` inside the function that is given to a `map` is no recursion. */
function passesSameFunctions(one: Shape, other: Shape, symbol: TreeSymbol): boolean {
  const others = fieldsOf(other, symbol);
  return fieldsOf(one, symbol).every((field, index) => {
    const [own, theirs] = [onlySymbolOf(field), onlySymbolOf(others[index] ?? EVERYTHING)];
    return own?.sort !== SORT.function || theirs?.sort !== SORT.function || own === theirs;
  });
}

function finiteSizeOf(call: Shape, symbol: TreeSymbol): number {
  return fieldsOf(call, symbol).reduce((sum, { size }) => sum + Math.min(size, 1e6), 0);
}
