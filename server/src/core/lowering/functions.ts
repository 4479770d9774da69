import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { rejectMisplaced } from '../attributes.ts';
import { constructorNamed, OPTION, type Label, type Type } from '../data-types.ts';
import type { Binder, Case, Expr, Signature } from '../language.ts';
import { lowerMatch, type Lower } from './cases.ts';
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
  type?: Type,
): Expr {
  const { span } = whole;
  const parameters: Binder[] = [];
  const labels: (Label | undefined)[] = [];
  const signatures: Signature[] = [];
  const steps: Bound[] = [];
  let expected = type;

  function nextParameterType(label: Label | undefined): Type | undefined {
    const arrow = expected?.kind === 'arrow' && expected.label?.name === label?.name ? expected : undefined;
    expected = arrow?.to;
    labels.push(label);
    return label?.optional ? undefined : arrow?.from;
  }

  let rest: Surface.Expression = whole;
  for (
    ;
    (rest.kind === 'fun' || rest.kind === 'annotated' || rest.kind === 'attributed') && isFunction(rest);
    rest = rest.body
  ) {
    if (rest.kind === 'annotated') {
      expected = lowerAnnotation(rest.type, names);
      signatures.push({ given: parameters.length, type: expected });
    }
    if (rest.kind === 'attributed') rejectMisplaced([rest.attribute]);
    if (rest.kind !== 'fun') continue;
    for (const written of rest.parameters) {
      const step = lowerParameter(written, nextParameterType(written.label), span, names, lower);
      parameters.push(step.binder);
      steps.push(step);
      names.bind(step.binders);
    }
  }

  let innermost: Expr;
  if (rest.kind === 'function') {
    const binder = syntheticBinder(PARAMETER, rest.keyword);
    const matched = nextParameterType(undefined);
    if (matched) names.evidentTypes.set(binder, matched);
    parameters.push(binder);
    innermost = lowerMatch(local(binder), rest, names, lower, expected);
  } else innermost = lower(rest, expected);
  for (const { binders } of steps) names.unbind(binders);

  const body = steps.reduceRight((inner, { wrap }) => wrap(inner), innermost);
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
export function bindPattern(written: Surface.Pattern, value: Expr, span: Span, names: Names): Bound {
  const expected = names.evidentTypeOf(value);
  const binder = plainBinder(written, names);
  if (binder) {
    if (expected) names.evidentTypes.set(binder, expected);
    return {
      binders: binder.synthetic ? [] : [binder],
      wrap: (body) => ({ kind: 'let', binder, value, body, span }),
    };
  }
  const { pattern, views, binders } = lowerPattern(written, names, { expected });
  return {
    binders,
    wrap: (body) => withSubjectInOrder(destructure(value, pattern, throughViews(views, body, span), span)),
  };
}

function lowerParameter(
  { pattern, label, fallback }: Surface.Parameter,
  type: Type | undefined,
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
  if (type) names.evidentTypes.set(binder, type);
  if (plain) return { binder, binders: plain.synthetic ? [] : [binder], wrap: (inner) => inner };
  const value = fallback ? orElse(binder, lower(fallback)) : local(binder);
  return { binder, ...bindPattern(pattern, value, span, names) };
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
