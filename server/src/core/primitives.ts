import type { Dialect } from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import { constructorNamed, dataType, EXN, FALSE, FLOAT, INT, TRUE, type Constructor } from './data-types.ts';
import type { Expr, ExprOf, Primitive } from './language.ts';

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

function primitives(arity: number, names: readonly Primitive[]): [string, BuiltIn][] {
  return names.map((name) => [
    name,
    {
      arity,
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

const AND = binary((left, right, keyword, span) =>
  branch('&&', [left, right, construct(FALSE, [], keyword)], keyword, span),
);
const OR = binary((left, right, keyword, span) =>
  branch('||', [left, construct(TRUE, [], keyword), right], keyword, span),
);

const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map([
  ...primitives(2, ['+', '-', '*', '/', 'mod', 'land', 'lor', 'lxor', 'lsl', 'lsr', 'asr']),
  ...primitives(2, ['+.', '-.', '*.', '/.', '**', '^']),
  ...primitives(2, ['=', '<>', '<', '>', '<=', '>=', '==', '!=', 'compare', 'min', 'max']),
  ...primitives(1, ['~-', '~-.', 'not', 'abs', 'succ', 'pred', 'ignore', 'fst', 'snd']),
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
  ['raise', unary((exception, _keyword, span) => ({ kind: 'raise', exception, span }))],
  ['failwith', raising('Failure')],
  ['invalid_arg', raising('Invalid_argument')],
]);

const PAPER_BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(primitives(1, ['null', 'head', 'tail']));
