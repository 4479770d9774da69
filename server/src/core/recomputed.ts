/** Enough for a screenful of definitions, or a file of ordinary size. */
const MOST_KEPT = 200;
/** While a long file is gone through, results that die young spare the collector. */
const FEWEST_KEPT = 2;

const recent = new Set<Recomputed<object>>();
let madeSinceRead = 0;

/** A large result that is seldom read again. Only the latest are kept, and the others are worked out anew. */
export class Recomputed<Result extends object> {
  private result: Result | undefined;
  private wasMade = false;

  constructor(
    private readonly compute: () => Result,
    first?: Result,
  ) {
    this.result = first;
    if (first) this.get();
  }

  get(): Result {
    const result = (this.result ??= this.compute());
    madeSinceRead = this.wasMade ? 0 : madeSinceRead + 1;
    this.wasMade = true;
    recent.delete(this);
    recent.add(this);
    for (const oldest of recent) {
      if (recent.size <= (madeSinceRead > MOST_KEPT ? FEWEST_KEPT : MOST_KEPT)) break;
      oldest.result = undefined;
      recent.delete(oldest);
    }
    return result;
  }
}
