// Results that are computed on demand, and the cycles among them.

const open: Pending<unknown>[] = [];

/** How many results are being computed, each for the one before. */
export function pendingDepth(): number {
  return open.length;
}

/**
 * A result that is computed when first needed. All those that need each other get their `cyclic` result
 * instead, whichever was asked for first: they are a strongly connected component, found as Tarjan does.
 */
export abstract class Pending<Result> {
  private result: Result | undefined;
  private depth: number | undefined;
  /** The outermost result that it is known to be in a cycle with. */
  private root: Pending<unknown> | undefined;

  protected abstract compute(): Result;

  protected abstract cyclic(): Result;

  get isUntouched(): boolean {
    return this.result === undefined && this.depth === undefined;
  }

  get isFinished(): boolean {
    return this.result !== undefined;
  }

  get(): Result {
    if (!this.isUntouched) {
      Pending.closeCycle(this);
      return (this.result ??= this.cyclic());
    }
    this.depth = open.push(this) - 1;
    try {
      const computed = this.compute();
      return (this.result ??= this.root ? this.cyclic() : computed);
    } finally {
      open.pop();
      this.depth = undefined;
    }
  }

  private static closeCycle(reached: Pending<unknown>): void {
    let root = reached;
    while (root.depth === undefined && root.root && root.root !== root) root = root.root;
    const { depth } = root;
    if (depth === undefined) return;
    for (const member of open.slice(depth)) {
      if (depth < (member.root?.depth ?? Infinity)) member.root = root;
    }
  }
}
