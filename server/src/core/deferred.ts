/** A result that is worked out when first read, after those that it needs. */
export class Deferred<Result extends object | string> {
  private result: Result | undefined;

  constructor(
    private readonly needs: readonly (Deferred<object | string> | undefined)[],
    private readonly compute: () => Result,
  ) {}

  /** Without recursion, since a chain of definitions can be as long as a file. */
  get(): Result {
    for (const pending: Deferred<object | string>[] = [this]; this.result === undefined;) {
      const next = pending.at(-1)!;
      const before = pending.length;
      for (const needed of next.needs) if (needed && needed.result === undefined) pending.push(needed);
      if (pending.length === before) pending.pop()!.result ??= next.compute();
    }
    return this.result;
  }
}
