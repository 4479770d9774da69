import type { Expr } from '../../core/language.ts';
import type { Code } from '../paths/code.ts';
import type { Time } from './times.ts';

/** Which parts of a function's body are done early, given the times of what it captures and is passed. */
export interface Plan {
  /** Missing for the computation of a top-level value. */
  readonly code?: Code;
  result: Time;
  /** Something in it, or in what it calls, waits for the dynamic arguments. */
  leavesCode: boolean;
  /** A dynamic test decides whether it recurs, so it is not unfolded. */
  recursLate: boolean;
  readonly times: Map<Expr, Time>;
  /** The tests, primitives, allocations and ticks that wait. */
  readonly late: Set<Expr>;
  readonly calls: Map<Expr, readonly Segment[]>;
  /** The plans that it unfolds, and whether it does so under a dynamic test. */
  readonly callees: Map<Plan, boolean>;
}

/** The arguments of a call that go to one body. An `unfolded` call is made early, and its body has a plan. */
export type Segment = { readonly count: number } & (
  { readonly stage: 'early' | 'late' } | { readonly stage: 'unfolded'; readonly plan: Plan }
);

export function newPlan(result: Time, code?: Code): Plan {
  return {
    code,
    result,
    leavesCode: false,
    recursLate: false,
    times: new Map(),
    late: new Set(),
    calls: new Map(),
    callees: new Map(),
  };
}
