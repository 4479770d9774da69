import { factsOf, primitivesWhere, type PrimitiveFacts } from '../library/primitives.ts';
import type { Dialect } from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import { constructorNamed, dataType, EXN, FALSE, FLOAT, INT, TRUE, type Constructor } from './data-types.ts';
import type { Expr, ExprOf, Primitive } from './language.ts';
import { apply, local, PARAMETER, syntheticBinder } from './terms.ts';

/** The polymorphic ones, which look inside their operands and raise on a function. */
export const COMPARISONS: ReadonlySet<Primitive> = new Set(primitivesWhere(({ compares }) => compares));

/** A value that needs no definition: a call with all its arguments becomes a piece of the core language. */
export interface BuiltIn {
  readonly arity: number;
  /** `keyword` is the name, and `span` the whole call. */
  expand(operands: readonly Expr[], keyword: Span, span: Span): Expr;
}

export function builtInNamed(name: string, dialect: Dialect): BuiltIn | undefined {
  return BUILT_INS.get(name) ?? (dialect === 'atm' ? PAPER_BUILT_INS.get(name) : undefined);
}

export function builtInNames(dialect: Dialect): string[] {
  return [...BUILT_INS.keys(), ...(dialect === 'atm' ? PAPER_BUILT_INS.keys() : [])];
}

/** Those too that only an `external` can name. */
export function externalNamed(name: string): BuiltIn | undefined {
  return BUILT_INS.get(name) ?? EXTERNALS.get(name);
}

/** With too few operands, it is a function of the rest. */
export function callBuiltIn(builtIn: BuiltIn, operands: readonly Expr[], keyword: Span, span: Span): Expr {
  const { arity } = builtIn;
  if (operands.length >= arity) {
    return apply(builtIn.expand(operands.slice(0, arity), keyword, span), operands.slice(arity), span);
  }
  // The given arguments are evaluated once, from right to left, and not at each later call.
  const given = operands.map((value) => ({ binder: syntheticBinder(PARAMETER, value.span), value }));
  const parameters = Array.from({ length: arity - given.length }, () => syntheticBinder(PARAMETER, keyword));
  const body = builtIn.expand(
    [...given.map(({ binder }) => binder), ...parameters].map(local),
    keyword,
    span,
  );
  return given.reduce<Expr>((inner, binding) => ({ kind: 'let', ...binding, body: inner, span }), {
    kind: 'fun',
    parameters,
    body,
    span,
  });
}

/** `if` and its like, as a match on `true` and `false`. */
export function branch(
  written: ExprOf<'match'>['written'],
  [scrutinee, whenTrue, whenFalse]: readonly [Expr, Expr, Expr],
  keyword: Span,
  span: Span,
): Expr {
  const cases = [
    { pattern: { kind: 'construct', constructor: TRUE, fields: [], span: keyword }, body: whenTrue },
    { pattern: { kind: 'construct', constructor: FALSE, fields: [], span: keyword }, body: whenFalse },
  ] as const;
  return { kind: 'match', scrutinee, cases, written, keyword, span };
}

export function construct(constructor: Constructor, fields: readonly Expr[], span: Span): Expr {
  return { kind: 'construct', constructor, fields, span };
}

function unary(expand: (operand: Expr, keyword: Span, span: Span) => Expr): BuiltIn {
  return { arity: 1, expand: ([operand], keyword, span) => expand(operand as Expr, keyword, span) };
}

function binary(expand: (left: Expr, right: Expr, keyword: Span, span: Span) => Expr): BuiltIn {
  return {
    arity: 2,
    expand: ([left, right], keyword, span) => expand(left as Expr, right as Expr, keyword, span),
  };
}

function primitives(who: PrimitiveFacts['namedBy']): [string, BuiltIn][] {
  return primitivesWhere(({ namedBy }) => namedBy === who).map((name) => [
    name,
    {
      arity: factsOf(name).types.length - 1,
      expand: (operands, keyword, span) => ({ kind: 'primitive', name, arguments: operands, keyword, span }),
    },
  ]);
}

function raising(exception: string): BuiltIn {
  const constructor = constructorNamed(EXN, exception);
  return unary((message, _keyword, span) => ({
    kind: 'raise',
    exception: construct(constructor, [message], span),
    span,
  }));
}

export const RAISE: BuiltIn = unary((exception, _keyword, span) => ({ kind: 'raise', exception, span }));
export const AND = binary((left, right, keyword, span) =>
  branch('&&', [left, right, construct(FALSE, [], keyword)], keyword, span),
);
export const OR = binary((left, right, keyword, span) =>
  branch('||', [left, construct(TRUE, [], keyword), right], keyword, span),
);

const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map([
  ...primitives('anyone'),
  ['&&', AND],
  ['&', AND],
  ['||', OR],
  ['or', OR],
  [
    '|>',
    binary((operand, callee, _keyword, span) => ({ kind: 'apply', callee, arguments: [operand], span })),
  ],
  [
    '@@',
    binary((callee, operand, _keyword, span) => ({ kind: 'apply', callee, arguments: [operand], span })),
  ],
  ['~+', unary((body, _keyword, span) => ({ kind: 'annotated', body, type: dataType(INT), span }))],
  ['~+.', unary((body, _keyword, span) => ({ kind: 'annotated', body, type: dataType(FLOAT), span }))],
  ['raise', RAISE],
  ['raise_notrace', RAISE],
  ['failwith', raising('Failure')],
  ['invalid_arg', raising('Invalid_argument')],
]);

const PAPER_BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(primitives('paper'));

/** Primitives that only an `external` can name. */
const EXTERNALS: ReadonlyMap<string, BuiltIn> = new Map([
  ...primitives('external'),
  ['identity', unary((operand) => operand)],
]);

/** What is a primitive by its own name or by syntax is one as a member of the standard library too. */
export function freeAccessNamed(preludeName: string | undefined): BuiltIn | undefined {
  if (preludeName === undefined) return undefined;
  const [, module, action] = /^(Array|String)\.(?:unsafe_)?(length|get|set)$/.exec(preludeName) ?? [];
  if (module !== undefined) return EXTERNALS.get(`${module}.${action}`);
  // Whether these are still lazy depends on the signatures that they have passed.
  return /^(&&?|\|\||or)$/.test(preludeName) ? undefined : BUILT_INS.get(preludeName);
}
