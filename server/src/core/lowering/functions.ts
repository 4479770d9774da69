import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { rejectMisplaced } from '../attributes.ts';
import { constructorNamed, OPTION, type Label } from '../data-types.ts';
import type { Binder, Case, Expr, Signature } from '../language.ts';
import { lowerMatch } from './cases.ts';
import type { Lower } from './lower.ts';
import { withoutExtensions } from './extension-patterns.ts';
import { lowerPattern, plainBinder, undress } from './patterns.ts';
import { lowerAnnotation } from './types.ts';
import type { Names } from './names.ts';
import { withSubjectInOrder } from '../order.ts';
import { binding, destructure, local, PARAMETER, syntheticBinder } from '../terms.ts';
import { throughViews } from '../views.ts';

/** Names that a pattern binds, and how to put an expression in their scope. */
export interface Bound {
  readonly binders: readonly Binder[];
  readonly wrap: (inner: Expr) => Expr;
}

/** Gathers the parameters of directly nested functions first, so that all their patterns are matched inside. */
export function lowerFunction(
  whole: Surface.ExpressionOf<'fun' | 'function'>,
  names: Names,
  lower: Lower,
): Expr {
  const { span } = whole;
  const parameters: Binder[] = [];
  const labels: (Label | undefined)[] = [];
  const signatures: Signature[] = [];
  const steps: Bound[] = [];

  let rest: Surface.Expression = whole;
  for (
    ;
    (rest.kind === 'fun' || rest.kind === 'annotated' || rest.kind === 'attributed') && isFunction(rest);
    rest = rest.body
  ) {
    if (rest.kind === 'annotated')
      signatures.push({ given: parameters.length, type: lowerAnnotation(rest.type, names) });
    if (rest.kind === 'attributed') rejectMisplaced([rest.attribute]);
    if (rest.kind !== 'fun') continue;
    for (const written of rest.parameters) {
      const step = lowerParameter(written, span, names, lower);
      parameters.push(step.binder);
      labels.push(written.label);
      steps.push(step);
      names.bind(step.binders);
    }
  }

  let innermost: Expr;
  if (rest.kind === 'function') {
    const binder = syntheticBinder(PARAMETER, rest.keyword);
    labels.push(undefined);
    parameters.push(binder);
    innermost = lowerMatch(local(binder), rest, names, lower);
  } else innermost = lower(rest);
  for (const { binders } of steps) names.unbind(binders);

  const body = inTurn(steps).wrap(innermost);
  return {
    kind: 'fun',
    parameters,
    body,
    ...(signatures.length > 0 && { signatures }),
    ...(labels.some(Boolean) && { labels }),
    span,
  };
}

export function withTailModCons(value: Expr, attributes: readonly Surface.Attribute[]): Expr {
  const isAsked = attributes.some(({ name }) => name === 'tail_mod_cons' || name === 'ocaml.tail_mod_cons');
  return isAsked && value.kind === 'fun' ? { ...value, tailModCons: true } : value;
}

export function isFunction(expression: Surface.Expression): boolean {
  if (expression.kind === 'annotated') return isFunction(expression.body);
  if (expression.kind === 'attributed')
    return expression.attribute.name !== 'tick' && isFunction(expression.body);
  return expression.kind === 'fun' || expression.kind === 'function';
}

/** `let written = value in …`. */
export function bindPattern(
  written: Surface.Pattern,
  value: Expr,
  span: Span,
  names: Names,
  lower: Lower,
): Bound {
  const binder = plainBinder(written, names);
  if (binder) {
    return {
      binders: binder.synthetic ? [] : [binder],
      wrap: (body) => ({ kind: 'let', binder, value, body, span }),
    };
  }
  const extended = withoutExtensions(written);
  if (extended) {
    const test = { pattern: { kind: 'any', span }, value: extended.test } as const;
    const held = [test, ...extended.bindings].map((each) =>
      bindPattern(each.pattern, lower(each.value), span, names, lower),
    );
    return inTurn([bindPattern(extended.pattern, value, span, names, lower), ...held]);
  }
  const { pattern, views, binders } = lowerPattern(written, names);
  return {
    binders,
    wrap: (body) => withSubjectInOrder(destructure(value, pattern, throughViews(views, body, span), span)),
  };
}

export function inTurn(steps: readonly Bound[]): Bound {
  return {
    binders: steps.flatMap(({ binders }) => binders),
    wrap: (body) => steps.reduceRight((inner, { wrap }) => wrap(inner), body),
  };
}

function lowerParameter(
  { pattern, label, fallback }: Surface.Parameter,
  span: Span,
  names: Names,
  lower: Lower,
): Bound & { binder: Binder } {
  const unnamed = label?.name ?? PARAMETER;
  const plain = fallback ? undefined : plainBinder(pattern, names);
  const { mark } = undress(pattern);
  const binder = plain?.synthetic
    ? { ...plain, name: unnamed }
    : (plain ?? { ...syntheticBinder(unnamed, pattern.span), ...(mark && { mark }) });
  if (plain) return { binder, binders: plain.synthetic ? [] : [binder], wrap: (inner) => inner };
  const value = fallback ? orElse(binder, lower(fallback)) : local(binder);
  return { binder, ...bindPattern(pattern, value, span, names, lower) };
}

function orElse(option: Binder, fallback: Expr): Expr {
  const { span } = option;
  const given = syntheticBinder(option.name, span);
  const cases: Case[] = [
    {
      pattern: {
        kind: 'construct',
        constructor: constructorNamed(OPTION, 'Some'),
        fields: [binding(given)],
        span,
      },
      body: local(given),
    },
    {
      pattern: { kind: 'construct', constructor: constructorNamed(OPTION, 'None'), fields: [], span },
      body: fallback,
    },
  ];
  return {
    kind: 'match',
    scrutinee: local(option),
    cases,
    written: 'match',
    keyword: span,
    span: { start: span.start, end: fallback.span.end },
  };
}
