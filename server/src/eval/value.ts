import {
  CONS,
  type Constructor,
  constructorNamed,
  FALSE,
  NIL,
  NOTHING,
  OPTION,
  TRUE,
} from '../core/data-types.ts';
import type { Literal } from '../core/language.ts';
import type { Meter } from './meter.ts';

/** A `bigint` is an `int`, which wraps at 63 bits; a `number` is a `float`. */
export type Value = bigint | number | Text | Tuple | Construct | Closure | Ref | Vector | Lazy | Abstract;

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

/** A `ref`, or the cell of a mutable field. */
export interface Ref {
  readonly kind: 'ref';
  contents: Value;
}

export interface Vector {
  readonly kind: 'array';
  readonly elements: Value[];
}

export interface Lazy {
  readonly kind: 'lazy';
  state: 'waiting' | 'running' | 'returned' | 'raised';
  /** The function to call while it is waiting, and then the result or the exception. */
  content: Value;
}

/** A value that only natives look into, such as a hash table or a channel. */
export interface Abstract {
  readonly kind: 'abstract';
  /** What polymorphic comparison sees of it. */
  parts(): readonly Value[];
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
  /** A loop, a lazy value's body or a native: entering it is no call, and takes no frame of OCaml's stack. */
  readonly isInline?: boolean;
}

/** Only calls and handlers need the machine's stack. */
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
      /** Starting a loop and forcing a lazy value take no step. */
      readonly isFree?: boolean;
      /** OCaml makes a tail call of it, though a constructor waits for its value. */
      readonly keepsDepth?: boolean;
    }
  /** Until the matching `end-try`, an exception goes to `handler`. */
  | { readonly kind: 'try'; readonly handler: Resumption; readonly next: Code }
  | { readonly kind: 'end-try'; readonly next: Code }
  | { readonly kind: 'raise'; readonly slot: number }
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
const NONE = constructorNamed(OPTION, 'None');
const SOME = constructorNamed(OPTION, 'Some');
const TRUE_VALUE = construct(TRUE);
const FALSE_VALUE = construct(FALSE);

export function booleanValue(truth: boolean): Value {
  return truth ? TRUE_VALUE : FALSE_VALUE;
}

export function stringValue(value: string): Text {
  return { kind: 'string', value };
}

export function charValue(code: number): Text {
  return { kind: 'char', value: String.fromCharCode(code) };
}

export function optionValue(content: Value | undefined): Value {
  return content === undefined ? construct(NONE) : construct(SOME, [content]);
}

export function listValue(elements: readonly Value[]): Value {
  return elements.reduceRight<Value>((rest, first) => construct(CONS, [first, rest]), construct(NIL));
}

/** The values directly inside this one, as comparison and hashing see them. */
export function partsOf(value: Value): readonly Value[] {
  if (typeof value !== 'object') return [];
  switch (value.kind) {
    case 'tuple':
      return value.parts;
    case 'construct':
      return value.fields;
    case 'ref':
      return [value.contents];
    case 'array':
      return value.elements;
    case 'lazy':
      return [value.content];
    case 'abstract':
      return value.parts();
    case 'char':
    case 'string':
    case 'closure':
      return [];
  }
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
