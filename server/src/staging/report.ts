import type { Binder } from '../core/language.ts';
import type { Span } from '../text/span.ts';

export interface GroupStaging {
  /** By the binder of each definition. */
  readonly definitions: ReadonlyMap<Binder, DefinitionStaging>;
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
}

export interface BindingTime {
  /** A function that can be unfolded early is `S`, whatever it takes and gives. */
  readonly short: 'S' | 'D';
  /** Such as `S`, `D` or `S → D → D`. */
  readonly full: string;
  /** A plain sentence in the user's own names, which stand in backticks. */
  readonly explanation: string;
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
