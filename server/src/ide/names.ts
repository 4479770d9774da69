import type { Binder, Expr, Group } from '../core/language.ts';
import { children, patternBinders } from '../core/traverse.ts';

/** Every expression of the group, outer ones first. It does not recurse, so any depth will do. */
export function expressionsOf(group: Group): Expr[] {
  const all = group.definitions.map(({ value }) => value);
  for (const expr of all) for (const child of children(expr)) all.push(child);
  return all;
}

/** The parameters and let-bound names that the user wrote, without those of `match` cases. */
export function namesBoundBy(expr: Expr): Binder[] {
  return bindersOf(expr).filter(({ synthetic }) => !synthetic);
}

/** As it is written where it is not between its operands. */
export function inPrefixForm(name: string): string {
  return /^[\p{L}_][\p{L}\w']*$/u.test(name) ? name : `( ${name} )`;
}

function bindersOf(expr: Expr): readonly Binder[] {
  switch (expr.kind) {
    case 'fun':
      return expr.parameters;
    case 'let':
      return [expr.binder];
    case 'letrec':
      return expr.bindings.map(({ binder }) => binder);
    case 'match':
      return expr.written === 'pattern' ? expr.cases.flatMap(({ pattern }) => patternBinders(pattern)) : [];
    default:
      return [];
  }
}
