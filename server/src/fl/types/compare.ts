import { difference, intersection, isEmpty } from '../../shapes/trees/operations.ts';
import type { Shape } from '../../shapes/trees/shape.ts';
import { FL_VALUES, isTooMuch, type Type } from './basic.ts';

/** What the first type has beyond the second, or all of it if that is too costly to tell. Nothing, if it is within. */
export function excessOf(type: Type, wider: Type, universe = FL_VALUES): Type | undefined {
  const beyond = (one: Shape, other: Shape): Shape => intersection(difference(one, other), universe);
  try {
    const excess = { values: beyond(type.values, wider.values), raised: beyond(type.raised, wider.raised) };
    return isEmpty(excess.values) && isEmpty(excess.raised) ? undefined : excess;
  } catch (error) {
    if (!isTooMuch(error)) throw error;
    return type;
  }
}
