// The primitives on references, arrays and strings. An array's length is known, and nothing of its elements.
import { Poly } from '../../algebra/poly.ts';
import { NOTHING } from '../../core/data-types.ts';
import { constructorHead, SEQUENCE } from '../sizes/head.ts';
import { amountOf, ANYTHING, integer, node, sequence, someSizeOf } from '../sizes/sized.ts';
import type { Sized } from '../sizes/sized.ts';
import type { Outcome, State } from '../paths/state.ts';
import { assigned, cellIn, contentOf } from './store.ts';

// prettier-ignore
export type Effect =
  | 'ref' | 'cell' | '!' | ':=' | 'incr' | 'decr' | 'lazy' | '^'
  | 'array' | 'Array.make' | 'Array.length' | 'Array.get' | 'Array.set'
  | 'String.length' | 'String.get' | 'String.sub' | 'String.of_array';

const UNIT = node(constructorHead(NOTHING));

export function applyEffect(
  name: Effect,
  values: readonly Sized[],
  state: State,
  { fails, mayFail }: Record<'fails' | 'mayFail', (state: State) => void>,
): Outcome[] {
  const [first = ANYTHING, second = ANYTHING, third = ANYTHING] = values;
  const gives = (value: Sized): Outcome[] => [{ state, value }];
  const cell = cellIn(first, state);
  const content = (cell && state.store.get(cell)) ?? ANYTHING;
  const assign = (value: Sized): Outcome[] =>
    (cell ? assigned(cell, value, state) : [state]).map((next) => ({ state: next, value: UNIT }));
  const ofLength = (length: Poly): Outcome[] => {
    fails(state);
    const made = state.guarded(length);
    return made ? [{ state: made, value: sequence(length) }] : [];
  };

  switch (name) {
    case 'ref':
    case 'cell':
      return gives(ANYTHING);
    case '!':
      return cell ? contentOf(cell, state) : gives(ANYTHING);
    case ':=':
      return assign(second);
    case 'incr':
    case 'decr':
      return assign(integer(amountOf(content).plus(name === 'incr' ? 1 : -1)));
    // Forcing runs the function at most once, so to run it every time costs no less.
    case 'lazy':
      return gives(first);
    case 'array':
      return gives(sequence(Poly.of(values.length)));
    case 'Array.make':
      return ofLength(amountOf(first));
    case 'String.sub':
      return ofLength(amountOf(third));
    case 'String.of_array':
      return gives(sequence(lengthOf(first)));
    case '^':
      return gives(sequence(lengthOf(first).plus(lengthOf(second))));
    case 'Array.length':
    case 'String.length':
      return gives(integer(lengthOf(first)));
    case 'Array.get':
    case 'Array.set':
    case 'String.get':
      mayFail(state);
      return gives(name === 'Array.set' ? UNIT : ANYTHING);
  }
}

function lengthOf(value: Sized): Poly {
  const length = value.kind === 'node' && value.head === SEQUENCE ? value.fields[0] : undefined;
  return length?.kind === 'count' ? length.amount : someSizeOf(value, 'count');
}
