// A definition's general result, worked out once and by itself, so that it does not depend on who asked first.
import type { Binder } from '../../core/language.ts';
import { withFirstOf } from '../engine/effort.ts';
import { shapeIn, type Outcome } from '../engine/state.ts';
import type { Summary } from '../engine/summary.ts';
import { union } from '../trees/operations.ts';
import { EVERYTHING, NOTHING, type Shape } from '../trees/shape.ts';
import { fold } from '../trees/widen.ts';
import type { Effort, Known } from './calls.ts';
import { Evaluator } from './evaluator.ts';
import { valueOf } from './patterns.ts';
import { anyUnder, type Code } from './symbols.ts';
import type { Unit } from './unit.ts';

/** The second is for a definition that the first was too costly for. */
const EFFORTS: readonly Effort[] = [
  { steps: 12_000, depth: 2 },
  { steps: 30_000, depth: 0 },
];
const LARGEST_VALUE = 400;

const results = new WeakMap<Code, Summary | undefined>();
const values = new WeakMap<Unit, Map<Binder, Shape>>();

export const KNOWN: Known = {
  generalResultOf(code) {
    const call = anyUnder(code.symbols.at(-1)!);
    if (!results.has(code))
      results.set(
        code,
        withSomeEffort((effort) => new Evaluator(code.unit, KNOWN, effort).summaryOf(code, call)),
      );
    return results.get(code);
  },
  valueOf(unit, binder) {
    const known = values.get(unit) ?? new Map<Binder, Shape>();
    values.set(unit, known);
    if (!known.has(binder)) {
      const shape = withSomeEffort((effort) => {
        const whole = resultOf(define(unit, binder, new Evaluator(unit, KNOWN, effort)));
        return whole.size > LARGEST_VALUE ? fold(whole) : whole;
      });
      known.set(binder, !shape || shape === NOTHING ? EVERYTHING : shape);
    }
    return known.get(binder)!;
  },
};

/** Nothing, if every effort fails. */
export function withSomeEffort<Result>(work: (effort: Effort) => Result): Result | undefined {
  return withFirstOf(EFFORTS, work);
}

/** The ways in which computing a top-level value can end. */
export function define(unit: Unit, binder: Binder, evaluator: Evaluator): Outcome[] {
  const { recursive, definitions } = unit.group;
  const scope = { unit, environment: undefined, width: 1 };
  const { value } = definitions.find((each) => each.binder === binder)!;
  if (!recursive) return evaluator.evaluate(value, scope, undefined);
  return evaluator.letrec(definitions, scope, undefined, ({ environment }, state) => [
    { state, value: valueOf(environment, binder) },
  ]);
}

export function resultOf(outcomes: readonly Outcome[]): Shape {
  return union(...outcomes.filter(({ raises }) => !raises).map(({ value, state }) => shapeIn(value, state)));
}
