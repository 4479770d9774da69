import type { Binder, Expr } from '../core/language.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';

export interface GroupStaging {
  /** By the binder of each definition. */
  readonly definitions: ReadonlyMap<Binder, DefinitionStaging>;
  /** A warning for each name that is marked `[@static]` but is forced to be wholly dynamic. */
  readonly problems: readonly Problem[];
}

/** The minimal completion of one definition, under the division of its own parameters. */
export interface DefinitionStaging {
  /** Whether the user wrote `[@static]` or `[@dynamic]` in it. */
  readonly marked: boolean;
  /** The binder is synthetic where the parameter is a pattern or that of a `function`. */
  readonly parameters: readonly { readonly binder: Binder; readonly time: BindingTime }[];
  readonly result: BindingTime;
  /** Every parameter, let-bound and pattern-bound name that the user wrote, in source order. */
  readonly binders: ReadonlyMap<Binder, BindingTime>;
  /** In source order. */
  readonly dynamicOperators: readonly DynamicOperator[];
  /** The static expressions whose values are needed late, in source order. */
  readonly lifts: readonly Span[];
  /** For any subterm of the definition, also one that lowering made up. */
  timeOf(expr: Expr): ExpressionTime | undefined;
}

export interface ExpressionTime {
  /** Its own value, before any lift. */
  readonly value: 'static' | 'partial' | 'dynamic';
  /** Whether the operator at its root is dynamic. */
  readonly isLate: boolean;
}

/** One link in the chain that makes a name dynamic. */
export interface Step {
  /** A sentence in the user's own names, which stand in backticks. */
  readonly text: string;
  readonly span: Span;
}

export interface BindingTime {
  /** `D` if any part is dynamic. A function that can be unfolded early is `S`, whatever it takes and gives. */
  readonly short: 'S' | 'D';
  /** Data whose outermost constructor is known early, and which has a dynamic part. */
  readonly isPartial: boolean;
  /** Such as `S`, `D`, `S → D → D` or `(S × D) list`. */
  readonly full: string;
  /** A plain sentence in the user's own names, which stand in backticks. */
  readonly explanation: string;
  /** The shortest chain from the name back to the origin of its being dynamic. Empty if it is static. */
  readonly causes: readonly Step[];
}

export interface DynamicOperator {
  /** `if`, `match`, `fun`, `apply`, `fix`, or the operator's or constructor's own name. */
  readonly name: string;
  /**
   * The keyword or operator; for `apply`, the callee; for a function without a keyword, its name.
   * That of `::` or `,` takes in the blanks and brackets around it, which `operatorToken` trims.
   */
  readonly span: Span;
}
