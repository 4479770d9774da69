// V8's settings for the analyses, which are much code that is warm and little that is hot. They hold for the whole process.
import { constants, PerformanceObserver, type NodeGCPerformanceDetail } from 'node:perf_hooks';
import v8 from 'node:v8';

/** With room to spare, V8 lets the heap grow to several times what is alive before it collects. */
const USUAL_GROWTH = '--heap-growing-percent=100';
/** Seven times a new server's heap holds 10,000 lines. */
const OPENING_GROWTH = '--heap-growing-percent=600';
const LARGEST_NEW_HEAP = 32 * 2 ** 20;

/** Call it once the thread has started: Node's own modules load more slowly once a setting has changed. */
export function tuneEngine(): void {
  for (const flag of [
    // The same code makes what is kept and what is not, so V8 guesses wrongly which objects will live long.
    '--no-allocation-site-pretenuring',
    // These passes of the optimiser cost more than they save, and make all the other code wait for it.
    '--no-turbo-inline-array-builtins',
    '--no-turbo-escape',
    '--no-turbo-loop-peeling',
    '--no-turbo-loop-variable',
    '--no-turbo-splitting',
    '--no-turbo-store-elimination',
    '--no-turbo-move-optimization',
    // So does inlining, of all but the smallest functions.
    '--max-inlined-bytecode-size=30',
    '--max-inlined-bytecode-size-cumulative=100',
  ])
    v8.setFlagsFromString(flag);
}

/** A server stays, so its size matters more than a command's. */
export function tuneForServer(): void {
  tuneEngine();
  v8.setFlagsFromString(USUAL_GROWTH);
}

export function tuneForLongFile(): void {
  // Compiling each function at its first call delays the first answer, and pays only if much work follows.
  v8.setFlagsFromString('--always-sparkplug');
  const old = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === 'old_space');
  if (old && old.space_used_size <= LARGEST_NEW_HEAP) growHeapOnce();
}

/** Nearly all that outlives an item's analysis is kept, so a full collection during an opening frees little. */
function growHeapOnce(): void {
  v8.setFlagsFromString(OPENING_GROWTH);
  const observer = new PerformanceObserver((list) => {
    const entries = list.getEntries() as { detail?: NodeGCPerformanceDetail }[];
    if (!entries.some(({ detail }) => detail?.kind === constants.NODE_PERFORMANCE_GC_MAJOR)) return;
    v8.setFlagsFromString(USUAL_GROWTH);
    observer.disconnect();
  });
  observer.observe({ entryTypes: ['gc'] });
}
