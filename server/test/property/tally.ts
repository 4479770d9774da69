/** Counts of what a series of checks has covered. They are plain data, to pass between threads. */
export type Tally = Record<string, number>;

export function count(tally: Tally, what: string, amount: number | boolean = 1): void {
  tally[what] = (tally[what] ?? 0) + Number(amount);
}

export function addTally(tally: Tally, more: Tally): void {
  for (const [what, amount] of Object.entries(more)) count(tally, what, amount);
}
