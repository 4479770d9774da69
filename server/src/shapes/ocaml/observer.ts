import type { Expr, ExprOf } from '../../core/language.ts';
import type { Outcome, State, Value } from '../engine/state.ts';
import type { Unit } from './unit.ts';

/** The history of one item's own code: it covers every way in which that can run. */
export interface Observer {
  readonly unit: Unit;
  /** Some value has come to this choice. */
  tested(choice: ExprOf<'match' | 'try'>): void;
  /** The body or the guard of a case. */
  entered(branch: Expr): void;
  /** `operands` start with the callee, unless it is a primitive. */
  called(
    call: ExprOf<'apply' | 'primitive'>,
    operands: readonly Value[],
    state: State,
    outcomes: readonly Outcome[],
  ): void;
}
