// What stands in the place of code that is not followed. `construct` names such code, in the plural.
import type { Span } from '../../text/span.ts';
import { NOTHING } from '../data-types.ts';
import type { Binder, Expr } from '../language.ts';
import { construct as build } from '../primitives.ts';
import { apply, syntheticBinder } from '../terms.ts';

export const EXTENSIONS = 'ppx extensions';

export function unanalysedValue(name: string, construct: string, span: Span): Expr {
  return { kind: 'foreign', name, unanalysed: construct, span };
}

/** One call of unknown code. That may use these locals, so each is mentioned first. */
export function unanalysedCall(name: string, construct: string, locals: readonly Binder[], span: Span): Expr {
  const start = { start: span.start, end: span.start };
  return locals.reduceRight(
    (rest, binder) => afterEffect({ kind: 'local', binder, span: start }, rest),
    apply(unanalysedValue(name, construct, span), [build(NOTHING, [], span)], span),
  );
}

export function afterEffect(effect: Expr, body: Expr): Expr {
  return { kind: 'let', binder: syntheticBinder('_', effect.span), value: effect, body, span: body.span };
}
