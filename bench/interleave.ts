// Comparing timings on a machine that is doing other things too.
import { setTimeout as sleep } from 'node:timers/promises';

/** Lets one side's background work end before the other is timed. */
const REST_MS = 100;

export async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** The median of each side's measurements. The sides take turns, and take turns at going first. */
export async function interleaved<Side>(
  sides: readonly Side[],
  rounds: number,
  measure: (side: Side) => Promise<number>,
): Promise<number[]> {
  const records = sides.map((side) => ({ side, times: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { side, times } of round % 2 === 0 ? records : records.toReversed()) {
      times.push(await measure(side));
      await sleep(REST_MS);
    }
  }
  return records.map(({ times }) => times.sort((one, other) => one - other)[Math.floor(rounds / 2)]!);
}
