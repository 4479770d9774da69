import { type Constructor, FALSE, NOTHING, TRUE } from '../core/data-types.ts';
import type { Literal } from '../core/language.ts';
import type { Meter } from './meter.ts';

/** A `bigint` is an `int`, which wraps at 63 bits; a `number` is a `float`. */
export type Value = bigint | number | Text | Tuple | Construct | Closure;

export interface Text {
  readonly kind: 'char' | 'string';
  readonly value: string;
}

export interface Tuple {
  readonly kind: 'tuple';
  readonly parts: readonly Value[];
}

export interface Construct {
  readonly kind: 'construct';
  readonly constructor: Constructor;
  readonly fields: readonly Value[];
}

export interface Closure {
  readonly kind: 'closure';
  readonly routine: Routine;
  readonly captured: readonly Value[];
  /** The arguments of a partial application. */
  readonly applied: readonly Value[];
}

/** The slots of one entered body: parameters first, then captures, constants and intermediate values. */
export type Frame = Value[];

/** A compiled `fun`. */
export interface Routine {
  readonly arity: number;
  /** A fresh frame is a copy of this one, which holds the constants. */
  readonly template: readonly Value[];
  /** Where each captured value goes. */
  readonly captureSlots: readonly number[];
  readonly entry: Code;
}

/** Only `call` can reach other code, so only `call` needs the machine's stack. */
export type Code =
  | { readonly kind: 'compute'; readonly run: Computation; readonly slot: number; readonly next: Code }
  | {
      readonly kind: 'branch';
      readonly test: (frame: Frame) => boolean;
      readonly yes: Code;
      readonly no: Code;
    }
  | {
      readonly kind: 'call';
      readonly callee: number;
      readonly arguments: readonly number[];
      /** Absent for a tail call. */
      readonly resume: Resumption | undefined;
    }
  | { readonly kind: 'return'; readonly slot: number };

export type Computation = (frame: Frame, meter: Meter) => Value;

/** Where a value is put, and what runs then. */
export interface Resumption {
  readonly slot: number;
  readonly next: Code;
}

export function construct(constructor: Constructor, fields: readonly Value[] = []): Construct {
  return { kind: 'construct', constructor, fields };
}

export const UNIT_VALUE = construct(NOTHING);
const TRUE_VALUE = construct(TRUE);
const FALSE_VALUE = construct(FALSE);

export function booleanValue(truth: boolean): Value {
  return truth ? TRUE_VALUE : FALSE_VALUE;
}

export function literalValue(literal: Literal): Value {
  switch (literal.type) {
    case 'int':
      return BigInt.asIntN(63, literal.value);
    case 'float':
      return literal.value;
    case 'char':
    case 'string':
      return { kind: literal.type, value: literal.value };
  }
}

export function isConstruct(value: Value, constructor: Constructor): value is Construct {
  return typeof value === 'object' && value.kind === 'construct' && value.constructor === constructor;
}
