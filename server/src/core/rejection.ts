import { overflowProblem } from '../syntax/overflow.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';

/** Leaves a deep walk at its first problem. Each pass turns it back into a value with `problemOf`. */
export class Rejection extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** The problem of a rejection, or of a stack overflow at `span`. Any other error is thrown again. */
export function problemOf(error: unknown, span: Span): Problem {
  return error instanceof Rejection ? error.problem : overflowProblem(error, span);
}
