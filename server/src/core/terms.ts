import type { Span } from '../text/span.ts';
import type { Binder, Expr, ExprOf, Pattern, Primitive } from './language.ts';

/** The name of a parameter that the user gave none. */
export const PARAMETER = 'arg';

export function syntheticBinder(name: string, span: Span): Binder {
  return { name, span, synthetic: true };
}

export function local(binder: Binder): Expr {
  return { kind: 'local', binder, span: binder.span };
}

export function integer(value: number, span: Span): Expr {
  return { kind: 'literal', literal: { type: 'int', value: BigInt(value) }, span };
}

export function primitive(
  name: Primitive,
  operands: readonly Expr[],
  keyword: Span,
  span: Span = keyword,
): Expr {
  return { kind: 'primitive', name, arguments: operands, keyword, span };
}

/** There may be no operands. */
export function apply(callee: Expr, operands: readonly Expr[], span: Span): Expr {
  return operands.length === 0 ? callee : { kind: 'apply', callee, arguments: operands, span };
}

export function destructure(scrutinee: Expr, pattern: Pattern, body: Expr, span: Span): ExprOf<'match'> {
  return {
    kind: 'match',
    scrutinee,
    cases: [{ pattern, body }],
    written: 'pattern',
    keyword: pattern.span,
    span,
  };
}

export function binding(binder: Binder): Pattern {
  const { span } = binder;
  return { kind: 'bind', binder, pattern: { kind: 'any', span }, span };
}
