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

/** Until `spawnWorker` claims it, it keeps no process alive, such as one that was given a wrong option. */
export function spawnEarly(): void {
  early = newWorker();
  early.worker.unref();
}

export function spawnWorker(): Spawned {
  const spawned = early ?? newWorker();
  early = undefined;
  spawned.worker.ref();
  // Standard output belongs to the protocol.
  spawned.worker.stdout.pipe(process.stderr);
  return spawned;
}

function newWorker(): Spawned {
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
  return { worker, urgentSent };
}
