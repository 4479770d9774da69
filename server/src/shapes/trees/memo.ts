// What the operations on shapes remember. Equal shapes are mostly one object, so the keys are identities.

/** A place for one result, and a place under it for each further key. */
export class Memo<Result> {
  /** How many have been made under others, which bounds their memory. */
  static made = 0;

  result: Result | undefined;
  // Most have one key under them, and a map for that would cost more than it saves.
  private firstKey: unknown;
  private first: Memo<Result> | undefined;
  private others: Map<unknown, Memo<Result>> | undefined;

  under(key: object | string | number): Memo<Result> {
    const known = key === this.firstKey ? this.first : this.others?.get(key);
    if (known) return known;
    const memo = new Memo<Result>();
    Memo.made++;
    if (this.first) {
      (this.others ??= new Map()).set(key, memo);
    } else {
      this.firstKey = key;
      this.first = memo;
    }
    return memo;
  }

  clear(): void {
    this.firstKey = this.first = this.others = undefined;
  }
}
