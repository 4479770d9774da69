// Operands are evaluated from right to left, except for a tuple that is written as the subject of a `match`.
import { isRecord } from './data-types.ts';
import type { Binding, Expr, ExprOf, Pattern } from './language.ts';
import { local, PARAMETER, syntheticBinder } from './terms.ts';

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
