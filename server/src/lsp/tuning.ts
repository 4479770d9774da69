// V8's settings for the analyses, which are much code that is warm and little that is hot. They hold for the whole process.
import v8 from 'node:v8';

/** Call it once the thread has started: Node's own modules load more slowly once a setting has changed. */
export function tuneEngine(): void {
  for (const flag of [
    // With room to spare, V8 lets the heap grow to several times what is alive before it collects.
    '--heap-growing-percent=100',
    // The same code makes what is kept and what is not, so V8 guesses wrongly which objects will live long.
    '--no-allocation-site-pretenuring',
    // These passes of the optimiser cost more than they save, and make all the other code wait for it.
    '--no-turbo-inline-array-builtins',
    '--no-turbo-escape',
    '--no-turbo-loop-peeling',
    // So does inlining, of all but the smallest functions.
    '--max-inlined-bytecode-size=30',
    '--max-inlined-bytecode-size-cumulative=100',
  ])
    v8.setFlagsFromString(flag);
}

/** Compiling each function at its first call delays the first answer, and pays only if much work follows. */
export function tuneForLongFile(): void {
  v8.setFlagsFromString('--always-sparkplug');
}
