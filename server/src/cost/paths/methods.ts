// The method that `o#m` takes from an object.
import { indexOfMethod } from '../../core/objects.ts';
import type { Sized } from '../sizes/sized.ts';
import { everyCase } from './patterns.ts';
import type { Outcome, State } from './state.ts';

/** `unknown` stands for that of an object whose class is not known. */
export function methodsOf(object: Sized, field: string, unknown: Sized, state: State): Outcome[] {
  if (object.kind === 'some')
    return everyCase(object, state).flatMap((each) => methodsOf(each.node, field, unknown, each.state));
  if (object.kind !== 'node' || object.head.kind !== 'constructor') return [{ state, value: unknown }];
  return [{ state, value: object.fields[indexOfMethod(object.head.constructor, field)] ?? unknown }];
}
