import type { Binder, Pattern } from '../core/language.ts';
import { type Frame, isConstruct, literalValue, type Value } from './value.ts';

/** Tests a value, and puts what the pattern names into the frame. */
type Matcher = (value: Value, frame: Frame) => boolean;

export function matcherOf(pattern: Pattern, slotOf: (binder: Binder) => number): Matcher {
  switch (pattern.kind) {
    case 'any':
      return () => true;
    case 'bind': {
      const slot = slotOf(pattern.binder);
      const matches = matcherOf(pattern.pattern, slotOf);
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
      const parts = pattern.parts.map((part) => matcherOf(part, slotOf));
      return (value, frame) =>
        typeof value === 'object' && value.kind === 'tuple' && allMatch(parts, value.parts, frame);
    }
    case 'construct': {
      const { constructor } = pattern;
      const fields = pattern.fields.map((field) => matcherOf(field, slotOf));
      return (value, frame) => isConstruct(value, constructor) && allMatch(fields, value.fields, frame);
    }
    case 'or': {
      const left = matcherOf(pattern.left, slotOf);
      const right = matcherOf(pattern.right, slotOf);
      return (value, frame) => left(value, frame) || right(value, frame);
    }
    case 'annotated':
      return matcherOf(pattern.pattern, slotOf);
  }
}

function allMatch(matchers: readonly Matcher[], values: readonly Value[], frame: Frame): boolean {
  if (matchers.length !== values.length) return false;
  for (let i = 0; i < matchers.length; i++) {
    if (!(matchers[i] as Matcher)(values[i] as Value, frame)) return false;
  }
  return true;
}
