import { mayBeInterrupted } from '../text/interruption.ts';

/** Work is capped by a count of operations, never by the clock, so that results are the same everywhere. */
export class OutOfWork extends Error {}

let remaining = Infinity;

export function spend(operations: number): void {
  mayBeInterrupted();
  remaining -= operations;
  if (remaining < 0) throw new OutOfWork();
}

/** Its result, and how much of the allowance it took. */
export function workFor<Result>(task: () => Result): [Result, number] {
  const before = remaining;
  return [task(), before - remaining];
}

/** For what is worked out once and then shared, so that its first user pays no more than the others. */
export function freeOfCharge<Result>(task: () => Result): Result {
  return withAllowance(Infinity, task, task);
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
