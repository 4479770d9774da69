import type { Binder } from '../core/language.ts';
import type { Span } from '../text/span.ts';

/** Stands for a two-level type: B (static data), Λ (dynamic), or a static function. */
export type Variable = number;

/** The constraints of Henglein's section 3, then three of ours that keep functions from being lifted. */
export type Constraint =
  /** `from → to ≤f of`: `of` is that function type, or all three are Λ. */
  | { readonly kind: 'function'; readonly from: Variable; readonly to: Variable; readonly of: Variable }
  /** `B ≤b of`: `of` is B or Λ. */
  | { readonly kind: 'base'; readonly of: Variable }
  /** `from ≤b to`: they are equal, or `from` is B and `to` is Λ. */
  | { readonly kind: 'lift'; readonly from: Variable; readonly to: Variable }
  /** `from = to` */
  | { readonly kind: 'equal'; readonly from: Variable; readonly to: Variable }
  /** `of = Λ` */
  | { readonly kind: 'dynamic'; readonly of: Variable }
  /** `from ▷ to`: if `from` is Λ, so is `to`. */
  | { readonly kind: 'depends'; readonly from: Variable; readonly to: Variable }
  /** `of` comes from outside, so only its uses can show that it is or holds a function, and cannot be B. */
  | { readonly kind: 'supplied'; readonly of: Variable }
  /** If `from` is or holds a function, `to` may too. */
  | { readonly kind: 'contents'; readonly from: Variable; readonly to: Variable }
  | { readonly kind: 'holds-function'; readonly of: Variable };

/** Why a constraint is there. */
export type Cause =
  /** A value flows through this expression. */
  | { readonly kind: 'flow'; readonly span: Span }
  /** The value is an argument of a call, of this name if it has one. */
  | { readonly kind: 'argument'; readonly callee: string | undefined; readonly span: Span }
  /** The value is an operand of this primitive. */
  | { readonly kind: 'operand'; readonly name: string; readonly span: Span }
  /** A constructor, a primitive or a pattern needs first-order data. */
  | { readonly kind: 'data'; readonly span: Span }
  /** A branch is chosen by this test. */
  | { readonly kind: 'test'; readonly span: Span }
  /** A top-level name that has no summary, or a library's. */
  | { readonly kind: 'unknown'; readonly name: string; readonly span: Span }
  /** Mutation, laziness, a handler or input and output, which must happen when the program runs. */
  | { readonly kind: 'effect'; readonly what: string; readonly span: Span }
  /** Copied from the summary of a top-level name. */
  | { readonly kind: 'summary'; readonly name: string; readonly span: Span }
  /** The division: a mark, the lack of one where others have it, or the place of the last parameter. */
  | { readonly kind: 'marked' | 'unmarked' | 'last'; readonly binder: Binder }
  /** What the caller may do with a static parameter. */
  | { readonly kind: 'caller'; readonly binder: Binder }
  | { readonly kind: 'occurs-check' };

export interface CausedConstraint {
  readonly constraint: Constraint;
  readonly cause: Cause;
}

export class ConstraintSystem {
  readonly constraints: CausedConstraint[];
  private nextVariable: Variable;

  /** Starts empty, or as a copy of another system. */
  constructor(extended?: ConstraintSystem) {
    this.constraints = extended?.constraints.slice() ?? [];
    this.nextVariable = extended?.nextVariable ?? 0;
  }

  get variableCount(): number {
    return this.nextVariable;
  }

  /** The first of `count` consecutive new variables. */
  fresh(count: number = 1): Variable {
    this.nextVariable += count;
    return this.nextVariable - count;
  }

  add(constraint: Constraint, cause: Cause): void {
    this.constraints.push({ constraint, cause });
  }
}
