import type { Metric } from '../core/metric.ts';

export class OutOfFuel extends Error {}

export const CHARACTERS_PER_FUEL = 256;
const WORDS_PER_FUEL = 4;
/** Well below JavaScript's own limits, which would end the process and not just the run. */
const LONGEST_STRING = 2 ** 27;
const LONGEST_ARRAY = 2 ** 24;

/** Counts every metric at once, and ends a run that has used up its fuel. */
export class Meter implements Record<Metric, number> {
  steps = 0;
  calls = 0;
  alloc = 0;
  stack = 0;
  ticks = 0;
  private fuel: number;

  constructor(fuel: number) {
    this.fuel = fuel;
  }

  burn(amount: number): void {
    this.fuel -= amount;
    if (this.fuel < 0) throw new OutOfFuel();
  }

  /** Comes before making an array, which may be free in the metric but must not exhaust the memory. */
  reserveWords(count: number): void {
    if (count > LONGEST_ARRAY) throw new OutOfFuel();
    this.burn(Math.floor(count / WORDS_PER_FUEL));
  }

  /** The same for a string. */
  reserveCharacters(count: number): void {
    if (count > LONGEST_STRING) throw new OutOfFuel();
    this.burn(Math.floor(count / CHARACTERS_PER_FUEL));
  }
}
