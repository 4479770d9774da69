import type { Plan } from '../stages/plan.ts';
import type { Owner } from './code.ts';
import type { Site } from './origins.ts';
import type { Environment } from './patterns.ts';

/** Where in a run an expression is. */
export interface Position {
  /** Bodies entered by calls that are not tail calls, since the start of the system. */
  readonly depth: number;
  /** `outermost` is the call that is being measured: none of the bodies that it enters is deeper. */
  readonly tail: boolean | 'outermost';
  /** Nothing is charged here. */
  readonly free: boolean;
  readonly site?: Site;
  /** Set in a body, and at the call of one, whose charges are divided between two stages. */
  readonly plan?: Plan;
}

export interface Scope extends Position {
  readonly owner: Owner;
  readonly environment: Environment;
}

export const OUTERMOST: Position = {
  depth: 0,
  tail: 'outermost',
  free: false,
  site: undefined,
  plan: undefined,
};
export const TAIL: Position = { ...OUTERMOST, tail: true };

/** A scope at the start of a system. */
export function outermost(
  owner: Owner,
  environment: Environment,
  tail: Position['tail'],
  free: boolean,
): Scope {
  return { depth: 0, tail, free, site: undefined, plan: undefined, owner, environment };
}

export function inside(scope: Scope, environment: Environment, tail = scope.tail): Scope {
  if (environment === scope.environment && tail === scope.tail) return scope;
  const { depth, free, site, plan, owner } = scope;
  return { depth, tail, free, site, plan, owner, environment };
}

/** A call whose result is to be given more arguments is not a tail call. */
export function beforeMore(position: Position, rest: readonly unknown[]): Position {
  return rest.length > 0 && position.tail === true ? { ...position, tail: false } : position;
}
