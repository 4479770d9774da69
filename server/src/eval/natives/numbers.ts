// Floating-point functions, and conversions between numbers, characters and strings.
import { char, float, int, string } from '../arguments.ts';
import { floatText } from '../floats.ts';
import { escapeChar } from '../print.ts';
import { raiseWith } from '../raised.ts';
import { booleanValue, charValue, optionValue, stringValue, type Value } from '../value.ts';
import { binary, each, type Natives, unary } from './native.ts';

// prettier-ignore
const SHARED_WITH_JAVASCRIPT = [
  'sqrt', 'exp', 'expm1', 'log', 'log10', 'log1p', 'cos', 'sin', 'tan', 'acos', 'asin', 'atan',
  'cosh', 'sinh', 'tanh', 'acosh', 'asinh', 'atanh', 'ceil', 'floor', 'trunc', 'log2',
] as const;

export const NUMBERS: Natives = {
  ...Object.fromEntries(SHARED_WITH_JAVASCRIPT.map((name) => [name, unary((x) => Math[name](float(x)))])),
  ...each('abs_float %absfloat', () => unary((x) => Math.abs(float(x)))),
  exp2: unary((x) => 2 ** float(x)),
  sign_bit: unary((x) => booleanValue(withSignOf(float(x), 1) < 0)),
  next_after: binary((x, y) => nextAfter(float(x), float(y))),
  round: unary((x) => withSignOf(float(x), Math.round(Math.abs(float(x))))),
  atan2: binary((y, x) => Math.atan2(float(y), float(x))),
  hypot: binary((x, y) => Math.hypot(float(x), float(y))),
  copysign: binary((x, y) => withSignOf(float(y), Math.abs(float(x)))),
  mod_float: binary((x, y) => float(x) % float(y)),
  ldexp: binary((x, n) => timesPowerOfTwo(float(x), Number(int(n)))),
  frexp: unary((x) => mantissaAndExponent(float(x))),
  modf: unary((x) => ({
    kind: 'tuple',
    parts: [Math.abs(float(x)) === Infinity ? withSignOf(float(x), 0) : float(x) % 1, Math.trunc(float(x))],
  })),

  ...each('float float_of_int %floatofint', () => unary((n) => Number(int(n)))),
  ...each('truncate int_of_float %intoffloat', () =>
    unary((x) => (Number.isFinite(x) ? BigInt.asIntN(63, BigInt(Math.trunc(float(x)))) : 0n)),
  ),
  int_of_char: unary((c) => BigInt(char(c).charCodeAt(0))),
  char_of_int: unary((n) =>
    int(n) >= 0n && int(n) < 256n ? charValue(Number(n)) : raiseWith('Invalid_argument', 'char_of_int'),
  ),
  char_of_byte: unary((n) => charValue(Number(int(n) & 255n))),
  uchar_code: unary((n) => n),
  escaped: unary((c) => stringValue(escapeChar(char(c)))),
  string_of_int: unary((n) => stringValue(int(n).toString())),
  string_of_float: unary((x) => stringValue(floatText(float(x)))),
  int_of_string_opt: unary((text, meter) => {
    meter.reserveWords(string(text).length);
    return optionValue(readInteger(string(text), 63));
  }),
  float_of_string_opt: unary((text, meter) => {
    meter.reserveWords(string(text).length);
    return optionValue(readFloat(string(text)));
  }),
};

function withSignOf(model: number, magnitude: number): number {
  return model < 0 || Object.is(model, -0) ? -magnitude : magnitude;
}

function nextAfter(x: number, towards: number): number {
  if (Number.isNaN(x) || Number.isNaN(towards)) return NaN;
  if (x === towards) return towards;
  if (x === 0) return Math.sign(towards) * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(x).buffer);
  bits[0]! += x < towards === x > 0 ? 1n : -1n;
  return new Float64Array(bits.buffer)[0]!;
}

/** In two halves, since the power alone may be out of range. */
function timesPowerOfTwo(x: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return x === 0 || !Number.isFinite(x) ? x : x * 2 ** half * 2 ** (exponent - half);
}

function mantissaAndExponent(x: number): Value {
  if (x === 0 || !Number.isFinite(x)) return { kind: 'tuple', parts: [x, 0n] };
  const guess = Math.floor(Math.log2(Math.abs(x)));
  const exponent = Math.abs(timesPowerOfTwo(x, -guess)) >= 1 ? guess + 1 : guess;
  return { kind: 'tuple', parts: [timesPowerOfTwo(x, -exponent), BigInt(exponent)] };
}

const INTEGER = /^([-+]?)(0x[\da-f][\da-f_]*|0o[0-7][0-7_]*|0b[01][01_]*|(?:0u)?\d[\d_]*)$/i;

export function readInteger(text: string, bits: number): bigint | undefined {
  const [, sign, digits] = INTEGER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = BigInt(digits.replace(/^0u|_/gi, ''));
  // With a prefix, a number may use the sign bit.
  const limit = /^0[xobu]/i.test(digits)
    ? 2n ** BigInt(bits)
    : 2n ** BigInt(bits - 1) + (sign === '-' ? 1n : 0n);
  return magnitude < limit ? BigInt.asIntN(bits, sign === '-' ? -magnitude : magnitude) : undefined;
}

function readFloat(written: string): number | undefined {
  const text = written.replaceAll('_', '').trimStart().toLowerCase();
  const sign = text.startsWith('-') ? -1 : 1;
  if (/^[-+]?nan$/.test(text)) return NaN;
  if (/^[-+]?inf(inity)?$/.test(text)) return sign * Infinity;
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/.test(text)) return Number(text);
  const [, whole, fraction = '', power = '0'] =
    /^[-+]?0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return sign * timesPowerOfTwo(parseInt(whole + fraction, 16), Number(power) - 4 * fraction.length);
}
