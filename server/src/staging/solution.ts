import type { ConstraintSystem, Variable } from './constraints.ts';
import { type Fact, Implications, type Reason } from './implications.ts';
import type { Arrow, Skeletons } from './skeletons.ts';

/** One layer of a two-level type. `static` is the paper's B, and `dynamic` its Λ. */
export type TwoLevelType =
  | { readonly kind: 'static' }
  | { readonly kind: 'dynamic'; readonly reason: Reason }
  | ({ readonly kind: 'function' } & Arrow);

/** Theorem 4: Λ only where every solution has it, each remaining `≤f` an equation, and B for the rest. */
export class MinimalSolution {
  readonly implications: Implications;
  private readonly reasons: readonly (Reason | undefined)[];

  constructor(system: ConstraintSystem, skeletons: Skeletons) {
    this.implications = new Implications(system, skeletons);
    this.reasons = this.implications.forcedFacts();
  }

  typeOf(variable: Variable): TwoLevelType {
    const reason = this.reasons[this.implications.dynamic(variable)];
    if (reason) return { kind: 'dynamic', reason };
    const arrow = this.implications.skeletons.arrowOf(variable);
    if (!arrow || this.holds(this.implications.firstOrder(variable))) return { kind: 'static' };
    return { kind: 'function', from: arrow.from, to: arrow.to };
  }

  isDynamic(variable: Variable): boolean {
    return this.holds(this.implications.dynamic(variable));
  }

  holds(fact: Fact): boolean {
    return this.reasons[fact] !== undefined;
  }
}
