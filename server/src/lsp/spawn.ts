import path from 'node:path';
import { Worker } from 'node:worker_threads';

/** The parser and the analyses recurse as deeply as the program nests. */
export const STACK_SIZE_MB = 64;
const HEAP_SIZE_MB = 2048;
/** Twice the usual, so that more of a definition's working dies young. */
const YOUNG_HEAP_MB = 96;

export interface Spawned {
  readonly worker: Worker;
  /** Shared with it, so that it sees an urgent message while it works. */
  readonly urgentSent: Int32Array;
}

let early: Spawned | undefined;

/** So that the worker loads while the protocol's library does. */
export function spawnEarly(): void {
  early = spawnWorker();
}

export function spawnWorker(): Spawned {
  const ready = early;
  early = undefined;
  if (ready) return ready;
  const urgentSent = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(path.join(import.meta.dirname, 'worker.cjs'), {
    resourceLimits: {
      stackSizeMb: STACK_SIZE_MB,
      maxOldGenerationSizeMb: HEAP_SIZE_MB,
      maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
    },
    workerData: urgentSent,
    stdout: true,
  });
  // Standard output belongs to the protocol.
  worker.stdout.pipe(process.stderr);
  return { worker, urgentSent };
}
