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

/** Of an allowance, what is kept for falling back, and the most that is left once it is frugal. */
const RESERVED_SHARE = 0.1;
const FRUGAL_SHARE = 0.2;

/** The work that several tasks share. Each takes what it needs, up to a limit of its own, while any is left. */
export class Allowance {
  /** Whether a task has been given up for want of what it could have had by itself. */
  ranOut = false;
  private left: number;
  /** Once the best answer is out of reach, what the tasks for the second best may still take. */
  private frugalLeft: number | undefined;
  private isFallingBack = false;

  constructor(private readonly whole: number) {
    this.left = whole;
  }

  get isOpen(): boolean {
    return this.left < Infinity;
  }

  /** Only while it is open. */
  get spent(): number {
    return this.whole - this.left;
  }

  get isFrugal(): boolean {
    return this.frugalLeft !== undefined;
  }

  /** A task without a `mostIfFrugal` is needed for any answer, and is not held to less. */
  spendOn<Result>(most: number, task: () => Result, giveUp: () => Result, mostIfFrugal?: number): Result {
    if (!this.isOpen) return withAllowance(most, task, giveUp);
    const reserve = this.isFallingBack ? 0 : this.whole * RESERVED_SHARE;
    const isLimited = mostIfFrugal !== undefined && this.isFrugal;
    const available = Math.max(Math.min(this.left, isLimited ? this.frugalLeft! : Infinity) - reserve, 0);
    const granted = Math.min(isLimited ? mostIfFrugal : most, available);
    const paid = (): Result => {
      try {
        return task();
      } finally {
        this.left -= granted - remaining;
        if (isLimited && this.isFrugal) this.frugalLeft! -= granted - remaining;
        this.ranOut ||= remaining < 0 && granted < most;
      }
    };
    return withAllowance(granted, paid, giveUp);
  }

  /** Runs what gives a rougher answer where the finer one failed. A part of the allowance is kept for that alone. */
  fallingBack<Result>(task: () => Result): Result {
    const { isFallingBack } = this;
    this.isFallingBack = true;
    try {
      return task();
    } finally {
      this.isFallingBack = isFallingBack;
    }
  }

  /** The best answer is out of reach. */
  economise(): void {
    if (this.isOpen) this.frugalLeft ??= this.whole * FRUGAL_SHARE;
  }

  /** A question was too much work. Another often answers as well, so hope is given up only at the second. */
  giveWay(): void {
    if (!this.isOpen) return;
    if (this.ranOut) this.economise();
    this.ranOut = true;
  }

  /** For another attempt at the best answer, with what is left. */
  renew(): void {
    this.frugalLeft = undefined;
  }

  /** Later tasks come in no fixed order, so none may depend on what another took. */
  close(): void {
    this.left = Infinity;
    this.renew();
  }
}
