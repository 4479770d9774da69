import { dataType, type DataType, type Type } from './data-types.ts';

/** At run time a format is its string. */
export const FORMAT6: DataType = { name: 'format6', arity: 6, constructors: [] };

/** `format6` and its aliases, in the form of type declarations. */
export const FORMAT_TYPES: readonly { name: string; arity: number; type: Type }[] = [
  { name: 'format6', arity: 6, type: formatOver(0, 1, 2, 3, 4, 5) },
  { name: 'format4', arity: 4, type: formatOver(0, 1, 2, 2, 2, 3) },
  { name: 'format', arity: 3, type: formatOver(0, 1, 2, 2, 2, 2) },
];

/** Plain text, or a conversion. The `@` directives of `Format` stay in the text. */
export type FormatPiece = string | Conversion;

/** `%-8.2f` and its like. A `*` takes an integer argument, before the value. */
export interface Conversion {
  /** `d`, `s`, `a`, …; `!` flushes, and `[` is a set of characters to scan. */
  readonly letter: string;
  /** Any of `-0+ #`, and `_` for input that is scanned and dropped. */
  readonly flags: string;
  readonly width?: number | '*';
  readonly precision?: number | '*';
  /** Of an `int32`, a `nativeint` or an `int64`. */
  readonly size?: 'l' | 'n' | 'L';
}

const PIECE =
  /([^%]+)|%([%@,])|%([-0+ #_]*)(\d+|\*)?(?:\.(\d*(?!\*)|\*))?(?:([lnL])(?=[diuxXo]))?([diuxXonlLNsScCfFeEgGhHBbatr!]|\[\^?.[^\]]*\])/sy;

/** Undefined if a conversion is wrong, or is one of the nested formats `%(…%)` and `%{…%}`. */
export function parseFormat(format: string): FormatPiece[] | undefined {
  const pieces: FormatPiece[] = [];
  for (PIECE.lastIndex = 0; PIECE.lastIndex < format.length;) {
    const match = PIECE.exec(format);
    if (!match) return undefined;
    const [, text, escaped, flags = '', width, precision, size, letter] = match;
    if (letter === undefined) pieces.push(text ?? (escaped === ',' ? '' : (escaped ?? '')));
    else {
      pieces.push({
        letter: letter.charAt(0),
        flags,
        ...(width !== undefined && { width: amountOf(width) }),
        ...(precision !== undefined && { precision: amountOf(precision) }),
        ...((size === 'l' || size === 'n' || size === 'L') && { size }),
      });
    }
  }
  return pieces;
}

/** How many arguments printing takes for it. */
export function argumentsTaken({ letter, width, precision }: Conversion): number {
  const stars = [width, precision].filter((amount) => amount === '*').length;
  return stars + (letter === '!' ? 0 : letter === 'a' ? 2 : 1);
}

function amountOf(written: string): number | '*' {
  return written === '*' ? written : Number(written);
}

function formatOver(...ids: number[]): Type {
  return dataType(FORMAT6, ...ids.map((id): Type => ({ kind: 'variable', id })));
}
