import type { Expr } from '../core/language.ts';
import { children } from '../core/traverse.ts';

/** What OCaml calls non-expansive: evaluating it calls no function whose result it keeps. */
export function isValue(expr: Expr): boolean {
  if (expr.kind === 'fun') return true;
  if (expr.kind === 'apply' || expr.kind === 'try') return false;
  if (expr.kind === 'primitive') {
    const [first] = expr.arguments;
    if (expr.name === 'lazy') return first?.kind === 'fun' && isValue(first.body);
    return expr.name === 'array' && !first;
  }
  if (expr.kind === 'let' && expr.binder.name === '_') return isValue(expr.body);
  const isCondition = expr.kind === 'match' && expr.written === 'if';
  return children(expr)
    .slice(isCondition ? 1 : 0)
    .every(isValue);
}
