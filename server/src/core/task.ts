// Some recursions go as deep as the user's program does, which JavaScript's stack cannot hold.

/** A computation that yields the computations that it waits for. */
export type Task<Result> = Generator<Task<unknown>, Result, unknown>;

/** As `yield*` on the task itself, but it takes no stack. */
export function* deeper<Result>(task: Task<Result>): Task<Result> {
  return (yield task) as Result;
}

export function perform<Result>(root: Task<Result>): Result {
  const waiting: Task<unknown>[] = [root];
  let [outcome, failed]: [unknown, boolean] = [undefined, false];
  for (let task; (task = waiting.at(-1));) {
    try {
      const step: IteratorResult<Task<unknown>, unknown> = failed ? task.throw(outcome) : task.next(outcome);
      [outcome, failed] = [step.value, false];
      if (step.done) waiting.pop();
      else waiting.push(step.value);
    } catch (thrown) {
      [outcome, failed] = [thrown, true];
      waiting.pop();
    }
  }
  if (failed) throw outcome;
  return outcome as Result;
}

export type Step<From, To> =
  { readonly done: To } | { readonly parts: readonly From[]; readonly combine: (parts: To[]) => To };

/** A recursion over a tree, from left to right. */
export function fold<From, To>(root: From, step: (from: From) => Step<From, To>): To {
  const open: { parts: readonly From[]; combine: (parts: To[]) => To; done: To[] }[] = [];
  for (let next = step(root); ;) {
    if ('parts' in next) open.push({ ...next, done: [] });
    else if (open.length === 0) return next.done;
    else open.at(-1)!.done.push(next.done);
    const { parts, combine, done } = open.at(-1)!;
    if (done.length < parts.length) next = step(parts[done.length] as From);
    else {
      open.pop();
      next = { done: combine(done) };
    }
  }
}
