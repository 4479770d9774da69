// The method that `o#m` takes from an object.
import { indexOfMethod, methodOfField } from '../core/objects.ts';
import { CannotRun } from './raised.ts';
import type { Value } from './value.ts';

export function methodOf(object: Value, field: string): Value {
  const isRecord = typeof object === 'object' && object.kind === 'construct';
  const method = isRecord ? object.fields[indexOfMethod(object.constructor, field)] : undefined;
  if (method !== undefined) return method;
  throw new CannotRun(
    `This needs \`#${methodOfField(field)}\`, and Atmost does not know the type of that method.`,
  );
}
