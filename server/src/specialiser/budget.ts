import { mayBeInterrupted } from '../text/interruption.ts';

/** One pass has computed or written too much. */
export class Exhausted extends Error {}

const MOST_WORK = 3_000_000;
const MOST_STATEMENTS = 30_000;

/** Counts, never the clock, so that the residual program is the same on every machine. */
export class Budget {
  spent = 0;
  statements = 0;

  work(amount: number): void {
    mayBeInterrupted();
    this.spent += amount;
    if (this.spent > MOST_WORK) throw new Exhausted();
  }

  write(): void {
    if (++this.statements > MOST_STATEMENTS) throw new Exhausted();
  }
}
