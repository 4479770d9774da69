import type { Constructor } from '../core/data-types.ts';
import { isExtension } from '../core/exceptions.ts';
import type { Binder, Pattern } from '../core/language.ts';
import { areOne } from './compare.ts';
import { expected } from './raised.ts';
import { type Frame, literalValue, type Value } from './value.ts';

/** Tests a value, and puts what the pattern names into the frame. */
type Matcher = (value: Value, frame: Frame) => boolean;

/** The constructor that a name stands for in a frame. */
export type Meant = (frame: Frame) => Constructor;

export function matcherOf(
  pattern: Pattern,
  slotOf: (binder: Binder) => number,
  meantBy: (constructor: Constructor) => Meant,
): Matcher {
  switch (pattern.kind) {
    case 'any':
      return () => true;
    case 'bind': {
      const slot = slotOf(pattern.binder);
      const matches = matcherOf(pattern.pattern, slotOf, meantBy);
      return (value, frame) => {
        frame[slot] = value;
        return matches(value, frame);
      };
    }
    case 'literal': {
      const wanted = literalValue(pattern.literal);
      if (typeof wanted !== 'object') return (value) => value === wanted;
      return (value) =>
        typeof value === 'object' && 'value' in value && value.value === pattern.literal.value;
    }
    case 'tuple': {
      const parts = pattern.parts.map((part) => matcherOf(part, slotOf, meantBy));
      return (value, frame) =>
        typeof value === 'object' && value.kind === 'tuple' && allMatch(parts, value.parts, frame);
    }
    case 'construct': {
      const { constructor } = pattern;
      const fields = pattern.fields.map((field) => matcherOf(field, slotOf, meantBy));
      const meant = isExtension(constructor) ? meantBy(constructor) : undefined;
      return (value, frame) => {
        if (typeof value !== 'object' || value.kind !== 'construct')
          expected(`a value like ${constructor.name}`);
        const isOne =
          meant || value.constructor.data !== constructor.data
            ? areOne(value.constructor, meant?.(frame) ?? constructor)
            : value.constructor === constructor;
        return isOne && allMatch(fields, value.fields, frame);
      };
    }
    case 'or': {
      const left = matcherOf(pattern.left, slotOf, meantBy);
      const right = matcherOf(pattern.right, slotOf, meantBy);
      return (value, frame) => left(value, frame) || right(value, frame);
    }
    case 'annotated':
      return matcherOf(pattern.pattern, slotOf, meantBy);
  }
}

function allMatch(matchers: readonly Matcher[], values: readonly Value[], frame: Frame): boolean {
  if (matchers.length !== values.length) return false;
  for (let i = 0; i < matchers.length; i++) {
    if (!(matchers[i] as Matcher)(values[i] as Value, frame)) return false;
  }
  return true;
}
