import { typeError } from '../checks.ts';
import type { Binder, Binding, Expr } from '../language.ts';
import { children, freeBinders } from '../traverse.ts';

/** A `let rec` may store its own names in data and functions, but may not look at them before they exist. */
export function checkRecursiveValues(bindings: readonly Binding[]): void {
  const pending = new Set<Binder>(bindings.map(({ binder }) => binder));
  for (const { binder, value } of bindings) {
    if (!(value.kind === 'local' && pending.has(value.binder)) && onlyStores(value, pending)) continue;
    throw typeError(
      `\`${binder.name}\` needs a value of this \`let rec\` before there is one.`,
      binder.span,
      'Make it a function.',
    );
  }
}

const STORING = new Set(['ref', 'cell', 'array', 'lazy']);

function onlyStores(expr: Expr, pending: ReadonlySet<Binder>): boolean {
  if (expr.kind === 'fun' || expr.kind === 'local') return true;
  const isFree = (part: Expr): boolean => !freeBinders(part).some((binder) => pending.has(binder));
  const stores =
    ['construct', 'tuple', 'let', 'letrec', 'annotated', 'tick'].includes(expr.kind) ||
    (expr.kind === 'primitive' && STORING.has(expr.name)) ||
    (expr.kind === 'match' && expr.written === 'pattern' && isFree(expr.scrutinee));
  return stores ? children(expr).every((part) => onlyStores(part, pending)) : isFree(expr);
}
