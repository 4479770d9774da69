// Paths multiply where one computation follows another. Past a limit they are joined: they become a
// system of their own, which the one remaining path calls.
import { variablesOf } from '../../algebra/poly.ts';
import type { Poly } from '../../algebra/poly.ts';
import { polysOf } from '../../solver/system.ts';
import type { Step, System } from '../../solver/system.ts';
import { TUPLE } from '../sizes/head.ts';
import { join, NOTHING, truncated } from '../sizes/shape.ts';
import { ANYTHING, fieldsOf, node, shapeOf } from '../sizes/sized.ts';
import { newSystem, ownerOf, setOutcomes } from './instances.ts';
import type { Instance } from './code.ts';
import { commonAncestor } from './state.ts';
import type { Outcome, State } from './state.ts';
import { storing } from '../state/store.ts';

const MOST_FORKS = 12;

export type Caller = (callee: Pick<Instance, 'system' | 'result'>, state: State) => Outcome[];

/** `isTested`: a `match` is about to tell the outcomes apart, so those with different heads stay apart. */
export function joined(
  given: Outcome[],
  start: State,
  enclosing: System,
  isTested: boolean,
  call: Caller,
  mostForks = MOST_FORKS,
): Outcome[] {
  let outcomes = given;
  if (start.forks * given.length > mostForks) {
    const groups = new Map<unknown, Outcome[]>();
    for (const outcome of given) {
      const { state, value } = outcome;
      // The solver must see each recursive call on a path of its own.
      const kind = isTested && value.kind === 'node' ? value.head.key : '';
      const key =
        state.recursiveCalls > start.recursiveCalls ? `${kind} ${lastRecursiveCall(state, given)}` : kind;
      groups.set(key, [...(groups.get(key) ?? []), outcome]);
    }
    outcomes = [...groups.values()].flatMap((group) =>
      group.length > 1 ? joinAll(group, enclosing, call) : group,
    );
  }
  const forks = start.forks * (isTested ? Math.ceil(outcomes.length / 2) : outcomes.length);
  return outcomes.map(({ state, value }) => ({ state: state.with({ forks }), value }));
}

/** Paths that parted after their last recursive call get the same number. */
function lastRecursiveCall(state: State, outcomes: readonly Outcome[]): number {
  return outcomes.findIndex(
    (other) =>
      other.state.recursiveCalls === state.recursiveCalls &&
      commonAncestor(other.state, state).recursiveCalls === state.recursiveCalls,
  );
}

/** The cells whose contents differ are joined along with the value. */
function joinAll(outcomes: readonly Outcome[], enclosing: System, call: Caller): Outcome[] {
  const { store } = outcomes[0]!.state;
  const cells = [...store.keys()].filter((cell) =>
    outcomes.some(({ state }) => state.store.get(cell) !== store.get(cell)),
  );
  const packed = outcomes.map(({ state, value }) => ({
    state,
    value: cells.length === 0 ? value : node(TUPLE, [value, ...cells.map((cell) => state.store.get(cell)!)]),
  }));
  return joinValues(packed, enclosing, call).map((each) => {
    const [value = ANYTHING, ...contents] = cells.length === 0 ? [each.value] : fieldsOf(each.value);
    return { value, state: storing(each.state.with({ store }), cells, contents) };
  });
}

function joinValues(outcomes: readonly Outcome[], enclosing: System, call: Caller): Outcome[] {
  const fork = outcomes.map(({ state }) => state).reduce(commonAncestor);
  const result = truncated(outcomes.reduce((shape, { value }) => join(shape, shapeOf(value)), NOTHING));
  const system = newSystem({ ...enclosing, owner: ownerOf(enclosing) });
  setOutcomes(system, result, outcomes, fork);

  const mentioned = (steps: readonly Step[]): Poly[] => steps.flatMap(polysOf);
  const before = fork.stepsSince();
  const older = new Set([
    ...enclosing.inputs,
    ...variablesOf(mentioned(before)),
    ...before.flatMap((step) => (step.kind === 'call' ? step.outputs : [])),
  ]);
  const used = variablesOf(
    system.paths.flatMap(({ steps, results = [] }) => [...mentioned(steps), ...results]),
  );
  system.inputs = [...older].filter((variable) => used.has(variable));
  return call({ system, result }, fork);
}
