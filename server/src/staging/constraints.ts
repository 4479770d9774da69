import { type Cause, Causes, FLOW } from './cause.ts';
import { type Field, isRecursive } from './fields.ts';
import { type Member, Skeletons, type Variable } from './skeletons.ts';
import { NONE, Table } from './table.ts';

export type { Variable };

/** What a statement says of a variable: one of the four constants, `atMember(…)` or `inside(…)`. */
export type Aspect = number;

/** It is Λ. */
export const TOP: Aspect = -1;
/** It, or any part of it, is Λ. As a conclusion, the same part as in the premise. */
export const ANY: Aspect = -2;
/** No variable of its skeleton is a static function. */
export const FIRST_ORDER: Aspect = -3;
/** The values of its skeleton are used as functions, or as opaque data with functions inside. */
export const HOLDS_FUNCTION: Aspect = -4;

/** That field is Λ, wherever in the value it is. */
export function atMember(member: Member): Aspect {
  return 2 * member + 1;
}

/** Something inside a part with this variable's skeleton is Λ. As a conclusion, the same as in the premise. */
export function inside(variable: Variable): Aspect {
  return 2 * variable;
}

/** If `premise` holds of `from`, `conclusion` holds of `to`. If `from` is `NONE`, it holds anyway. */
export interface Implication {
  readonly from: Variable;
  readonly premise: Aspect;
  readonly to: Variable;
  readonly conclusion: Aspect;
}

/** The columns of `ConstraintSystem.rows`. */
export const [FROM, PREMISE, TO, CONCLUSION, CAUSE] = [0, 1, 2, 3, 4];

/**
 * The constraints of Henglein's section 3, and ours for data. Each is split as it comes: what it says of
 * shapes is unified at once, and the rest is kept as implications.
 */
export class ConstraintSystem {
  readonly skeletons: Skeletons;
  readonly rows: Table;
  readonly causes: Causes;

  /** Starts empty, or as a copy of another system. */
  constructor(copied?: ConstraintSystem) {
    this.skeletons = new Skeletons(copied?.skeletons);
    this.rows = copied?.rows.copy() ?? new Table(5);
    this.causes = new Causes(copied?.causes);
  }

  /** The first of `count` consecutive new variables. */
  fresh(count: number = 1): Variable {
    const first = this.skeletons.variableCount;
    for (let made = 0; made < count; made++) this.skeletons.fresh();
    return first;
  }

  /** `from → to ≤f of`: `of` is that function type, or all three are Λ (rules 1b and 1f). */
  function(from: Variable, to: Variable, of: Variable, cause: Cause): void {
    this.skeletons.addArrow(of, from, to);
    this.imply(of, FIRST_ORDER, of, TOP, cause);
    this.imply(of, FIRST_ORDER, from, TOP, cause);
    this.imply(of, FIRST_ORDER, to, TOP, cause);
    this.imply(NONE, TOP, of, HOLDS_FUNCTION, cause);
  }

  /** `B ≤b of`: `of` is no static function. */
  base(of: Variable, cause: Cause): void {
    this.imply(NONE, TOP, of, FIRST_ORDER, cause);
  }

  /** `from ≤b to`: they are equal, but that what is B in `from` may be Λ in `to` (rule 1h). */
  lift(from: Variable, to: Variable, cause: Cause): void {
    this.skeletons.unify(from, to);
    this.imply(from, ANY, to, ANY, cause);
  }

  equal(a: Variable, b: Variable): void {
    this.lift(a, b, FLOW);
    this.imply(b, ANY, a, ANY, FLOW);
  }

  /** `of = Λ` */
  dynamic(of: Variable, cause: Cause): void {
    this.imply(NONE, TOP, of, TOP, cause);
  }

  /** `from ▷ to`: if `from` is Λ, so is `to` (rule 3b). */
  depends(from: Variable, to: Variable, cause: Cause): void {
    this.imply(from, TOP, to, TOP, cause);
  }

  /** `to` is Λ unless `from` is wholly static. */
  needs(from: Variable, to: Variable, cause: Cause): void {
    this.imply(from, ANY, to, TOP, cause);
  }

  /** `whole` is built with `part` in this field. */
  put(whole: Variable, field: Field, part: Variable, cause: Cause): void {
    const member = this.member(whole, field, part, cause);
    this.imply(part, TOP, whole, atMember(member), cause);
    this.imply(part, inside(part), whole, inside(part), cause);
  }

  /** `part` is read from this field of `whole`. */
  take(whole: Variable, field: Field, part: Variable, cause: Cause): void {
    const member = this.member(whole, field, part, cause);
    this.depends(whole, part, FLOW);
    this.imply(whole, atMember(member), part, TOP, FLOW);
    this.imply(whole, inside(part), part, inside(part), FLOW);
  }

  /** `part` has the skeleton of this field of `whole`. Functions in data are never static. */
  member(whole: Variable, field: Field, part: Variable, cause: Cause): Member {
    if (isRecursive(field)) this.skeletons.unify(whole, part);
    this.base(part, cause);
    return this.skeletons.addField(whole, field, part);
  }

  imply(from: Variable, premise: Aspect, to: Variable, conclusion: Aspect, cause: Cause): void {
    this.rows.add(from, premise, to, conclusion, this.causes.add(cause));
  }
}
