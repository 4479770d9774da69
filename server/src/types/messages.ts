import { argumentCount } from '../core/checks.ts';
import { CONS, FLOAT, INT, LIST, OPTION, STRING, type DataType, type Type } from '../core/data-types.ts';
import type { Constructor } from '../core/data-types.ts';
import type { Expr, ExprOf, Pattern, Primitive } from '../core/language.ts';
import { writtenName } from '../core/traverse.ts';
import { LARGEST_TYPE, sizeOfType } from '../core/type-terms.ts';
import type { Problem } from '../text/problem.ts';
import { typePrinter } from './print.ts';
import type { Clash } from './unify.ts';

/** Why a certain type is expected of an expression or pattern. */
export type Reason =
  | { readonly kind: 'context' | 'annotation' | 'guard' | 'raise' | 'no-else' | 'branches' | 'scrutinee' }
  | { readonly kind: 'condition'; readonly of: ExprOf<'match'>['written'] }
  | { readonly kind: 'argument'; readonly callee: Expr }
  | { readonly kind: 'operand'; readonly of: Primitive }
  | { readonly kind: 'field'; readonly of: Constructor; readonly index: number };

export interface Mismatch {
  readonly found: Type;
  readonly expected: Type;
  readonly reason: Reason;
  readonly clash: Clash;
}

export function expressionMismatch(expr: Expr, mismatch: Mismatch): Problem {
  return mismatchProblem(subjectOf(expr), expr, mismatch, hintFor(expr, mismatch));
}

export function patternMismatch(pattern: Pattern, mismatch: Mismatch): Problem {
  const isName = pattern.kind === 'bind' && pattern.pattern.kind === 'any';
  return mismatchProblem(
    isName ? `\`${pattern.binder.name}\`` : 'This pattern',
    pattern,
    mismatch,
    undefined,
  );
}

/** `callee`, of this type, has run out of parameters after `accepted` of the call's arguments. */
export function tooManyArguments(call: ExprOf<'apply'>, type: Type, accepted: number): Problem {
  const subject = subjectOf(call.callee);
  const printed = printer()(type);
  const message =
    accepted === 0
      ? `${subject} has type ${printed}, so it is not a function and cannot be applied.`
      : `${subject} has type ${printed}, so it takes ${argumentCount(accepted)}, but has ${call.arguments.length} here.`;
  return {
    code: 'type',
    message,
    span: call.callee.span,
    hint: 'Is an operator, a `;` or a pair of brackets missing?',
  };
}

/** The argument at `index` has a label that `callee`, of this type, does not take, or lacks one. */
export function wrongLabel(call: ExprOf<'apply'>, type: Type, index: number): Problem {
  const label = call.labels?.[index];
  const argument = label ? `\`${label.optional ? '?' : '~'}${label.name}\`` : 'without a label';
  return {
    code: 'type',
    message: `${subjectOf(call.callee)} has type ${printer()(type)}, so it takes no such argument ${argument}.`,
    span: (call.arguments[index] ?? call).span,
  };
}

function mismatchProblem(
  subject: string,
  { span }: Expr | Pattern,
  mismatch: Mismatch,
  hint: string | undefined,
): Problem {
  const print = printer();
  const [found, expected] = [print(mismatch.found), print(mismatch.expected)];
  const message = `${subject} has type ${found}, but ${demand(mismatch.reason, expected)}.`;
  const advice =
    mismatch.clash === 'circular'
      ? ['That would take a type that contains itself.', hint].join(' ').trim()
      : found === expected
        ? 'These are two different types with the same name.'
        : hint;
  return { code: 'type', message, span, ...(advice && { hint: advice }) };
}

function demand(reason: Reason, expected: string): string {
  switch (reason.kind) {
    case 'context':
      return `${expected} is needed here`;
    case 'annotation':
      return `the annotation says ${expected}`;
    case 'guard':
      return `\`when\` needs ${expected}`;
    case 'raise':
      return `\`raise\` needs ${expected}`;
    case 'no-else':
      return `an \`if\` without \`else\` must give ${expected}`;
    case 'branches':
      return `the branches before it give ${expected}`;
    case 'scrutinee':
      return `the value being matched has type ${expected}`;
    case 'condition':
      return `\`${reason.of}\` needs ${expected}`;
    case 'argument':
      return `${nameOf(reason.callee) ?? 'the function'} expects ${expected}`;
    case 'operand':
      return `\`${reason.of.replace('~', '')}\` expects ${expected}`;
    case 'field':
      if (reason.of !== CONS) return `\`${reason.of.name}\` expects ${expected}`;
      return reason.index === 0
        ? `the list's elements have type ${expected}`
        : `the rest of the list must be ${expected}`;
  }
}

function hintFor(expr: Expr, { found, expected, reason, clash }: Mismatch): string | undefined {
  if (reason.kind === 'no-else') return 'Add an `else` branch.';
  if (expr.kind === 'literal' && is(found, INT) && is(expected, FLOAT))
    return `Did you mean \`${expr.literal.value}.\`?`;
  const operator =
    reason.kind === 'operand'
      ? OTHER_OPERATORS.find(([name, data]) => name === reason.of && is(found, data))
      : undefined;
  if (operator) return `Did you mean \`${operator[2]}\`?`;
  if (found.kind === 'arrow' && expected.kind !== 'arrow' && expr.kind !== 'fun' && clash === 'different') {
    return 'Is an argument missing?';
  }
  if (reason.kind === 'field' && reason.of === CONS) {
    if (reason.index === 0 && is(found, LIST)) return 'To join two lists, use `@`.';
    if (reason.index === 1 && !is(found, LIST)) return '`::` puts one element in front of a list.';
  }
  if (expr.kind === 'tuple' && reason.kind === 'argument' && expected.kind !== 'tuple') {
    return 'Arguments are separated by spaces, not commas.';
  }
  if (is(expected, OPTION) && !is(found, OPTION)) return 'Did you mean to wrap it in `Some`?';
  return undefined;
}

/** An operator, the type that it was wrongly given, and the operator for that type. */
const OTHER_OPERATORS: readonly (readonly [Primitive, DataType, string])[] = [
  ...(['+', '-', '*', '/'] as const).flatMap((name) => [
    [name, FLOAT, `${name}.`] as const,
    [`${name}.`, INT, name] as const,
  ]),
  ['~-', FLOAT, '-.'],
  ['+', STRING, '^'],
  ['+', LIST, '@'],
  ['^', LIST, '@'],
];

function is(type: Type, data: DataType): boolean {
  return type.kind === 'data' && type.data === data;
}

function subjectOf(expr: Expr): string {
  const callee = expr.kind === 'apply' ? nameOf(expr.callee) : undefined;
  if (callee) return `This call of ${callee}`;
  return nameOf(expr) ?? (expr.kind === 'fun' ? 'This function' : 'This expression');
}

function nameOf(expr: Expr): string | undefined {
  const name = writtenName(expr);
  return name && `\`${name}\``;
}

const LONGEST_TYPE = 300;

function printer(): (type: Type) => string {
  const print = typePrinter();
  return (type) => {
    const text = sizeOfType(type) > LARGEST_TYPE ? '…' : print(type);
    return `\`${text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE)}…` : text}\``;
  };
}
