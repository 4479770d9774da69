import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { rejectMisplaced, tickOf } from '../attributes.ts';
import { boxedInteger, literalOf, typeError } from '../checks.ts';
import { constructorNamed, EXN, NOTHING } from '../data-types.ts';
import { letException } from '../exceptions.ts';
import type { Binder, Expr } from '../language.ts';
import { forLoop, whileLoop } from './loops.ts';
import { lowerBindings, within } from './bindings.ts';
import { lowerCall } from './calls.ts';
import { lowerMatch, lowerTry } from './cases.ts';
import type { Lower } from './lower.ts';
import {
  lowerAssignment,
  lowerConstructor,
  lowerField,
  lowerIndexing,
  lowerList,
  lowerRecord,
} from './data.ts';
import { lowerException } from './declarations.ts';
import { lowerEffectHandler } from './effects.ts';
import { lowerExtended, lowerExtension } from './extensions.ts';
import { isFunction, lowerFunction, withTailModCons } from './functions.ts';
import { assignVariable } from './objects/methods.ts';
import { lowerLetModule, lowerOpen, lowerPack } from './modules.ts';
import { lowerObject } from './objects.ts';
import { lowerCopy } from './objects/self.ts';
import { plainBinder } from './patterns.ts';
import { lowerAnnotation, withAbstractTypes } from './types.ts';
import type { Names } from './names.ts';
import { withBindingsInOrder } from '../order.ts';
import { branch, construct } from '../primitives.ts';
import { integer, local, primitive, syntheticBinder } from '../terms.ts';

/** From surface expressions to the core language: one rule for each piece of syntax. */
export function lowerExpr(expression: Surface.Expression, names: Names): Expr {
  const { span } = expression;
  const lower: Lower = (inner) => lowerExpr(inner, names);
  switch (expression.kind) {
    case 'constant':
      return boxedInteger(expression) ?? { kind: 'literal', literal: literalOf(expression), span };
    case 'variable':
    case 'apply':
    case 'new':
    case 'send':
      return lowerCall(expression, names, lower);
    case 'labelled':
      throw typeError('Only an argument of a function can have a label.', span);
    case 'constructor':
      return lowerConstructor(expression, names, lower);
    case 'tuple':
      return { kind: 'tuple', parts: expression.parts.map(lower), span };
    case 'list':
      return lowerList(expression, names, lower);
    case 'array':
      return primitive(
        'array',
        expression.elements.map(lower),
        { start: span.start, end: span.start + 2 },
        span,
      );
    case 'record':
      return lowerRecord(expression, names, lower);
    case 'field':
      return lowerField(expression, names, lower);
    case 'index':
      return lowerIndexing(expression, undefined, span, names, lower);
    case 'assign':
      return assignVariable(expression, names, lower) ?? lowerAssignment(expression, names, lower);
    case 'lazy': {
      const { keyword } = expression;
      const parameters = [syntheticBinder('_', keyword)];
      return primitive(
        'lazy',
        [{ kind: 'fun', parameters, body: lower(expression.body), span }],
        keyword,
        span,
      );
    }
    case 'assert':
      return lowerAssertion(expression, names);
    case 'while':
      return whileLoop(lower(expression.condition), lower(expression.body), expression);
    case 'for':
      return lowerFor(expression, names);
    case 'try':
      return lowerEffectHandler(expression, lower) ?? lowerTry(expression, names, lower);
    case 'open':
      return lowerOpen(expression, names, lower);
    case 'let-module':
      return lowerLetModule(expression, names, lower);
    case 'pack':
      return lowerPack(expression, names, lower);
    case 'object':
      return lowerObject(expression, names, lower);
    case 'copy':
      return lowerCopy(expression, names, lower);
    case 'extended':
      return lowerExtended(expression, lower);
    case 'refutation':
      return failedAssertion(span, span);
    case 'let-exception':
      return letException(lowerException(expression.constructor, names), span, (made) =>
        names.withException(made, () => lower(expression.body)),
      );
    case 'let-operator':
      return withBindingsInOrder(lower(expandBindingOperators(expression)), expression.bindings.length - 1);
    case 'abstracting':
      return withAbstractTypes(
        expression.types.map(({ name }) => name),
        names,
        () => lower(expression.body),
      );
    case 'fun':
    case 'function':
      return lowerFunction(expression, names, lower);
    case 'fix':
      return lowerFix(expression, names);
    case 'let':
      return within(lowerBindings(expression, span, names, lower), names, () => lower(expression.body));
    case 'if': {
      const { keyword, condition, consequent, alternative } = expression;
      const test = lowerExpr(condition, names);
      const whenTrue = lower(consequent);
      const whenFalse = alternative ? lower(alternative) : construct(NOTHING, [], keyword);
      return branch('if', [test, whenTrue, whenFalse], keyword, span);
    }
    case 'match':
      return (
        lowerEffectHandler(expression, lower) ??
        lowerMatch(lower(expression.scrutinee), expression, names, lower)
      );
    case 'sequence':
      return expression.effects.map(lower).reduceRight<Expr>((body, value, index) => {
        const rest = index === 0 ? span : { start: value.span.start, end: span.end };
        return { kind: 'let', binder: syntheticBinder('_', value.span), value, body, span: rest };
      }, lower(expression.result));
    case 'extension':
      return lowerExtension(expression, names);
    case 'annotated':
      return lowerAnnotated(expression.body, expression.type, names);
    case 'attributed': {
      rejectMisplaced([expression.attribute]);
      const body = withTailModCons(lower(expression.body), [expression.attribute]);
      const amount = tickOf(expression.attribute);
      return amount === undefined ? body : { kind: 'tick', amount, body, span };
    }
  }
}

