import type * as Surface from '../syntax/surface.ts';
import { unsupported } from '../syntax/unsupported.ts';
import type { Span } from '../text/span.ts';
import { rejectMisplaced, tickOf } from './attributes.ts';
import { checkDistinct, literalOf, typeError, wrongFieldCount } from './checks.ts';
import { CONS, NIL, NOTHING, type Type } from './data-types.ts';
import type { Binder, Binding, Case, Expr, ExprOf, Pattern, Signature } from './language.ts';
import { lowerPattern, plainBinder, syntheticBinder, undress } from './lower-patterns.ts';
import { lowerAnnotation } from './lower-types.ts';
import type { Names } from './names.ts';
import { branch, construct, type BuiltIn } from './primitives.ts';
import { Rejection } from './rejection.ts';

/** From surface expressions to the core language: one rule for each piece of syntax. */
export function lowerExpr(expression: Surface.Expression, names: Names): Expr {
  const { span } = expression;
  switch (expression.kind) {
    case 'constant':
      return { kind: 'literal', literal: literalOf(expression), span };
    case 'variable':
    case 'apply':
      return lowerCall(expression, [], span, names);
    case 'constructor':
      return lowerConstructor(expression, names);
    case 'tuple':
      return { kind: 'tuple', parts: lowerAll(expression.parts, names), span };
    case 'list':
      return lowerAll(expression.elements, names).reduceRight(
        (rest, first, index) =>
          construct(CONS, [first, rest], index === 0 ? span : { start: first.span.start, end: span.end }),
        construct(NIL, [], { start: span.end - 1, end: span.end }),
      );
    case 'fun':
    case 'function':
      return lowerFunction(expression, names);
    case 'fix':
      return lowerFix(expression, names);
    case 'let':
      for (const { attributes } of expression.bindings) rejectMisplaced(attributes);
      return expression.recursive ? lowerLetRec(expression, names) : lowerLet(expression, names);
    case 'if': {
      const { keyword, condition, consequent, alternative } = expression;
      const test = lowerExpr(condition, names);
      const whenTrue = lowerExpr(consequent, names);
      const whenFalse = alternative ? lowerExpr(alternative, names) : construct(NOTHING, [], keyword);
      return branch('if', [test, whenTrue, whenFalse], keyword, span);
    }
    case 'match':
      return lowerMatch(lowerExpr(expression.scrutinee, names), expression, names);
    case 'sequence':
      return lowerAll(expression.effects, names).reduceRight<Expr>(
        (body, value, index) => {
          const rest = index === 0 ? span : { start: value.span.start, end: span.end };
          return { kind: 'let', binder: syntheticBinder('_', value.span), value, body, span: rest };
        },
        lowerExpr(expression.result, names),
      );
    case 'annotated':
      return annotate(lowerExpr(expression.body, names), lowerAnnotation(expression.type, names));
    case 'attributed': {
      rejectMisplaced([expression.attribute]);
      const body = lowerExpr(expression.body, names);
      const amount = tickOf(expression.attribute);
      return amount === undefined ? body : { kind: 'tick', amount, body, span };
    }
  }
}

/** The bindings of a `let rec`. Their binders stay in scope. */
export function lowerRecursive(bindings: readonly Surface.Binding[], names: Names): Binding[] {
  const named = bindings.map(({ pattern, value }) => {
    const binder = plainBinder(pattern, names);
    if (binder && !binder.synthetic) return { binder, value };
    throw typeError('`let rec` needs a name here, not a pattern.', pattern.span);
  });
  const binders = named.map(({ binder }) => binder);
  checkDistinct(binders, 'this `let rec`');
  names.bind(binders);
  return named.map(({ binder, value }) => ({ binder, value: lowerRecursiveValue(value, binder, names) }));
}

/** The value of a binding without `rec`. */
export function lowerValue({ pattern, value }: Surface.Binding, names: Names): Expr {
  const { bare } = undress(pattern);
  names.beingDefined.push(bare.kind === 'variable' ? bare.name : '');
  const lowered = lowerExpr(value, names);
  names.beingDefined.pop();
  return lowered;
}

export function destructure(scrutinee: Expr, pattern: Pattern, body: Expr, span: Span): Expr {
  return {
    kind: 'match',
    scrutinee,
    cases: [{ pattern, body }],
    written: 'pattern',
    keyword: pattern.span,
    span,
  };
}

export function local(binder: Binder): Expr {
  return { kind: 'local', binder, span: binder.span };
}

