// Numbers and Unicode characters as bytes, in a string or in the array of a `bytes`.
import { char, elements, int, string } from '../arguments.ts';
import { raiseWith } from '../raised.ts';
import { SizedInteger } from '../sized-integer.ts';
import { booleanValue, charValue, stringValue, UNIT_VALUE, type Value } from '../value.ts';
import { binary, nativeOfArity, type Natives, ternary } from './native.ts';

export const BINARY: Natives = {
  spell_into: binary((text, array, meter) => {
    meter.reserveWords(string(text).length);
    elements(array).forEach((_, i, all) => (all[i] = charValue(string(text).charCodeAt(i))));
    return UNIT_VALUE;
  }),
  read_number: ternary((code, text, index) => {
    const { isSigned, bits, inOrder } = numberCode(code);
    const bytes = inOrder(bytesAt(text, index, bits / 8, bits / 8));
    const value = bytes.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n);
    if (bits > 16) return new SizedInteger(value, bits === 32 ? 'l' : 'L');
    return isSigned ? BigInt.asIntN(bits, value) : value;
  }),
  write_number: nativeOfArity(4, ([code, array, index, number]) => {
    const bytes = numberBytes(code!, number!);
    bytesAt(array!, index!, bytes.length, bytes.length);
    bytes.forEach((byte, i) => (elements(array!)[Number(index) + i] = charValue(byte)));
    return UNIT_VALUE;
  }),
  number_text: binary((code, number) => stringValue(String.fromCharCode(...numberBytes(code, number)))),
  uchar_text: binary((code, point) =>
    stringValue(String.fromCharCode(...encoded(string(code), Number(int(point))))),
  ),
  read_uchar: ternary((code, text, index) => ({
    kind: 'tuple',
    parts: decoded(string(code), bytesAt(text, index, 1, 4)).map(BigInt),
  })),
  is_encoded: binary((code, text) => {
    let [point, index] = [0, 0];
    while (point >= 0 && index < lengthOf(text)) {
      const [next, taken] = decoded(string(code), bytesAt(text, BigInt(index), 1, 4));
      [point, index] = [next, index + taken];
    }
    return booleanValue(point >= 0);
  }),
};

function isString(text: Value): boolean {
  return typeof text === 'object' && text.kind === 'string';
}

function lengthOf(text: Value): number {
  return (isString(text) ? string(text) : elements(text)).length;
}

function bytesAt(text: Value, index: Value, fewest: number, most: number): number[] {
  const start = Number(int(index));
  if (start < 0 || start + fewest > lengthOf(text)) raiseWith('Invalid_argument', 'index out of bounds');
  const end = start + most;
  const chars = isString(text)
    ? [...string(text).slice(start, end)]
    : elements(text).slice(start, end).map(char);
  return chars.map((each) => each.charCodeAt(0));
}

/** `uint16_be` and its like. The machine's own order is taken to be little-endian. */
function numberCode(code: Value): {
  isSigned: boolean;
  bits: number;
  inOrder: (bytes: number[]) => number[];
} {
  const name = string(code);
  return {
    isSigned: !name.startsWith('u'),
    bits: Number(/\d+/.exec(name)![0]),
    inOrder: (bytes) => (name.endsWith('be') ? bytes : bytes.toReversed()),
  };
}

function numberBytes(code: Value, number: Value): number[] {
  const { bits, inOrder } = numberCode(code);
  const value = number instanceof SizedInteger ? number.value : int(number);
  return inOrder(
    Array.from({ length: bits / 8 }, (_, i) => Number((value >> BigInt(bits - 8 - 8 * i)) & 255n)),
  );
}

function encoded(code: string, point: number): number[] {
  const text = String.fromCodePoint(point);
  if (code === 'utf_8') return [...new TextEncoder().encode(text)];
  return text.split('').flatMap((unit) => {
    const bytes = [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 255];
    return code.endsWith('be') ? bytes : bytes.reverse();
  });
}

/** The code point or -1, and the bytes that it takes. A malformed one takes as many as could have begun a good one. */
function decoded(code: string, bytes: readonly number[]): [number, number] {
  if (code === 'utf_8') return decodedUtf8(bytes);
  const unit = (at: number): number =>
    code.endsWith('be') ? bytes[at]! * 256 + bytes[at + 1]! : bytes[at + 1]! * 256 + bytes[at]!;
  if (bytes.length < 2) return [-1, 1];
  if (unit(0) < 0xd800 || unit(0) > 0xdfff) return [unit(0), 2];
  if (unit(0) >= 0xdc00) return [-1, 2];
  if (bytes.length < 4) return [-1, bytes.length];
  const isPair = unit(2) >= 0xdc00 && unit(2) <= 0xdfff;
  return isPair ? [String.fromCharCode(unit(0), unit(2)).codePointAt(0)!, 4] : [-1, 2];
}

function decodedUtf8([first = 0, ...rest]: readonly number[]): [number, number] {
  if (first < 0x80) return [first, 1];
  if (first < 0xc2 || first > 0xf4) return [-1, 1];
  const more = first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
  let point = first & (0x3f >> more);
  for (let i = 0; i < more; i++) {
    // The second byte rules out long forms, surrogates and what is past the last code point.
    const lowest = i > 0 ? 0x80 : first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
    const highest = i > 0 ? 0xbf : first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
    const byte = rest[i] ?? 0;
    if (byte < lowest || byte > highest) return [-1, i + 1];
    point = point * 64 + (byte & 0x3f);
  }
  return [point, more + 1];
}
