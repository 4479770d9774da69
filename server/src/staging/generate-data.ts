import { CONS, UNIT } from '../core/data-types.ts';
import type { Binder, Expr, ExprOf, Pattern, Primitive } from '../core/language.ts';
import { type Cause, FLOW } from './cause.ts';
import type { ConstraintSystem, Variable } from './constraints.ts';
import { effectOf, pureArity } from './effects.ts';
import { type Field, fieldOf, type Head } from './fields.ts';
import { NONE } from './table.ts';
import { listElements } from './written.ts';

// The constraints of first-order code: building data, taking it apart, and computing with it.

export interface Context {
  readonly system: ConstraintSystem;
  /** Returns the subterm's ᾱ, and constrains the subterm later. */
  visit(expr: Expr, used?: Variable, role?: Cause): Variable;
  bind(binder: Binder): Variable;
}

const SELECTORS: Partial<Record<Primitive, Field>> = {
  fst: fieldOf('tuple', 0),
  snd: fieldOf('tuple', 1),
  head: fieldOf(CONS, 0),
  tail: fieldOf(CONS, 1),
};

/** What the data is built of, and where each part goes. `[a; b]` is one constructor with two elements. */
export function partsOf(data: ExprOf<'tuple' | 'construct'>): {
  parts: readonly Expr[];
  fieldAt(index: number): Field;
} {
  if (data.kind === 'tuple') return { parts: data.parts, fieldAt: (index) => fieldOf('tuple', index) };
  const elements = listElements(data);
  return {
    parts: elements ?? data.fields,
    fieldAt: (index) => fieldOf(data.constructor, elements ? 0 : index),
  };
}

/** Returns the first of the variables of its parts, or `NONE` if it has none. */
export function constrainData(
  data: ExprOf<'tuple' | 'construct'>,
  own: Variable,
  context: Context,
): Variable {
  const { system } = context;
  const { span } = data;
  const cause: Cause = { kind: 'stored', span };
  const built = partsOf(data);
  system.base(own, cause);
  const first = system.fresh(built.parts.length);
  for (const [index, part] of built.parts.entries()) {
    system.put(own, built.fieldAt(index), context.visit(part, first + index), cause);
  }
  if (data.kind === 'construct' && data.constructor.labels?.some(({ mutable }) => mutable)) {
    system.dynamic(own, { kind: 'effect', what: 'making a value with a mutable field', span });
  }
  // A list that is written in brackets has tails too.
  if (data.kind === 'construct' && data.constructor === CONS)
    system.skeletons.addField(own, fieldOf(CONS, 1), own);
  return built.parts.length > 0 ? first : NONE;
}

/**
 * OP and OP-DYN. The paper equates operands and result. Dependencies both ways have the same solutions,
 * and keep the skeletons apart, so that a function among the operands does not discredit the others.
 * Returns the variable that decides whether the operator is dynamic.
 */
export function constrainPrimitive(expr: ExprOf<'primitive'>, own: Variable, context: Context): Variable {
  const { system } = context;
  const { name, keyword: span } = expr;
  const cause: Cause = { kind: 'operand', name, span };
  const selected = SELECTORS[name];
  const what = effectOf(name);
  if (what) system.dynamic(own, { kind: 'effect', what, span: expr.span });
  system.base(own, cause);
  for (const argument of expr.arguments) {
    const operand = context.visit(argument, system.fresh(), selected ? FLOW : cause);
    system.base(operand, cause);
    if (selected) {
      system.take(operand, selected, own, cause);
      return operand;
    }
    if (name === 'null') system.depends(operand, own, FLOW);
    else system.needs(operand, own, FLOW);
    system.depends(own, operand, FLOW);
    if (name === 'min' || name === 'max') system.skeletons.unify(own, operand);
  }
  return own;
}

/** A pure native is a first-order operator. Any other foreign value is known only late. */
export function constrainForeign(expr: ExprOf<'foreign'>, own: Variable, system: ConstraintSystem): void {
  const { name, span } = expr;
  const arity = pureArity(expr);
  if (arity === undefined) {
    system.dynamic(
      own,
      expr.native ? { kind: 'effect', what: `\`${name}\``, span } : { kind: 'unknown', name, span },
    );
    return;
  }
  const data = system.fresh();
  system.base(data, { kind: 'data', span });
  system.needs(data, data, FLOW);
  for (let [of, left] = [own, arity]; left > 0; left--) {
    const to = left === 1 ? data : system.fresh();
    system.function(data, to, of, { kind: 'function', span });
    of = to;
  }
}

/** Binds the pattern's names, and calls `test` with each position that it inspects. */
export function constrainPattern(
  pattern: Pattern,
  value: Variable,
  context: Context,
  test: (position: Variable) => void,
): void {
  const { system } = context;
  const takeApart = (head: Head, patterns: readonly Pattern[]): void => {
    const cause: Cause = { kind: 'data', span: pattern.span };
    for (const [index, inner] of patterns.entries()) {
      // A tuple's last part shows how many it has.
      if (inner.kind === 'any' && (head !== 'tuple' || index < patterns.length - 1)) continue;
      const part = inner.kind === 'bind' ? context.bind(inner.binder) : system.fresh();
      system.take(value, fieldOf(head, index), part, cause);
      constrainPattern(inner, part, context, test);
    }
  };
  switch (pattern.kind) {
    case 'any':
      return;
    case 'literal':
      test(value);
      return;
    case 'bind':
      if (context.bind(pattern.binder) !== value) system.equal(value, context.bind(pattern.binder));
      constrainPattern(pattern.pattern, value, context, test);
      return;
    case 'tuple':
      test(value);
      takeApart('tuple', pattern.parts);
      return;
    case 'construct':
      // `()` has nothing to find out.
      if (pattern.constructor.data !== UNIT) test(value);
      takeApart(pattern.constructor, pattern.fields);
      return;
    case 'or':
      constrainPattern(pattern.left, value, context, test);
      constrainPattern(pattern.right, value, context, test);
      return;
    case 'annotated':
      constrainPattern(pattern.pattern, value, context, test);
      return;
  }
}
