import type { Binder, Expr } from '../core/language.ts';
import { FLOW } from './cause.ts';
import type { ConstraintSystem, Variable } from './constraints.ts';
import { fieldOf, isRecursive } from './fields.ts';

// An accumulator such as `x :: acc` has a known shape at each call, but under a dynamic test there is no end to them.

/** The tests around a subterm, from the innermost outwards. */
export interface Control {
  readonly test: Variable;
  readonly outer: Control | undefined;
  /** Λ if any of them is. Made on demand, as few are asked for. */
  any?: Variable;
}

export function controlVariable(innermost: Control, system: ConstraintSystem): Variable {
  if (innermost.any !== undefined) return innermost.any;
  const variable = system.fresh();
  let any = variable;
  for (let control: Control | undefined = innermost; control; control = control.outer) {
    control.any = any;
    system.depends(control.test, any, FLOW);
    if (!control.outer) break;
    const outer = control.outer.any ?? system.fresh();
    system.depends(outer, any, FLOW);
    if (control.outer.any !== undefined) break;
    any = outer;
  }
  return variable;
}

/** Whether the argument is the parameter inside constructors of its own recursive type. */
export function wraps(argument: Expr, parameter: Binder): boolean {
  const pending = [{ expr: argument, isWrapped: false }];
  for (const { expr, isWrapped } of pending) {
    if (expr.kind === 'local' && isWrapped && expr.binder === parameter) return true;
    if (expr.kind === 'annotated') pending.push({ expr: expr.body, isWrapped });
    if (expr.kind !== 'construct') continue;
    for (const [index, field] of expr.fields.entries()) {
      if (isRecursive(fieldOf(expr.constructor, index))) pending.push({ expr: field, isWrapped: true });
    }
  }
  return false;
}
