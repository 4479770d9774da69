import type { Metric } from '../core/metric.ts';

export class OutOfFuel extends Error {}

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
}
