// Short names for expressions, in the user's own words.
import type { Expr } from '../../core/language.ts';
import { writtenName } from '../../core/traverse.ts';
import { layoutOf } from '../layout.ts';
import type { Loss, Spot } from '../sizes/loss.ts';

/** `rows`, `!cache` or `t.items`: the name that its value is given, or else its own text if that is a path. */
export function nameAt({ expr, owner }: Spot): string | undefined {
  const { parents, bindings } = layoutOf(owner);
  const parent = parents.get(expr);
  const whole =
    parent && fieldOf(parent) && parent.kind === 'match' && parent.scrutinee !== expr ? parent : expr;
  const binder = bindings.get(whole)?.binder;
  return binder && !binder.synthetic ? binder.name : pathOf(whole);
}

export function pathOf(expr: Expr): string | undefined {
  if (expr.kind === 'annotated') return pathOf(expr.body);
  if (expr.kind === 'match') {
    const [record, field] = [pathOf(expr.scrutinee), fieldOf(expr)];
    return field && (record ? `${record}.${field}` : field);
  }
  if (expr.kind !== 'primitive') return writtenName(expr);
  const [first, second] = expr.name === '!' || expr.name === 'Array.get' ? expr.arguments.map(pathOf) : [];
  return first && (expr.name === '!' ? `!${first}` : `${first}.(${second ?? '_'})`);
}

/** The function that an application calls. */
export function calleeAt({ expr }: Spot): string | undefined {
  return expr.kind === 'apply' ? pathOf(expr.callee) : undefined;
}

/** The field that it reads, if it is what `record.field` is lowered to. */
function fieldOf(expr: Expr): string | undefined {
  if (expr.kind !== 'match' || expr.cases.length !== 1) return undefined;
  const { pattern, body } = expr.cases[0]!;
  const read = body.kind === 'primitive' && body.name === '!' ? body.arguments[0]! : body;
  if (pattern.kind !== 'construct' || read.kind !== 'local') return undefined;
  const index = pattern.fields.findIndex((field) => field.kind === 'bind' && field.binder === read.binder);
  return pattern.constructor.labels?.[index]?.name;
}

export function quoted(name: string | undefined, otherwise: string): string {
  return name ? `\`${name}\`` : otherwise;
}

/** It was taken out of one of the prelude's containers, by code that the user did not call and cannot read. */
export function isHeldByLibrary({ owner, name }: Loss): boolean {
  return owner.inPrelude && name?.startsWith('Atmost_row.') === true;
}
