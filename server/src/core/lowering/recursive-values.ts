import { typeError } from '../checks.ts';
import type { Inquiry } from '../inquiry.ts';
import type { Binder, Binding, Expr } from '../language.ts';
import { apply, syntheticBinder } from '../terms.ts';
import { children, freeBinders } from '../traverse.ts';
import { unanalysedValue } from './unanalysed.ts';

/**
 * A `let rec` may store its own names in data and functions, but may not look at them before they exist. OCaml may
 * know that of code that we do not see, such as a ppx or a library's record. Such a value is an unknown.
 */
export function withRecursiveValuesChecked(bindings: readonly Binding[], inquiry: Inquiry): Binding[] {
  const pending = new Set<Binder>(bindings.map(({ binder }) => binder));
  return bindings.map(({ binder, value }) => {
    if (!(value.kind === 'local' && pending.has(value.binder)) && onlyStores(value, pending))
      return { binder, value };
    const message = `\`${binder.name}\` needs a value of this \`let rec\` before there is one.`;
    inquiry.tolerate(typeError(message, binder.span, 'Make it a function.'));
    const { span } = value;
    const code: Expr = { kind: 'fun', parameters: [syntheticBinder('_', span)], body: value, span };
    const unknown = unanalysedValue(
      binder.name,
      'the values of a `let rec` that are computed from themselves',
      binder.span,
    );
    return { binder, value: apply(unknown, [code], span) };
  });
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
