import type { Binder, Expr } from '../core/language.ts';
import type { Cause, ConstraintSystem, Variable } from './constraints.ts';
import type { GroupConstraints } from './generate.ts';
import type { Skeletons } from './skeletons.ts';

/** The parameters written at the head of a definition, also those after a `fix` or a `let`. */
export function parametersOf(value: Expr): Binder[] {
  const parameters: Binder[] = [];
  const unvisited = new Map<Binder, Expr>();
  const inward = (expr: Expr): Expr | undefined => {
    if (expr.kind === 'fun') parameters.push(...expr.parameters);
    if (expr.kind === 'let') unvisited.set(expr.binder, expr.value);
    if (expr.kind === 'letrec')
      for (const binding of expr.bindings) unvisited.set(binding.binder, binding.value);
    if (expr.kind === 'match' && expr.written === 'pattern') return expr.cases[0]?.body;
    if (expr.kind !== 'local') return 'body' in expr ? expr.body : undefined;
    const bound = unvisited.get(expr.binder);
    unvisited.delete(expr.binder);
    return bound;
  };
  for (let expr: Expr | undefined = value; expr;) expr = inward(expr);
  return parameters;
}

/** Marks on a definition's own parameters are its division, which does not bind its callers. Others do. */
export function addInnerMarks({ system, definitions, variableOf }: GroupConstraints): void {
  for (const { definition, binders } of definitions) {
    const parameters = new Set(parametersOf(definition.value));
    for (const binder of binders) {
      if (binder.mark !== 'dynamic' || parameters.has(binder)) continue;
      system.add({ kind: 'dynamic', of: variableOf(binder) }, { kind: 'marked', binder });
    }
  }
}

/** Why a parameter is dynamic from the start, or undefined if it is meant to be static. */
export function whyDynamic(binder: Binder, parameters: readonly Binder[]): Cause | undefined {
  if (binder.mark) return binder.mark === 'dynamic' ? { kind: 'marked', binder } : undefined;
  if (parameters.some(({ mark }) => mark === 'static')) return { kind: 'unmarked', binder };
  if (parameters.some(({ mark }) => mark === 'dynamic')) return undefined;
  return binder === parameters.at(-1) ? { kind: 'last', binder } : undefined;
}

/**
 * The paper's assumptions are B or Λ, but a static parameter may be a function whose code we do not see.
 * So whatever comes out of it is dynamic as soon as anything that goes into it is, and is never a function
 * that passes for B.
 */
export function assumeStatic(
  binder: Binder,
  type: Variable,
  system: ConstraintSystem,
  skeletons: Skeletons,
): void {
  const cause: Cause = { kind: 'caller', binder };
  const hiddenCode = system.fresh();
  const seen = { given: new Set<Variable>(), taken: new Set<Variable>() };
  const positions: { variable: Variable; role: 'given' | 'taken' }[] = [{ variable: type, role: 'given' }];
  for (const { variable, role } of positions) {
    if (seen[role].has(variable)) continue;
    seen[role].add(variable);
    if (role === 'given') system.add({ kind: 'supplied', of: variable }, cause);
    const arrow = skeletons.arrowOf(variable);
    if (arrow) {
      positions.push({ variable: arrow.from, role: role === 'given' ? 'taken' : 'given' });
      positions.push({ variable: arrow.to, role });
    } else if (role === 'given') system.add({ kind: 'depends', from: hiddenCode, to: variable }, cause);
    else system.add({ kind: 'depends', from: variable, to: hiddenCode }, cause);
  }
}
