import type { Problem } from '../text/problem.ts';
import type { Constant } from './surface.ts';

export type ConstantValue =
  | { readonly type: 'int'; readonly value: bigint }
  | { readonly type: 'float'; readonly value: number }
  | { readonly type: 'char' | 'string'; readonly value: string };

/** What a constant stands for, as 64-bit OCaml reads it. */
export function valueOfConstant({ type, text, span }: Constant): ConstantValue | { problem: Problem } {
  switch (type) {
    case 'int': {
      const value = integerValue(text);
      if (value !== undefined) return { type, value };
      return { problem: { code: 'syntax', message: 'This number is too large for an `int`.', span } };
    }
    case 'float':
      return { type, value: floatValue(text.replaceAll('_', '')) };
    case 'char': {
      const value = stringValue(text);
      if (value.length === 1 && value.charCodeAt(0) < 256) return { type, value };
      return { problem: { code: 'syntax', message: 'A `char` must be exactly one byte.', span } };
    }
    case 'string':
      return { type, value: stringValue(bytesOf(text), bytesOf) };
  }
}

/** The characters of `"…"`, `'…'` or `{tag|…|tag}`. */
export function stringValue(text: string, encode = (character: string): string => character): string {
  if (text.startsWith('{')) return text.slice(text.indexOf('|') + 1, text.lastIndexOf('|'));
  return text.slice(1, -1).replace(ESCAPE, (whole, escape: string) => {
    const character = unescape(escape) ?? whole;
    return escape.startsWith('u') ? encode(character) : character;
  });
}

/** An OCaml string is bytes, and its length counts them. Each is one code unit here. */
function bytesOf(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) =>
    String.fromCharCode(...new TextEncoder().encode(character)),
  );
}

function floatValue(text: string): number {
  const hexadecimal = /^(-?)0x([\da-f]+)\.?([\da-f]*)(?:p(.*))?$/i.exec(text);
  if (!hexadecimal) return Number(text);
  const [, sign, whole = '', fraction = '', exponent = '0'] = hexadecimal;
  const magnitude = (Number(`0x${whole}${fraction}`) / 16 ** fraction.length) * 2 ** Number(exponent);
  return sign ? -magnitude : magnitude;
}

const INT_BITS = 63;
const INT_LIMIT = 1n << BigInt(INT_BITS - 1);

function integerValue(text: string): bigint | undefined {
  const magnitude = BigInt(text.replace(/[-_]/g, ''));
  // Other bases may use the sign bit, and `max_int + 1` is allowed so that `min_int` can be written.
  const largest = /[xob]/i.test(text) ? 2n * INT_LIMIT - 1n : INT_LIMIT;
  if (magnitude > largest) return undefined;
  return BigInt.asIntN(INT_BITS, text.startsWith('-') ? -magnitude : magnitude);
}

const ESCAPE = /\\(\d{3}|x[\da-fA-F]{2}|o[0-7]{3}|u\{[\da-fA-F]{1,6}\}|\r?\n[ \t]*|[\\"' ntbr])/g;
const CONTROL_CHARACTERS: Partial<Record<string, string>> = { n: '\n', t: '\t', b: '\b', r: '\r' };

function unescape(escape: string): string | undefined {
  if (escape.includes('\n')) return '';
  if (escape.length === 1) return CONTROL_CHARACTERS[escape] ?? escape;
  const code = Number(escape.replace(/^u\{(.*)\}$/, 'x$1').replace(/^[xo]/, '0$&'));
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
