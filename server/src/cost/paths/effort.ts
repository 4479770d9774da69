// How hard one evaluation tries, and what pays for it.
import { Allowance, OutOfWork } from '../../algebra/work.ts';
import type { Metric } from '../../core/metric.ts';
import { layoutOf } from '../layout.ts';
import type { TypedGroup } from '../sizes/loss.ts';
import type { Owner } from './code.ts';

export interface Effort {
  readonly metric: Metric;
  /** The group whose code the evaluation starts in. */
  readonly owner: Owner;
  readonly allowance: Allowance;
  /**
   * With `summaries`, a callee that has unknowns is taken at its summary. With `code`, every callee is run on the
   * caller's sizes, and the first unknown ends the attempt. A `rough` one takes every summary that it can, and
   * joins paths as soon as they part.
   */
  readonly way: 'summaries' | 'code' | 'rough';
}

/** Ends an attempt that was only made in the hope of a settled bound. */
export class Unsettled extends OutOfWork {}

const LEAST_FOR_EVALUATING = 400_000;
const FOR_EVALUATING_A_NODE = 200;
/** An allowance is this many times what one evaluation may take. */
const EVALUATIONS_ALLOWED = 5;

/** The most that building the systems of one body may take, in operations. */
export function mostForEvaluating(owner: Pick<TypedGroup, 'group'>): number {
  return Math.max(LEAST_FOR_EVALUATING, FOR_EVALUATING_A_NODE * layoutOf(owner).nodes.length);
}

export function allowanceFor(owner: Pick<TypedGroup, 'group'>): Allowance {
  return new Allowance(EVALUATIONS_ALLOWED * mostForEvaluating(owner));
}

/** For work on demand, which has an allowance of its own. */
export function allowing<Result>(
  owner: Pick<TypedGroup, 'group'>,
  task: (allowance: Allowance) => Result,
): Result {
  const allowance = allowanceFor(owner);
  const result = task(allowance);
  allowance.close();
  return result;
}