function lowerAll(expressions: readonly Surface.Expression[], names: Names): Expr[] {
  return expressions.map((expression) => lowerExpr(expression, names));
}

/** `callee` applied to `operands`, of which there may be none. */
function lowerCall(
  callee: Surface.Expression,
  operands: readonly Surface.Expression[],
  span: Span,
  names: Names,
): Expr {
  if (callee.kind === 'apply')
    return lowerCall(callee.callee, [...callee.arguments, ...operands], span, names);
  if (callee.kind === 'constructor' && !callee.argument) {
    const constructor = names.constructorNamed(callee.name);
    if (operands.length === constructor.fields.length && operands.length > 1) {
      const hint = `Write \`${constructor.name} (${operands.map(() => '…').join(', ')})\`.`;
      throw typeError(`\`${constructor.name}\` takes its arguments in brackets, with commas.`, span, hint);
    }
    if (operands.length > 1) throw wrongFieldCount(constructor, operands.length, span);
  }
  if (callee.kind !== 'variable') return apply(lowerExpr(callee, names), lowerAll(operands, names), span);

  const value = names.value(callee);
  if (value.kind !== 'built-in') {
    const name: Expr =
      value.kind === 'local'
        ? { kind: 'local', binder: value.binder, span: callee.span }
        : { kind: 'global', name: callee.name, span: callee.span };
    return apply(name, lowerAll(operands, names), span);
  }
  const [left, right, ...others] = operands;
  if (left && right && callee.name === '|>') return lowerCall(right, [left, ...others], span, names);
  if (left && right && callee.name === '@@') return lowerCall(left, [right, ...others], span, names);
  return callBuiltIn(value.builtIn, lowerAll(operands, names), callee.span, span);
}

function apply(callee: Expr, operands: readonly Expr[], span: Span): Expr {
  return operands.length === 0 ? callee : { kind: 'apply', callee, arguments: operands, span };
}

function callBuiltIn(builtIn: BuiltIn, operands: readonly Expr[], keyword: Span, span: Span): Expr {
  const { arity } = builtIn;
  if (operands.length >= arity) {
    return apply(builtIn.expand(operands.slice(0, arity), keyword, span), operands.slice(arity), span);
  }
  // The given arguments are evaluated once, and not at each later call.
  const given = operands.map((value) => ({ binder: syntheticBinder(PARAMETER, value.span), value }));
  const parameters = Array.from({ length: arity - given.length }, () => syntheticBinder(PARAMETER, keyword));
  const body = builtIn.expand(
    [...given.map(({ binder }) => binder), ...parameters].map(local),
    keyword,
    span,
  );
  return given.reduceRight<Expr>((inner, binding) => ({ kind: 'let', ...binding, body: inner, span }), {
    kind: 'fun',
    parameters,
    body,
    span,
  });
}

/** The name of a parameter that the user gave none. */
const PARAMETER = 'arg';

function lowerConstructor({ name, argument, span }: Surface.ExpressionOf<'constructor'>, names: Names): Expr {
  const constructor = names.constructorNamed(name);
  const arity = constructor.fields.length;
  const fields = argument?.kind === 'tuple' && arity > 1 ? argument.parts : argument ? [argument] : [];
  if (fields.length !== arity) throw wrongFieldCount(constructor, fields.length, span);
  return construct(constructor, lowerAll(fields, names), span);
}

/** Gathers the parameters of directly nested functions first, so that all their patterns are matched inside. */
function lowerFunction(whole: Surface.ExpressionOf<'fun' | 'function'>, names: Names): Expr {
  const parameters: Binder[] = [];
  const signatures: Signature[] = [];
  const matched: { binder: Binder; pattern: Pattern }[] = [];
  const bound: Binder[] = [];
  let rest: Surface.Expression = whole;
  for (; rest.kind !== 'function' && 'body' in rest && isFunction(rest); rest = rest.body) {
    if (rest.kind === 'annotated')
      signatures.push({ given: parameters.length, type: lowerAnnotation(rest.type, names) });
    if (rest.kind === 'attributed') rejectMisplaced([rest.attribute]);
    if (rest.kind !== 'fun') continue;
    for (const written of rest.parameters) {
      const { binder, pattern, binders } = lowerParameter(written, names);
      parameters.push(binder);
      bound.push(...binders);
      if (pattern) matched.push({ binder, pattern });
    }
  }

  names.bind(bound);
  let innermost: Expr;
  if (rest.kind === 'function') {
    const binder = syntheticBinder(PARAMETER, rest.keyword);
    parameters.push(binder);
    innermost = lowerMatch(local(binder), rest, names);
  } else innermost = lowerExpr(rest, names);
  names.unbind(bound);

  const { span } = whole;
  const body = matched.reduceRight(
    (inner, { binder, pattern }) => destructure(local(binder), pattern, inner, span),
    innermost,
  );
  return { kind: 'fun', parameters, body, ...(signatures.length > 0 && { signatures }), span };
}

