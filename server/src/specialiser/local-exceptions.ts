// A residual program declares a local exception once, at its top, where the source makes a new one each time.
// No run can tell, as long as the exception of one evaluation never meets the code of another.
import { LAZY, type DataType, type Type } from '../core/data-types.ts';
import { isExtension } from '../core/exceptions.ts';
import type { Binder, Case, Expr, ExprOf } from '../core/language.ts';
import { children, freeBinders, functionIn } from '../core/traverse.ts';
import { typeParts } from '../core/type-terms.ts';
import { matchesAll } from '../core/views.ts';
import { effectOf } from '../staging/effects.ts';
import { CannotSpecialise, type Source } from './source.ts';

type Let = ExprOf<'let'>;

const accepted = new WeakSet<Let>();

/** `scope` is a `let exception`. */
export function checkOneWillDo(scope: Let, source: Source): void {
  if (accepted.has(scope)) return;
  const runsOnce = (expr: Expr): boolean =>
    expr === scope || (expr.kind !== 'fun' && children(expr).some(runsOnce));
  const isSafe =
    source.group.definitions.some(({ value }) => runsOnce(value)) ||
    (isAlwaysCaught(scope) && !mayLeak(scope, source));
  if (isSafe) return void accepted.add(scope);
  throw new CannotSpecialise(
    `The local exception \`${scope.binder.makes?.name}\` may leave its \`let exception\`, where each evaluation makes a new one.`,
  );
}

/** Whether all code that can raise it runs under a handler for it. */
function isAlwaysCaught({ binder: stamp, body }: Let): boolean {
  const raisers = new Set<Binder>([stamp]);
  const mentions = (expr: Expr): boolean => freeBinders(expr).some((binder) => raisers.has(binder));
  const catches = (handlers: readonly Case[]): boolean => {
    const index = handlers.findIndex(
      ({ pattern, guard }) =>
        pattern.kind !== 'construct' ||
        (pattern.constructor === stamp.makes && !guard && pattern.fields.every(matchesAll)),
    );
    return ['construct', 'any'].includes(handlers[index]?.pattern.kind ?? '');
  };
  const isCaught = (expr: Expr): boolean => {
    if (!mentions(expr)) return true;
    if (expr.kind === 'try' && catches(expr.handlers)) return children(expr).slice(1).every(isCaught);
    const bindings = expr.kind === 'let' ? [expr] : expr.kind === 'letrec' ? expr.bindings : undefined;
    if (bindings?.every(({ value }) => functionIn(value)) && 'body' in expr) {
      if (bindings.some(({ value }) => mentions(value)))
        for (const { binder } of bindings) raisers.add(binder);
      return isCaught(expr.body);
    }
    const isBuilt = expr.kind === 'construct' && expr.constructor === stamp.makes;
    return !isBuilt && expr.kind !== 'local' && expr.kind !== 'fun' && children(expr).every(isCaught);
  };
  return isCaught(body);
}

/** Whether the types let a function or an exception out: as the result, in an exception, or to code outside. */
function mayLeak(scope: Let, source: Source): boolean {
  const { types } = source;
  const outer = new Set(freeBinders(scope));
  const takes = (type: Type, anyType: boolean): boolean =>
    type.kind === 'arrow' ? carries(type.from, anyType) || takes(type.to, anyType) : carries(type, false);
  const leaks = (expr: Expr): boolean => {
    if (expr.kind === 'local') return outer.has(expr.binder) && takes(types.ofExpr(expr), false);
    if (expr.kind === 'foreign') return takes(types.ofExpr(expr), true);
    if (expr.kind === 'global') return takes(types.ofExpr(expr), true) && mayKeep(expr.name, source);
    const isPayload = expr.kind === 'construct' && isExtension(expr.constructor);
    return children(expr).some((part) => (isPayload && carries(types.ofExpr(part), false)) || leaks(part));
  };
  return carries(types.ofExpr(scope), false) || leaks(scope.body);
}

/** Whether a global may do more with what it is given than call it or hand it back. */
function mayKeep(name: string, user: Source, seen = new Set<Source>()): boolean {
  const { source, binder } = user.definitionOf(name);
  const value = source.group.definitions.find((each) => each.binder === binder)?.value;
  if (source.library !== undefined || seen.has(source)) return false;
  seen.add(source);
  const keeps = (expr: Expr): boolean => {
    if (expr.kind === 'global')
      return carries(source.types.ofExpr(expr), true) && mayKeep(expr.name, source, seen);
    if (expr.kind === 'foreign' || (expr.kind === 'primitive' && effectOf(expr.name))) return true;
    const isPayload = expr.kind === 'construct' && isExtension(expr.constructor);
    if (isPayload && expr.fields.some((field) => carries(source.types.ofExpr(field), true))) return true;
    return expr.kind === 'try' || children(expr).some(keeps);
  };
  return !value || !functionIn(value) || source.group.definitions.some((each) => keeps(each.value));
}

/** Whether its values can hold code or an exception. `anyType` says so of a type variable. */
function carries(type: Type, anyType: boolean, seen = new Set<DataType>()): boolean {
  if (type.kind === 'variable') return anyType;
  if (type.kind === 'arrow' || typeParts(type).some((part) => carries(part, anyType, seen))) return true;
  if (type.kind !== 'data' || seen.has(type.data)) return false;
  const { data } = type;
  seen.add(data);
  return (
    data.open === true ||
    data === LAZY ||
    data.constructors.some(({ fields }) => fields.some((field) => carries(field, false, seen)))
  );
}