/** A function keeps its annotation inside, so that it is still a `fun`. */
function lowerAnnotated(written: Surface.Expression, annotation: Surface.TypeExpression, names: Names): Expr {
  if (annotation.kind === 'polymorphic' && !annotation.variables[0]?.startsWith("'"))
    return withAbstractTypes(annotation.variables, names, () =>
      lowerAnnotated(written, annotation.body, names),
    );
  const type = lowerAnnotation(annotation, names);
  const body = lowerExpr(written, names);
  if (body.kind !== 'fun') return { kind: 'annotated', body, type, span: body.span };
  return { ...body, signatures: [{ given: 0, type }, ...(body.signatures ?? [])] };
}

function lowerAssertion({ body, keyword, span }: Surface.ExpressionOf<'assert'>, names: Names): Expr {
  const failure = failedAssertion(keyword, span);
  if (body.kind === 'constructor' && body.name.name === 'false') return failure;
  return branch('if', [lowerExpr(body, names), construct(NOTHING, [], keyword), failure], keyword, span);
}

/** Items do not know where they are in their file, so the exception holds no place. */
function failedAssertion(keyword: Span, span: Span): Expr {
  const file: Expr = { kind: 'literal', literal: { type: 'string', value: '' }, span: keyword };
  const place: Expr = {
    kind: 'tuple',
    parts: [file, integer(0, keyword), integer(0, keyword)],
    span: keyword,
  };
  return {
    kind: 'raise',
    exception: construct(constructorNamed(EXN, 'Assert_failure'), [place], keyword),
    span,
  };
}

function lowerFor(written: Surface.ExpressionOf<'for'>, names: Names): Expr {
  const index = plainBinder(written.index, names);
  if (!index) throw typeError('A `for` needs a name here, not a pattern.', written.index.span);
  const range = [lowerExpr(written.first, names), lowerExpr(written.last, names)] as const;
  names.bind([index]);
  const body = lowerExpr(written.body, names);
  names.unbind([index]);
  return forLoop(index, range, body, written);
}

/** `let* a = x and* b = y in e` is `( let* ) (( and* ) x y) (fun (a, b) -> e)`. */
function expandBindingOperators({
  bindings,
  body,
  span,
}: Surface.ExpressionOf<'let-operator'>): Surface.Expression {
  for (const { attributes } of bindings) rejectMisplaced(attributes);
  const applied = (
    operator: Surface.Name,
    operands: Surface.Expression[],
    end: number,
  ): Surface.Expression => ({
    kind: 'apply',
    callee: { kind: 'variable', ...operator },
    arguments: operands,
    span: { start: span.start, end },
  });
  const { operator, pattern, value } = bindings.reduce((left, right) => ({
    ...left,
    pattern: {
      kind: 'tuple',
      parts: [left.pattern, right.pattern],
      span: { start: left.pattern.span.start, end: right.pattern.span.end },
    },
    value: applied(right.operator, [left.value, right.value], right.value.span.end),
  }));
  return applied(operator, [value, { kind: 'fun', parameters: [{ pattern }], body, span }], span.end);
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
