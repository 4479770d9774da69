import { TRUE } from '../core/data-types.ts';
import type { Pattern } from '../core/language.ts';
import { Leaves, type Branch, type Emitter } from './emitter.ts';
import { signOf } from './picks.ts';
import { impure, type Arm } from './residual.ts';
import { fold, type Task } from '../core/task.ts';
import type { Pick, Value } from './values.ts';

/** Goes on once for each alternative. `chosen` puts that one in a value. */
export function* split(
  { sign, alternatives }: Pick,
  emitter: Emitter,
  then: (chosen: (value: Value) => Value) => Task<Value>,
): Task<Value> {
  const { values, lastVariable } = emitter;
  const branches: Branch[] = [];
  const arms: Arm[] = [];
  for (const index of alternatives.keys()) {
    const chosen = (value: Value): Value =>
      fold<Value, Value>(value, (part) => {
        const { head, fields, hasPick } = part;
        if (head.kind === 'unknown' && head.pick?.sign === sign)
          return { done: head.pick.alternatives[index]! };
        return hasPick && fields.length > 0
          ? { parts: fields, combine: (all) => values.node(head, all) }
          : { done: part };
      });
    const branch = yield* emitter.branch(emitter.open('controlled'), then(chosen));
    const isLast = index === alternatives.length - 1;
    const pattern = isLast ? undefined : patternOf(signOf(index, alternatives.length, values));
    arms.push({ patterns: [pattern], variables: new Map(), body: branch.draft.block });
    branches.push(branch);
  }
  const { value, targets } = yield* emitter.join(branches, lastVariable);
  emitter.origin = undefined;
  emitter.write({ targets, term: impure({ kind: 'match', arms }, [yield* emitter.lift(sign)]) });
  if (!value) throw new Leaves();
  return value;
}

function patternOf({ head }: Value): Pattern {
  const span = { start: 0, end: 0 };
  return head.kind === 'literal'
    ? { ...head, span }
    : { kind: 'construct', constructor: TRUE, fields: [], span };
}
