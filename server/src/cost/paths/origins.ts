// Where the solver's steps and variables come from. The solver itself knows nothing of programs.
import type { Variable } from '../../algebra/poly.ts';
import type { ExprOf } from '../../core/language.ts';
import type { Step } from '../../solver/system.ts';
import type { Owner } from './code.ts';

export interface Site {
  readonly expr: ExprOf<'apply'>;
  readonly owner: Owner;
  /** The call whose body is being run in place. */
  readonly outer?: Site;
  readonly nesting: number;
  /** The callee's code is known, but was too much to follow. */
  readonly tooLarge?: boolean;
}

export const SITES = new WeakMap<Step, Site>();

/** The sizes of what a function parameter returns. */
export const RESULT_OF = new WeakMap<Variable, { readonly name: string }>();
