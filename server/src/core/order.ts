// Operands are evaluated from right to left. These are the places where OCaml goes the other way.
import { isRecord } from './data-types.ts';
import type { Binder, Binding, Expr, ExprOf, Pattern } from './language.ts';
import { local, PARAMETER, syntheticBinder } from './terms.ts';
import { freeBinders, functionIn } from './traverse.ts';

/** Names the tuple's earlier parts, so that they run first. OCaml reads a `let` with a constructor as a `match`. */
export function withSubjectInOrder(match: ExprOf<'match'>): Expr {
  if (match.written === 'pattern' && !match.cases.some(({ pattern }) => hasConstructor(pattern)))
    return match;
  const named: Binding[] = [];
  const reordered = (subject: Expr): Expr => {
    if (subject.kind === 'annotated') return { ...subject, body: reordered(subject.body) };
    if (subject.kind !== 'tuple') return subject;
    const last = subject.parts.findLastIndex(doesWork);
    const parts = subject.parts.map((value, index) => {
      if (index >= last || !doesWork(value)) return value;
      named.push({ binder: syntheticBinder(PARAMETER, value.span), value });
      return local(named.at(-1)!.binder);
    });
    return { ...subject, parts };
  };
  const scrutinee = reordered(match.scrutinee);
  if (named.length === 0) return match;
  return named.reduceRight<Expr>((body, binding) => ({ kind: 'let', ...binding, body, span: match.span }), {
    ...match,
    scrutinee,
  });
}

/** In `let* a = x and* b = y in …`, lowered to calls, `x` runs before `y`. */
export function withBindingsInOrder(call: Expr, ands: number): Expr {
  if (call.kind !== 'apply' || ands === 0) return call;
  const joined = (expr: Expr, depth: number): Expr => {
    if (expr.kind !== 'apply' || depth === 0) return expr;
    const [value, right] = [joined(expr.arguments[0]!, depth - 1), expr.arguments[1]!];
    if (!doesWork(value) || !doesWork(right)) return { ...expr, arguments: [value, right] };
    const binder = syntheticBinder(PARAMETER, value.span);
    return {
      kind: 'let',
      binder,
      value,
      body: { ...expr, arguments: [local(binder), right] },
      span: expr.span,
    };
  };
  return { ...call, arguments: call.arguments.with(0, joined(call.arguments[0]!, ands)) };
}

/** The values of a `let rec` that are not functions. They run in order, but those that hold its names run last. */
export function dataOf(bindings: readonly Binding[]): { plain: Binding[]; cyclic: Binding[] } {
  const data = bindings.filter(({ value }) => !functionIn(value));
  const isOwn = (used: Binder): boolean => bindings.some(({ binder }) => binder === used);
  const cyclic = data.filter(({ value }) => freeBinders(value).some(isOwn));
  return { plain: data.filter((each) => !cyclic.includes(each)), cyclic };
}

/** Those values as operands, so the one that runs first is last. */
export function operandsOf(bindings: readonly Binding[]): Expr[] {
  const { plain, cyclic } = dataOf(bindings);
  return [...plain, ...cyclic].map(({ value }) => value).reverse();
}

export function doesWork(expr: Expr): boolean {
  if (expr.kind === 'construct') return expr.fields.length > 0;
  return !['literal', 'local', 'global', 'foreign', 'fun'].includes(expr.kind);
}

function hasConstructor(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'any':
    case 'literal':
      return false;
    case 'bind':
    case 'annotated':
      return hasConstructor(pattern.pattern);
    case 'tuple':
      return pattern.parts.some(hasConstructor);
    case 'construct':
      return !isRecord(pattern.constructor) || pattern.fields.some(hasConstructor);
    case 'or':
      return hasConstructor(pattern.left) || hasConstructor(pattern.right);
  }
}
