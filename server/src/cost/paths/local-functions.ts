// Which names of a group stand for functions whose code is plain from the text.
import type { Binder, Binding, Expr, ExprOf, Group } from '../../core/language.ts';
import { children } from '../../core/traverse.ts';

export interface LocalFunction {
  readonly binder: Binder;
  readonly fun: ExprOf<'fun'>;
  /** Of its `let rec`. */
  readonly siblings?: readonly Binding[];
}

/** Functions are numbered in the order of the text. */
interface Index {
  readonly numbers: Map<Expr, number>;
  /** Each with the number of the first function after its definition. */
  readonly functions: Map<Binder, LocalFunction & { readonly scopeStart: number }>;
}

const indexes = new WeakMap<Group, Index>();

/** The function that a name stands for in `user`, unless that is part of its definition. */
export function localFunctionIn(user: Expr, binder: Binder, group: Group): LocalFunction | undefined {
  const index = indexes.get(group) ?? indexOf(group);
  indexes.set(group, index);
  const found = index.functions.get(binder);
  return found && (index.numbers.get(user) ?? -1) >= found.scopeStart ? found : undefined;
}

function indexOf({ definitions }: Group): Index {
  const { numbers, functions }: Index = { numbers: new Map(), functions: new Map() };
  const visit = (expr: Expr): void => {
    if (expr.kind === 'fun') numbers.set(expr, numbers.size);
    if (expr.kind !== 'let' && expr.kind !== 'letrec') return children(expr).forEach(visit);
    const siblings = expr.kind === 'letrec' ? expr.bindings : undefined;
    const bindings = siblings ?? [expr as Binding];
    for (const { value } of bindings) visit(value);
    if (bindings.every(({ value }) => value.kind === 'fun'))
      for (const { binder, value } of bindings)
        functions.set(binder, { binder, fun: value as ExprOf<'fun'>, siblings, scopeStart: numbers.size });
    visit(expr.body);
  };
  for (const { value } of definitions) visit(value);
  return { numbers, functions };
}
