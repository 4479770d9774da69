import type { Binder, Expr } from '../core/language.ts';
import type { Task } from '../core/task.ts';
import type { Emitter } from './emitter.ts';
import type { Source } from './source.ts';
import type { Value } from './values.ts';

/** The names of one unfolded call. */
export interface Frame {
  readonly source: Source;
  readonly names: Map<Binder, Value>;
}

/** What the rules for calls and choices need of the evaluator. */
export interface Unfolder extends Emitter {
  evaluate(expr: Expr, frame: Frame): Task<Value>;
  apply(callee: Value, args: readonly Value[], caller: Source): Task<Value>;
  bind(binder: Binder, value: Value, frame: Frame): Task<void>;
  enter(closure: Value): Task<Value>;
}
