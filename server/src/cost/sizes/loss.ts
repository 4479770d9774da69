// Where the analysis stopped knowing a value, and why. It is recorded there and then, never guessed afterwards.
import type { Expr, Group } from '../../core/language.ts';
import type { GroupTypes } from '../../types/infer.ts';

export interface TypedGroup {
  readonly group: Group;
  readonly types: GroupTypes;
  /** Tells it from most others, in any version of any file. Two groups with one id share their unknowns. */
  readonly id: string;
  readonly inPrelude: boolean;
}

export interface Spot {
  readonly expr: Expr;
  readonly owner: TypedGroup;
}

export interface Loss extends Spot {
  /**
   * What the function `name` returns, where that is `unseen`, `native`, a `parameter`, `skipped` or `unanalysed`; the
   * `result` of any other call whose code is not run; what a library has `passed` to a callback; the content of `mutable` state or an array's `element`;
   * or what was `dropped` on the way here, as too deep or of a type without sizes.
   */
  readonly cause:
    | 'unseen'
    | 'native'
    | 'parameter'
    | 'skipped'
    | 'unanalysed'
    | 'result'
    | 'passed'
    | 'mutable'
    | 'element'
    | 'dropped';
  readonly name?: string;
  /** The spot is the user's call of a function of the prelude, and the value was lost inside that. */
  readonly isInsideCall?: boolean;
}
