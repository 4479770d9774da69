import { CONS, FALSE, NIL } from '../core/data-types.ts';
import type { Primitive } from '../core/language.ts';
import { char, elements, float, int, reference, string } from './arguments.ts';
import { compareValues, physicallyEqual } from './compare.ts';
import type { Meter } from './meter.ts';
import { expected, raise, raiseWith } from './raised.ts';
import { booleanValue, charValue, isConstruct, stringValue, UNIT_VALUE, type Value } from './value.ts';

/** Each ignores the arguments that it does not have. Few have a third. */
type Operation = (a: Value, b: Value, meter: Meter, c: Value) => Value;

/** `array` takes any number of arguments and `force` runs code, so those two are the compiler's. */
export const PRIMITIVES: Readonly<Record<Exclude<Primitive, 'array' | 'force'>, Operation>> = {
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
  '^': (a, b, meter) => {
    meter.reserveCharacters(string(a).length + string(b).length);
    return stringValue(string(a) + string(b));
  },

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

  ref: (contents, _b, meter) => {
    meter.alloc += 1;
    return { kind: 'ref', contents };
  },
  cell: (contents) => ({ kind: 'ref', contents }),
  '!': (a) => reference(a).contents,
  ':=': assign,
  incr: (a) => assign(a, wrap(int(reference(a).contents) + 1n)),
  decr: (a) => assign(a, wrap(int(reference(a).contents) - 1n)),
  lazy: (content) => ({ kind: 'lazy', state: 'waiting', content }),

  'Array.make': makeArray,
  'Array.length': (a) => BigInt(elements(a).length),
  'Array.get': (a, b) => elements(a)[indexInto(elements(a), b)] as Value,
  'Array.set': (a, b, _meter, c) => {
    elements(a)[indexInto(elements(a), b)] = c;
    return UNIT_VALUE;
  },
  'String.length': (a) => BigInt(string(a).length),
  'String.get': (a, b) => charValue(string(a).charCodeAt(indexInto(string(a), b))),
  'String.sub': substring,
  'String.of_array': (a, _b, meter) => {
    meter.reserveWords(elements(a).length);
    return stringValue(elements(a).map(char).join(''));
  },
};

function wrap(value: bigint): bigint {
  return BigInt.asIntN(63, value);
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

function makeArray(size: Value, element: Value, meter: Meter): Value {
  if (int(size) < 0n) raiseWith('Invalid_argument', 'Array.make');
  const length = Number(size);
  meter.reserveWords(length);
  return { kind: 'array', elements: new Array<Value>(length).fill(element) };
}

function indexInto({ length }: { readonly length: number }, index: Value): number {
  const position = Number(int(index));
  return position >= 0 && position < length ? position : raiseWith('Invalid_argument', 'index out of bounds');
}

function substring(text: Value, start: Value, meter: Meter, length: Value): Value {
  const [from, count] = [Number(int(start)), Number(int(length))];
  if (from < 0 || count < 0 || from + count > string(text).length)
    raiseWith('Invalid_argument', 'String.sub / Bytes.sub');
  meter.reserveCharacters(count);
  return stringValue(string(text).slice(from, from + count));
}

function assign(target: Value, contents: Value): Value {
  reference(target).contents = contents;
  return UNIT_VALUE;
}
