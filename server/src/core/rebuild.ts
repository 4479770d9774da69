// Rewrites the children of an expression.
import type { Case, Expr } from './language.ts';

/** The same object if no child changes. */
export function mapChildren(expr: Expr, rewrite: (child: Expr) => Expr): Expr {
  let changed = false as boolean;
  const copy = copyWith(expr, (child) => {
    const rewritten = rewrite(child);
    changed ||= rewritten !== child;
    return rewritten;
  });
  return changed ? copy : expr;
}

function copyWith(expr: Expr, one: (child: Expr) => Expr): Expr {
  const inCases = (cases: readonly Case[]): Case[] =>
    cases.map((each) => ({ ...each, ...(each.guard && { guard: one(each.guard) }), body: one(each.body) }));
  switch (expr.kind) {
    case 'literal':
    case 'local':
    case 'global':
    case 'foreign':
      return expr;
    case 'fun':
    case 'tick':
    case 'annotated':
      return { ...expr, body: one(expr.body) };
    case 'apply':
      return { ...expr, callee: one(expr.callee), arguments: expr.arguments.map(one) };
    case 'let':
      return { ...expr, value: one(expr.value), body: one(expr.body) };
    case 'letrec': {
      const bindings = expr.bindings.map(({ binder, value }) => ({ binder, value: one(value) }));
      return { ...expr, bindings, body: one(expr.body) };
    }
    case 'tuple':
      return { ...expr, parts: expr.parts.map(one) };
    case 'construct':
      return { ...expr, fields: expr.fields.map(one) };
    case 'match':
      return { ...expr, scrutinee: one(expr.scrutinee), cases: inCases(expr.cases) };
    case 'try': {
      const cases = expr.cases && { cases: inCases(expr.cases) };
      return { ...expr, body: one(expr.body), ...cases, handlers: inCases(expr.handlers) };
    }
    case 'primitive':
      return { ...expr, arguments: expr.arguments.map(one) };
    case 'raise':
      return { ...expr, exception: one(expr.exception) };
  }
}
