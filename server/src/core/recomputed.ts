/** Enough for a screenful of definitions, or a file of ordinary size. */
const MOST_KEPT = 200;

const recent = new Set<Recomputed<object>>();

/** A large result that is seldom read again. Only the latest are kept, and the others are worked out anew. */
export class Recomputed<Result extends object> {
  private result: Result | undefined;

  constructor(private readonly compute: () => Result) {}

  get(): Result {
    const result = (this.result ??= this.compute());
    recent.delete(this);
    recent.add(this);
    for (const oldest of recent) {
      if (recent.size <= MOST_KEPT) break;
      oldest.result = undefined;
      recent.delete(oldest);
    }
    return result;
  }
}
