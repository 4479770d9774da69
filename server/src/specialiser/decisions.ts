import type { Code, StaticPattern } from './values.ts';

/** Calls that this pattern covers lose what it leaves open. */
export interface Generalisation {
  readonly pattern: StaticPattern;
  /** What the user is told. */
  readonly notes: readonly string[];
}

/** What the passes have learnt. Each only ever knows less of the values than the last, so they end. */
export class Decisions {
  /** Whether this pass has learnt something, so that its code is not the final one. */
  changed = false;
  /** The last resort: every function is residual, and knows none of its arguments. */
  nothingIsStatic = false;
  /** The calls that get a residual function, by the pattern of the closure with all its arguments. */
  readonly shared = new Set<StaticPattern>();
  /** What each is known to return. One without an entry never has. */
  readonly results = new Map<StaticPattern, StaticPattern>();
  private readonly generalisations = new Map<Code, Generalisation[]>();

  share(call: StaticPattern): void {
    this.changed ||= !this.shared.has(call);
    this.shared.add(call);
  }

  generalise(code: Code, generalisation: Generalisation): void {
    this.generalisations.set(code, [...this.generalisationsOf(code), generalisation]);
    this.changed = true;
  }

  /** In the order in which they apply. */
  generalisationsOf(code: Code): readonly Generalisation[] {
    return this.generalisations.get(code) ?? [];
  }
}
