// Characters and numbers as they are written, in programs and in types.
import type { Literal } from './tree.ts';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r' };
const LAST_CODE_POINT = 0x10ffff;

/** Of the text between the quotes. */
export function charactersOf(written: string): string[] {
  return [...written.matchAll(/\\u\{([\da-fA-F]+)\}|\\(.)|[^]/gu)].map(([whole, code, escaped]) => {
    if (code)
      return parseInt(code, 16) > LAST_CODE_POINT ? '\ufffd' : String.fromCodePoint(parseInt(code, 16));
    return escaped ? (ESCAPES[escaped] ?? escaped) : whole;
  });
}

export function quoted(text: string, quote: '"' | "'"): string {
  const escaped = text.replace(/[\\"'\p{C}\u2028\u2029]/gu, (character) => {
    if (character === quote || character === '\\') return `\\${character}`;
    if (character === '"' || character === "'") return character;
    const letter = Object.keys(ESCAPES).find((key) => ESCAPES[key] === character);
    return `\\${letter ?? `u{${character.codePointAt(0)!.toString(16)}}`}`;
  });
  return quote + escaped + quote;
}

export function printLiteral(value: Literal): string {
  if (typeof value === 'object') return quoted(value.value, "'");
  return typeof value === 'number' ? `${value}`.replace(/^-?\d+$/, '$&.0') : `${value}`;
}

/** There is one zero, and a real that is written too large is the largest. */
export function realOf(written: string): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(written))) + 0;
}
