import { CONS, FALSE, NIL } from '../core/data-types.ts';
import type { Primitive } from '../core/language.ts';
import { CHARACTERS_PER_FUEL, compareValues, physicallyEqual } from './compare.ts';
import { type Meter, OutOfFuel } from './meter.ts';
import { expected, raise, raiseWith } from './raised.ts';
import { booleanValue, isConstruct, UNIT_VALUE, type Value } from './value.ts';

/** A primitive of one argument ignores the second. */
type Operation = (a: Value, b: Value, meter: Meter) => Value;

/** Well below JavaScript's own limit, which would end the process and not just the run. */
const LONGEST_STRING = 2 ** 27;

export const PRIMITIVES: Readonly<Record<Primitive, Operation>> = {
  '+': (a, b) => wrap(int(a) + int(b)),
  '-': (a, b) => wrap(int(a) - int(b)),
  '*': (a, b) => wrap(int(a) * int(b)),
  '/': (a, b) => wrap(int(a) / divisor(b)),
  mod: (a, b) => int(a) % divisor(b),
  '~-': (a) => wrap(-int(a)),
  land: (a, b) => int(a) & int(b),
  lor: (a, b) => int(a) | int(b),
  lxor: (a, b) => int(a) ^ int(b),
  lsl: (a, b) => wrap(int(a) << shiftCount(b)),
  lsr: (a, b) => wrap(BigInt.asUintN(63, int(a)) >> shiftCount(b)),
  asr: (a, b) => int(a) >> shiftCount(b),
  abs: (a) => (int(a) < 0n ? wrap(-int(a)) : a),
  succ: (a) => wrap(int(a) + 1n),
  pred: (a) => wrap(int(a) - 1n),

  '+.': (a, b) => float(a) + float(b),
  '-.': (a, b) => float(a) - float(b),
  '*.': (a, b) => float(a) * float(b),
  '/.': (a, b) => float(a) / float(b),
  '**': (a, b) => power(float(a), float(b)),
  '~-.': (a) => -float(a),
  '^': concatenate,

  '=': (a, b, meter) => booleanValue(compareValues(a, b, 'partial', meter) === 0),
  '<>': (a, b, meter) => booleanValue(compareValues(a, b, 'partial', meter) !== 0),
  '<': (a, b, meter) => booleanValue(compareValues(a, b, 'partial', meter) < 0),
  '>': (a, b, meter) => booleanValue(compareValues(a, b, 'partial', meter) > 0),
  '<=': (a, b, meter) => booleanValue(compareValues(a, b, 'partial', meter) <= 0),
  '>=': (a, b, meter) => booleanValue(compareValues(a, b, 'partial', meter) >= 0),
  '==': (a, b) => booleanValue(physicallyEqual(a, b)),
  '!=': (a, b) => booleanValue(!physicallyEqual(a, b)),
  compare: (a, b, meter) => BigInt(compareValues(a, b, 'total', meter)),
  min: (a, b, meter) => (compareValues(a, b, 'partial', meter) <= 0 ? a : b),
  max: (a, b, meter) => (compareValues(a, b, 'partial', meter) >= 0 ? a : b),

  not: (a) => booleanValue(isConstruct(a, FALSE)),
  ignore: () => UNIT_VALUE,
  fst: (a) => partOfPair(a, 0),
  snd: (a) => partOfPair(a, 1),
  null: (a) => booleanValue(isConstruct(a, NIL)),
  head: (a) => (isConstruct(a, CONS) ? (a.fields[0] as Value) : raiseWith('Failure', 'head')),
  tail: (a) => (isConstruct(a, CONS) ? (a.fields[1] as Value) : raiseWith('Failure', 'tail')),
};

function wrap(value: bigint): bigint {
  return BigInt.asIntN(63, value);
}

function int(value: Value): bigint {
  return typeof value === 'bigint' ? value : expected('an integer');
}

function float(value: Value): number {
  return typeof value === 'number' ? value : expected('a float');
}

function string(value: Value): string {
  return typeof value === 'object' && value.kind === 'string' ? value.value : expected('a string');
}

function divisor(value: Value): bigint {
  return value === 0n ? raise('Division_by_zero') : int(value);
}

/** OCaml leaves other counts unspecified; processors take them modulo the word size. */
function shiftCount(value: Value): bigint {
  return int(value) & 63n;
}

/** C's `pow`, which differs from JavaScript's on these bases. */
function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

function partOfPair(value: Value, index: number): Value {
  const part = typeof value === 'object' && value.kind === 'tuple' ? value.parts[index] : undefined;
  return part ?? expected('a pair');
}

function concatenate(a: Value, b: Value, meter: Meter): Value {
  const length = string(a).length + string(b).length;
  if (length > LONGEST_STRING) throw new OutOfFuel();
  meter.burn(Math.floor(length / CHARACTERS_PER_FUEL));
  return { kind: 'string', value: string(a) + string(b) };
}
