import { CONS, NIL } from '../core/data-types.ts';
import type { Binding, Expr, ExprOf } from '../core/language.ts';
import type { Span } from '../text/span.ts';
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

/** The subterms that lowering made up: the `false` of `&&`, a missing `else`, the `Failure` of `failwith`. */
export function inventedParts(expr: Expr): Expr[] {
  if (expr.kind === 'raise') return sameSpan(expr.exception.span, expr.span) ? [expr.exception] : [];
  if (expr.kind !== 'match') return [];
  return expr.cases.map(({ body }) => body).filter(({ span }) => sameSpan(span, expr.keyword));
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
      return { name: expr.name, span: expr.keyword };
    case 'match':
      return expr.written === 'pattern' ? undefined : { name: expr.written, span: expr.keyword };
    case 'tuple':
      return { name: ',', span: between(expr.parts) };
    case 'construct': {
      const { name } = expr.constructor;
      if (expr.constructor !== CONS) return { name, span: leading(expr.span, name.length) };
      return { name, span: listElements(expr) ? leading(expr.span, 1) : between(expr.fields) };
    }
    case 'raise':
      return raiseOperator(expr);
    case 'literal':
    case 'local':
    case 'global':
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
