import { mayBeInterrupted } from '../text/interruption.ts';

/** Work is capped by a count of operations, never by the clock, so that results are the same everywhere. */
export class OutOfWork extends Error {}

let remaining = Infinity;

export function spend(operations: number): void {
  mayBeInterrupted();
  remaining -= operations;
  if (remaining < 0) throw new OutOfWork();
}

/**
 * Runs a task on an allowance of its own. The enclosing task is not charged: it might as well have
 * found the answer in a cache, and must not behave differently for that.
 */
export function withAllowance<Result>(allowance: number, task: () => Result, giveUp: () => Result): Result {
  const enclosing = remaining;
  remaining = allowance;
  try {
    return task();
  } catch (error) {
    if (!(error instanceof OutOfWork)) throw error;
    remaining = Infinity;
    return giveUp();
  } finally {
    remaining = enclosing;
  }
}
