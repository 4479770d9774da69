// On two cores, the parser's thread is best left the time that the analysis and V8's compiler do not want.
import os from 'node:os';

export interface Reading {
  readonly clockMs: number;
  /** Of all the process's threads. */
  readonly processorMs: number;
}

const SHORTEST_WATCH_MS = 150;
const FEWEST_CORES_USED = 1.75;

export function reading(): Reading {
  const { user, system } = process.cpuUsage();
  return { clockMs: performance.now(), processorMs: (user + system) / 1000 };
}

/** A thread cannot take its priority back, and without it would starve beside other programs. */
export function hasBothCores(from: Reading, to: Reading): boolean {
  const elapsed = to.clockMs - from.clockMs;
  return elapsed >= SHORTEST_WATCH_MS && to.processorMs - from.processorMs >= FEWEST_CORES_USED * elapsed;
}

export function giveWay(): void {
  // Elsewhere a priority is the whole process's.
  if (process.platform !== 'linux' || os.availableParallelism() > 2) return;
  try {
    os.setPriority(Math.min(os.getPriority() + 10, os.constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it, which only costs a little time.
  }
}
