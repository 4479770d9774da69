// Values that the analysis has lost, each with where and why.
import { Poly } from '../../algebra/poly.ts';
import { LAZY } from '../../core/data-types.ts';
import type { Type } from '../../core/data-types.ts';
import type { Expr, ExprOf } from '../../core/language.ts';
import { layoutOf } from '../layout.ts';
import type { ParameterHead } from '../sizes/head.ts';
import type { Loss } from '../sizes/loss.ts';
import { argumentsOf, parameterHead } from '../sizes/shape.ts';
import { lost, node } from '../sizes/sized.ts';
import type { Node, Sized } from '../sizes/sized.ts';
import { callOfLost } from '../unknowns/costs.ts';
import { blamed } from './origins.ts';
import type { Scope } from './position.ts';

type Place = Pick<Scope, 'owner' | 'site'>;

export const CAUSES: Record<ParameterHead['origin'], Loss['cause']> = {
  argument: 'parameter',
  functor: 'parameter',
  library: 'unseen',
  native: 'native',
  lost: 'result',
};

/** What unknown code returns at no known type stands as a function, in case it is one. */
export function isOpenEnded(value: Sized): value is Node & { readonly head: ParameterHead } {
  return value.kind === 'node' && value.head.kind === 'parameter' && value.head.type.kind === 'variable';
}

/** The same value, unless it is open-ended and this use of its name shows that it is data. */
export function usedAt(use: ExprOf<'local' | 'global'>, value: Sized, { owner, site }: Place): Sized {
  if (!isOpenEnded(value)) return value;
  const type = owner.types.ofExpr(use);
  if (type.kind !== 'tuple' && (type.kind !== 'data' || type.data === LAZY)) return value;
  const { bindings, uses } = layoutOf(owner);
  const expr =
    use.kind === 'local' ? (bindings.get(use.binder)?.value ?? uses.get(use.binder)?.[0] ?? use) : use;
  return lost(blamed({ cause: CAUSES[value.head.origin], name: value.head.name, expr, owner }, site));
}

/** A value of which nothing is known by the time that this expression has it. */
export function dropped(expr: Expr, { owner, site }: Place): Sized {
  return lost(blamed({ cause: 'dropped', expr, owner }, site));
}

/** As a parameter, it keeps its unknown inside the functions that it is passed to. */
export function lostFunction(type: Type, loss: Loss): Sized {
  const variable = callOfLost(loss);
  const cost: Sized = { kind: 'cost', amount: Poly.atom(variable) };
  const head = parameterHead(variable.shared!.name, type, loss.cause === 'unseen' ? 'library' : 'lost');
  return node(
    head,
    argumentsOf(type).map(() => cost),
  );
}
