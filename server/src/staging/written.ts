import { CONS, isRecord, NIL, OPTION } from '../core/data-types.ts';
import type { Binding, Expr, ExprOf, Primitive } from '../core/language.ts';
import { PARAMETER } from '../core/terms.ts';
import { casesOf, children } from '../core/traverse.ts';
import { contains, type Span } from '../text/span.ts';
import type { DynamicOperator } from './report.ts';

// What the user wrote for a core expression. Lowering gives what it invents the span of what it stands for.

/** The elements, if this was written `[a; b]`: then the `[]` at its end is only the closing bracket. */
export function listElements(list: ExprOf<'construct'>): Expr[] | undefined {
  const elements: Expr[] = [];
  let cell: Expr = list;
  while (cell.kind === 'construct' && cell.constructor === CONS) {
    const [element, rest] = cell.fields as readonly [Expr, Expr];
    const opensBracket = cell.span.start < element.span.start;
    if (opensBracket !== (cell === list)) return undefined;
    elements.push(element);
    cell = rest;
  }
  const isBracket =
    cell.kind === 'construct' && cell.constructor === NIL && cell.span.end - cell.span.start === 1;
  return isBracket && elements.length > 0 ? elements : undefined;
}

/**
 * The subterms that lowering made up: the `false` of `&&`, a missing `else`, the `Failure` of `failwith`, the
 * machinery of a loop, an omitted optional argument, the tests of a range or an array pattern.
 */
export function inventedParts(expr: Expr): Expr[] {
  if (expr.kind === 'raise' && isAssertion(expr)) return subterms(expr.exception);
  if (expr.kind === 'raise') return sameSpan(expr.exception.span, expr.span) ? [expr.exception] : [];
  if (expr.kind === 'primitive') return expr.name === 'lazy' ? [...expr.arguments] : [];
  if (expr.kind === 'letrec') return loopParts(expr);
  if (expr.kind === 'apply') return expr.arguments.filter((argument) => isOptionalWrapping(argument, expr));
  if (expr.kind !== 'match' && expr.kind !== 'try') return [];
  const branches = casesOf(expr).flatMap(({ pattern, guard, body }) => [
    ...(sameSpan(body.span, expr.keyword) ? [body] : []),
    // A pattern with a guard of our making has its names bound again at the start of the body.
    ...(guard ? [guard, ...viewsIn(body, pattern.span)].flatMap(subterms) : []).filter(({ span }) =>
      contains(pattern.span, span),
    ),
  ]);
  const failure = failureOfAssertion(expr);
  return failure ? [...branches, ...subterms(failure)] : branches;
}

/** The `if` that a loop or an assertion has become, and the keyword that it stands for. */
export function disguisedTest(expr: Expr): readonly [Expr, string] | undefined {
  if (expr.kind === 'match') return failureOfAssertion(expr) && [expr, 'assert'];
  const [binding] = expr.kind === 'letrec' ? expr.bindings : [];
  return binding?.value.kind === 'fun' && binding.value.loop
    ? [binding.value.body, binding.binder.name]
    : undefined;
}

function loopParts({ bindings: [binding], body: start }: ExprOf<'letrec'>): Expr[] {
  const round = binding?.value;
  if (round?.kind !== 'fun' || !round.loop || round.body.kind !== 'match') return [];
  const { scrutinee: test, cases, keyword } = round.body;
  const again = cases.flatMap(({ body }) => (body.kind === 'let' ? subterms(body.body) : []));
  const counting = sameSpan(test.span, keyword) ? [test, ...children(test).slice(0, 1)] : [];
  return [
    round,
    start,
    ...children(start).filter(({ span }) => sameSpan(span, keyword)),
    ...again,
    ...counting,
  ];
}

function failureOfAssertion(expr: ExprOf<'match' | 'try'>): Expr | undefined {
  const last = expr.kind === 'match' ? expr.cases.at(-1)?.body : undefined;
  return last?.kind === 'raise' && sameSpan(last.exception.span, expr.keyword) ? last : undefined;
}

function isAssertion({ exception, span }: ExprOf<'raise'>): boolean {
  return (
    exception.kind === 'construct' &&
    exception.constructor.name === 'Assert_failure' &&
    exception.span.start === span.start
  );
}

function isOptionalWrapping(argument: Expr, call: ExprOf<'apply'>): boolean {
  if (argument.kind !== 'construct' || argument.constructor.data !== OPTION) return false;
  return [call, call.callee, ...argument.fields].some(({ span }) => sameSpan(span, argument.span));
}

function viewsIn(body: Expr, pattern: Span): Expr[] {
  const views: Expr[] = [];
  for (
    let rest: Expr | undefined = body;
    rest?.kind === 'let' || rest?.kind === 'match';
    rest = children(rest).at(-1)
  ) {
    const [view] = children(rest);
    if (!view || !contains(pattern, view.span)) break;
    views.push(view);
  }
  return views;
}

function subterms(expr: Expr): Expr[] {
  const all = [expr];
  for (const each of all) for (const part of children(each)) all.push(part);
  return all;
}

export function isInventedName(expr: Expr): boolean {
  return expr.kind === 'local' && expr.binder.synthetic === true;
}