function isFunction(expression: Surface.Expression): boolean {
  if (expression.kind === 'annotated') return isFunction(expression.body);
  if (expression.kind === 'attributed')
    return expression.attribute.name !== 'tick' && isFunction(expression.body);
  return expression.kind === 'fun' || expression.kind === 'function';
}

function lowerParameter(
  written: Surface.Pattern,
  names: Names,
): { binder: Binder; pattern?: Pattern; binders: readonly Binder[] } {
  const plain = plainBinder(written, names);
  if (plain?.synthetic) return { binder: { ...plain, name: PARAMETER }, binders: [] };
  if (plain) return { binder: plain, binders: [plain] };
  const { mark } = undress(written);
  const binder = { ...syntheticBinder(PARAMETER, written.span), ...(mark && { mark }) };
  return { binder, ...lowerPattern(written, names) };
}

/** A function keeps its annotation inside, so that it is still a `fun`. */
function annotate(body: Expr, type: Type): Expr {
  if (body.kind !== 'fun') return { kind: 'annotated', body, type, span: body.span };
  return { ...body, signatures: [{ given: 0, type }, ...(body.signatures ?? [])] };
}

function lowerMatch(
  scrutinee: Expr,
  written: Surface.ExpressionOf<'match' | 'function'>,
  names: Names,
): Expr {
  const cases = written.cases.map((each) => lowerCase(each, names));
  return { kind: 'match', scrutinee, cases, written: 'match', keyword: written.keyword, span: written.span };
}

function lowerCase(written: Surface.Case, names: Names): Case {
  const { pattern, binders } = lowerPattern(written.pattern, names);
  names.bind(binders);
  const guard = written.guard && lowerExpr(written.guard, names);
  const body = lowerExpr(written.body, names);
  names.unbind(binders);
  return guard ? { pattern, guard, body } : { pattern, body };
}

function lowerLet({ bindings, body, span }: Surface.ExpressionOf<'let'>, names: Names): Expr {
  // Every value is lowered before any name is bound, so `let x = y and y = x` can become nested `let`s.
  const steps = bindings.map((binding): { binders: readonly Binder[]; wrap: (inner: Expr) => Expr } => {
    const value = lowerValue(binding, names);
    const binder = plainBinder(binding.pattern, names);
    if (binder) {
      const binders = binder.synthetic ? [] : [binder];
      return { binders, wrap: (inner) => ({ kind: 'let', binder, value, body: inner, span }) };
    }
    const { pattern, binders } = lowerPattern(binding.pattern, names);
    return { binders, wrap: (inner) => destructure(value, pattern, inner, span) };
  });
  const bound = steps.flatMap(({ binders }) => binders);
  checkDistinct(bound, 'this `let`');
  names.bind(bound);
  const innermost = lowerExpr(body, names);
  names.unbind(bound);
  return steps.reduceRight((inner, { wrap }) => wrap(inner), innermost);
}

function lowerLetRec(written: Surface.ExpressionOf<'let'>, names: Names): Expr {
  const bindings = lowerRecursive(written.bindings, names);
  const body = lowerExpr(written.body, names);
  names.unbind(bindings.map(({ binder }) => binder));
  return { kind: 'letrec', bindings, body, span: written.span };
}

function lowerFix({ name, body, span }: Surface.ExpressionOf<'fix'>, names: Names): Expr {
  const binder: Binder = { ...name };
  if (!isFunction(body)) {
    throw typeError(
      'What follows `fix` must be a function.',
      body.span,
      `Write \`fix ${name.name}. λx. …\`.`,
    );
  }
  names.bind([binder]);
  const value = lowerExpr(body, names);
  names.unbind([binder]);
  return { kind: 'letrec', bindings: [{ binder, value }], body: local(binder), span };
}

function lowerRecursiveValue(written: Surface.Expression, binder: Binder, names: Names): ExprOf<'fun'> {
  const value = lowerExpr(written, names);
  if (value.kind === 'fun') return value;
  throw new Rejection(unsupported('a `let rec` of anything but a function', binder.span));
}
