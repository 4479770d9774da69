import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { FALSE, TRUE } from '../data-types.ts';
import type { Case, Expr } from '../language.ts';
import { caseWithoutExtensions } from './extension-patterns.ts';
import type { Lower } from './lower.ts';
import { caseFor } from './outcomes.ts';
import { lowerAlternatives, lowerPattern, type LoweredPattern } from './patterns.ts';
import type { Names } from './names.ts';
import { withSubjectInOrder } from '../order.ts';
import { construct } from '../primitives.ts';
import { matchesAll, throughViews, type Views } from '../views.ts';

/** The cases of a `match` or `function`. With `exception` cases it is a `try`. */
export function lowerMatch(
  scrutinee: Expr,
  { cases: written, keyword, span }: Surface.ExpressionOf<'match' | 'function'>,
  names: Names,
  lower: Lower,
): Expr {
  const cases: Case[] = [];
  const handlers: Case[] = [];
  for (const each of written) {
    const [returned, raised] = [caseFor('value', each), caseFor('exception', each)];
    if (returned) cases.push(...lowerCase(returned, names, lower));
    if (raised) handlers.push(...lowerCase(raised, names, lower));
  }
  if (handlers.length > 0) return { kind: 'try', body: scrutinee, handlers, cases, keyword, span };
  return withSubjectInOrder({ kind: 'match', scrutinee, cases, written: 'match', keyword, span });
}

export function lowerTry(
  { body, cases, keyword, span }: Surface.ExpressionOf<'try'>,
  names: Names,
  lower: Lower,
): Expr {
  const tried = lower(body);
  if (cases.length === 0) return tried;
  return {
    kind: 'try',
    body: tried,
    handlers: cases.flatMap((each) => lowerCase(each, names, lower)),
    keyword,
    span,
  };
}

function lowerCase(whole: Surface.Case, names: Names, lower: Lower): Case[] {
  const written = caseWithoutExtensions(whole);
  // OCaml tries a guard once, after the first side that matches, where separate cases would try it for each.
  const alternatives = written.guard
    ? [lowerPattern(written.pattern, names)]
    : lowerAlternatives(written.pattern, names);
  return alternatives.map((alternative) => {
    const guard = lowerGuard(alternative, written, names, lower);
    const inner = inScope(alternative, names, () => lower(written.body));
    return {
      pattern: alternative.pattern,
      ...(guard && { guard }),
      body: throughViews(alternative.views, inner, inner.span),
    };
  });
}

/** Views that may fail are tried as part of the guard. */
function lowerGuard(
  lowered: LoweredPattern,
  { guard, pattern: { span } }: Surface.Case,
  names: Names,
  lower: Lower,
): Expr | undefined {
  if (!guard && lowered.views.every(({ pattern }) => matchesAll(pattern))) return undefined;
  const copy = lowered.copyViews();
  const test = guard ? inScope(copy, names, () => lower(guard)) : construct(TRUE, [], span);
  return copy.views.reduceRight<Expr>(
    (body, view) =>
      matchesAll(view.pattern)
        ? throughViews([view], body, body.span)
        : tryView(view.value, { pattern: view.pattern, body }, span),
    test,
  );
}

function tryView(scrutinee: Expr, success: Case, span: Span): Expr {
  const failure: Case = { pattern: { kind: 'any', span }, body: construct(FALSE, [], span) };
  return { kind: 'match', scrutinee, cases: [success, failure], written: 'pattern', keyword: span, span };
}

function inScope({ binders }: Views, names: Names, lower: () => Expr): Expr {
  names.bind(binders);
  const lowered = lower();
  names.unbind(binders);
  return lowered;
}
