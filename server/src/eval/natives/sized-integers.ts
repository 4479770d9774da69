// The primitives on `int32`, `int64` and `nativeint`, under the compiler's names.
import { float, instance, int, string } from '../arguments.ts';
import { raise, raiseWith } from '../raised.ts';
import { SizedInteger } from '../sized-integer.ts';
import { optionValue, stringValue, type Value } from '../value.ts';
import { binary, type Natives, unary } from './native.ts';
import { readInteger } from './numbers.ts';
import { formatted } from './printf.ts';

const SUFFIXES = { int32: 'l', int64: 'L', nativeint: 'n' };

export const SIZED_INTEGERS: Natives = Object.fromEntries(
  Object.entries(SUFFIXES).flatMap(([type, suffix]) =>
    Object.entries(primitivesOf(type, suffix)).map(([name, native]) => [name.replace('$', type), native]),
  ),
);

/** `12L` and its like. */
export function sizedLiteral(text: string): Value | undefined {
  const value = readInteger(text.slice(0, -1).replace(/^(-?)(?=\d[\d_]*$)/, '$10u'), 64);
  return value === undefined ? undefined : new SizedInteger(value, text.slice(-1));
}

/** `$` stands for the name of the type. */
function primitivesOf(type: string, suffix: string): Natives {
  const made = (value: bigint): SizedInteger => new SizedInteger(value, suffix);
  const { bits } = made(0n);
  const signed = (value: Value): bigint => instance(SizedInteger, value).value;
  const unsigned = (value: Value): bigint => BigInt.asUintN(bits, signed(value));
  const divisor = (value: bigint): bigint => (value === 0n ? raise('Division_by_zero') : value);
  const count = (value: Value): bigint => int(value) & BigInt(bits - 1);
  const operation = (run: (a: bigint, b: bigint) => bigint): Value =>
    binary((a, b) => made(run(signed(a), signed(b))));
  const read = (text: Value): Value | undefined => {
    const value = readInteger(string(text), bits);
    return value === undefined ? undefined : made(value);
  };
  const conversions = Object.entries(SUFFIXES).flatMap(([other, its]): [string, Value][] => [
    [`%$_of_${other}`, unary((n) => made(signed(n)))],
    [`%$_to_${other}`, unary((n) => new SizedInteger(signed(n), its))],
  ]);
  return {
    ...Object.fromEntries(conversions),
    '%$_neg': unary((n) => made(-signed(n))),
    '%$_add': operation((a, b) => a + b),
    '%$_sub': operation((a, b) => a - b),
    '%$_mul': operation((a, b) => a * b),
    '%$_div': operation((a, b) => a / divisor(b)),
    '%$_mod': operation((a, b) => a % divisor(b)),
    '%$_and': operation((a, b) => a & b),
    '%$_or': operation((a, b) => a | b),
    '%$_xor': operation((a, b) => a ^ b),
    '%$_lsl': binary((a, b) => made(signed(a) << count(b))),
    '%$_asr': binary((a, b) => made(signed(a) >> count(b))),
    '%$_lsr': binary((a, b) => made(unsigned(a) >> count(b))),
    '%$_of_int': unary((n) => made(int(n))),
    '%$_to_int': unary((n) => BigInt.asIntN(63, signed(n))),
    $_unsigned_div: binary((a, b) => made(unsigned(a) / divisor(unsigned(b)))),
    $_of_string_opt: unary((text) => optionValue(read(text))),
    caml_$_of_string: unary(
      (text) => read(text) ?? raiseWith('Failure', `${type[0]!.toUpperCase()}${type.slice(1)}.of_string`),
    ),
    caml_$_format: binary((format, n, meter) => stringValue(formatted(format, n, meter))),
    caml_$_of_float: unary((x) => made(Number.isFinite(x) ? BigInt(Math.trunc(float(x))) : 0n)),
    caml_$_to_float: unary((n) => Number(signed(n))),
    caml_$_bits_of_float: unary((x) =>
      made(
        bits === 32
          ? BigInt(new Int32Array(Float32Array.of(float(x)).buffer)[0]!)
          : new BigInt64Array(Float64Array.of(float(x)).buffer)[0]!,
      ),
    ),
    caml_$_float_of_bits: unary((n) =>
      bits === 32
        ? new Float32Array(Int32Array.of(Number(signed(n))).buffer)[0]!
        : new Float64Array(BigInt64Array.of(signed(n)).buffer)[0]!,
    ),
  };
}
