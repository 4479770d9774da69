// Lets a long analysis be abandoned for something more urgent. Only finished results are ever cached, so it gives
// the same answer when it is started again.

export class Interrupted extends Error {}

const CHECKS_APART = 256;

let isWanted: (() => boolean) | undefined;
let untilCheck = CHECKS_APART;

/** Throws `Interrupted` if that is wanted. It is cheap enough for an inner loop. */
export function mayBeInterrupted(): void {
  if (--untilCheck > 0) return;
  untilCheck = CHECKS_APART;
  if (isWanted?.()) throw new Interrupted();
}

export function interruptibly<Result>(wanted: () => boolean, task: () => Result): Result {
  const enclosing = isWanted;
  isWanted = wanted;
  try {
    return task();
  } finally {
    isWanted = enclosing;
  }
}

/** For short work that cannot be started again. */
export function uninterrupted<Result>(task: () => Result): Result {
  return interruptibly(() => false, task);
}
