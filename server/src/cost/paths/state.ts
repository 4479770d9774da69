import { excludes } from '../../algebra/linear.ts';
import type { Poly } from '../../algebra/poly.ts';
import { spend } from '../../algebra/work.ts';
import type { Choice, Fact, Step } from '../../solver/system.ts';
import type { CellHead, Head } from '../sizes/head.ts';
import type { Node, Sized } from '../sizes/sized.ts';

/** What tests have told of a summarised value: what it is, or some things that it is not. */
export type Refinement = Node | readonly Head[];

export type Store = ReadonlyMap<CellHead, Sized>;

const NO_CELLS: Store = new Map();

interface Change {
  readonly step?: Step;
  /** The step is a call of a system that is still being built. */
  readonly recursive?: boolean;
  readonly refined?: readonly [Sized, Refinement];
  readonly quotient?: readonly [string, Poly];
  /** What the tracked cells hold from here on. */
  readonly store?: Store;
  /** How many paths have been carried this far side by side. */
  readonly forks?: number;
}

export interface Outcome {
  readonly state: State;
  readonly value: Sized;
}

/** `flatMap`, which is slow in V8, for where there is mostly one way on. */
export function onEach<Way>(ways: readonly Way[], goOn: (way: Way) => Outcome[]): Outcome[] {
  if (ways.length === 1) return goOn(ways[0]!);
  const outcomes: Outcome[] = [];
  for (const way of ways) for (const outcome of goOn(way)) outcomes.push(outcome);
  return outcomes;
}

/** A path so far. It never changes: going on makes a new state that points back to this one. */
export class State {
  readonly length: number;
  readonly forks: number;
  readonly recursiveCalls: number;
  readonly store: Store;
  /** The plain facts, to prune paths by. */
  readonly facts: readonly Poly[];
  private readonly step: Change['step'];
  private readonly refined: Change['refined'];
  private readonly quotient: Change['quotient'];

  constructor(
    readonly parent: State | undefined,
    { step, recursive, refined, quotient, store, forks }: Change,
    domain: readonly Poly[] = [],
  ) {
    spend(1);
    this.step = step;
    this.refined = refined;
    this.quotient = quotient;
    const facts = parent?.facts ?? domain;
    this.length = (parent?.length ?? 0) + 1;
    this.store = store ?? parent?.store ?? NO_CELLS;
    this.forks = forks ?? parent?.forks ?? 1;
    this.recursiveCalls = (parent?.recursiveCalls ?? 0) + (recursive ? 1 : 0);
    this.facts = step?.kind === 'fact' && step.use !== 'fallback' ? [...facts, step.holds] : facts;
  }

  with(change: Change): State {
    return new State(this, change);
  }

  then(...steps: readonly Step[]): State {
    return steps.reduce<State>(following, this);
  }

  /** Nothing, if the path cannot go this way. */
  given(facts: readonly Fact[]): State | undefined {
    const guards = facts.filter(({ use }) => use === 'guard').map(({ holds }) => holds);
    return guards.length > 0 && excludes(this.facts, guards) ? undefined : this.then(...facts);
  }

  guarded(...conditions: Poly[]): State | undefined {
    const open = conditions.filter((condition) => !condition.natural);
    return this.given(open.map((holds) => ({ kind: 'fact', holds, use: 'guard' })));
  }

  /** Leaves the choice to the solver, which makes it only where it matters. */
  choosing({ alternatives, nonZero }: Omit<Choice, 'kind'>): State | undefined {
    const open = alternatives.filter((facts) => !excludes(this.facts, facts));
    if (open.length !== 1)
      return open.length === 0 ? undefined : this.then({ kind: 'choice', alternatives: open, nonZero });
    const use = nonZero ? 'guard' : 'definition';
    return this.then(
      ...open[0]!.filter((holds) => !holds.natural).map((holds): Fact => ({ kind: 'fact', holds, use })),
    );
  }

  refinementOf(value: Sized): Refinement | undefined {
    return this.latest(({ refined }) => refined?.[0] === value)?.refined![1];
  }

  quotientNamed(key: string): Poly | undefined {
    return this.latest(({ quotient }) => quotient?.[0] === key)?.quotient![1];
  }

  stepsSince(ancestor?: State): Step[] {
    const steps: Step[] = [];
    this.latest(({ step }) => void (step && steps.push(step)), ancestor);
    return steps.reverse();
  }

  private latest(test: (state: State) => boolean | undefined, until?: State): State | undefined {
    spend((this.length - (until?.length ?? 0)) >> 3);
    for (let state = this as State | undefined; state && state !== until; state = state.parent)
      if (test(state)) return state;
    return undefined;
  }
}

function following(state: State, step: Step): State {
  return new State(state, { step });
}

export function commonAncestor(first: State, second: State): State {
  let [a, b] = [first, second];
  while (a !== b) [a, b] = a.length >= b.length ? [a.parent!, b] : [a, b.parent!];
  return a;
}