/** The operator at the root of an expression, if the user wrote one. `binding` is the one that names it. */
export function writtenOperator(expr: Expr, binding: Binding | undefined): DynamicOperator | undefined {
  switch (expr.kind) {
    case 'fun':
      return isSection(expr) ? undefined : { name: 'fun', span: funKeyword(expr, binding) };
    case 'apply':
      return { name: 'apply', span: calleeSpan(expr) };
    case 'primitive':
      return primitiveOperator(expr);
    case 'try':
      return { name: expr.cases ? 'match' : 'try', span: expr.keyword };
    case 'match':
      return expr.written === 'pattern' || isDefault(expr)
        ? undefined
        : { name: expr.written, span: expr.keyword };
    case 'tuple':
      return { name: ',', span: between(expr.parts) };
    case 'construct': {
      const { name } = expr.constructor;
      if (isRecord(expr.constructor)) return { name: '{', span: leading(expr.span, 1) };
      if (expr.constructor !== CONS) return { name, span: leading(expr.span, name.length) };
      return { name, span: listElements(expr) ? leading(expr.span, 1) : between(expr.fields) };
    }
    case 'raise':
      return raiseOperator(expr);
    case 'literal':
    case 'local':
    case 'global':
    case 'foreign':
    case 'let':
    case 'letrec':
    case 'tick':
    case 'annotated':
      return undefined;
  }
}

/** The keyword, if this was written `fix f. e` and not `let rec`. */
export function fixKeyword({ bindings, body, span }: ExprOf<'letrec'>): Span | undefined {
  return bindings.some(({ binder }) => sameSpan(body.span, binder.span))
    ? leading(span, 'fix'.length)
    : undefined;
}

const INDEXING: Partial<Record<Primitive, string>> = {
  'Array.get': '.()',
  'Array.set': '.()<-',
  'String.get': '.[]',
};

function primitiveOperator(primitive: ExprOf<'primitive'>): DynamicOperator | undefined {
  const {
    name,
    keyword: span,
    arguments: [first],
  } = primitive;
  const isOnField = first !== undefined && isInventedName(first) && first.span.start <= span.start;
  const isSectionBody = first?.kind === 'local' && isOnField && first.binder.name === PARAMETER;
  if (isSectionBody) return { name, span };
  if (name === 'cell' || (name === 'ref' && sameSpan(span, primitive.span))) return undefined;
  // A field is read with no operator.
  if (name === '!' && first && first.span.start <= span.start) return undefined;
  if (name === 'array') return { name: '[|', span: leading(primitive.span, 2) };
  if (name === ':=' && isOnField) return { name: '<-', span };
  return isOnField && sameSpan(span, primitive.span) ? undefined : { name: INDEXING[name] ?? name, span };
}

/** The choice between an optional argument and its default. */
function isDefault({ cases: [given], scrutinee, keyword }: ExprOf<'match'>): boolean {
  return (
    isInventedName(scrutinee) &&
    given !== undefined &&
    sameSpan(given.pattern.span, keyword) &&
    sameSpan(scrutinee.span, keyword)
  );
}

/** In `fst p x` the primitive has the span of the whole call. */
function calleeSpan({ callee, span }: ExprOf<'apply'>): Span {
  if (callee.kind !== 'primitive' || !sameSpan(callee.span, span)) return callee.span;
  const parts = [callee.keyword, ...callee.arguments.map((argument) => argument.span)];
  return {
    start: Math.min(...parts.map(({ start }) => start)),
    end: Math.max(...parts.map(({ end }) => end)),
  };
}

/** A primitive without all its arguments, such as `( + )`. */
function isSection({ body, span }: ExprOf<'fun'>): boolean {
  const matchesParameter = body.kind === 'match' && (body.written === 'match' || body.written === 'pattern');
  return !matchesParameter && sameSpan(body.span, span);
}

/** `let f x = …` has no keyword, so there it is the name. */
function funKeyword({ parameters, body, span }: ExprOf<'fun'>, binding: Binding | undefined): Span {
  if (body.kind === 'match' && body.keyword.start === span.start && body.written === 'match')
    return body.keyword;
  const beforeParameters = (parameters[0]?.span.start ?? span.start) - span.start;
  if (beforeParameters > 'fun'.length) return leading(span, 'fun'.length);
  return binding?.binder.span ?? leading(span, 'λ'.length);
}

function raiseOperator(raise: ExprOf<'raise'>): DynamicOperator {
  const { exception } = raise;
  if (isAssertion(raise)) return { name: 'assert', span: exception.span };
  const [invented] = inventedParts(raise);
  const built = invented?.kind === 'construct' ? invented : undefined;
  const name = !built ? 'raise' : built.constructor.name === 'Failure' ? 'failwith' : 'invalid_arg';
  const operand = built?.fields[0] ?? raise.exception;
  const isPrefix = operand.span.start >= raise.span.start + name.length;
  return { name, span: isPrefix ? leading(raise.span, name.length) : raise.span };
}

function between(operands: readonly Expr[]): Span {
  const [left, right] = operands as readonly [Expr, Expr];
  return { start: left.span.end, end: right.span.start };
}

function leading({ start }: Span, length: number): Span {
  return { start, end: start + length };
}

function sameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}
