import { BOOL, CHAR, FLOAT, INT, STRING, type DataType } from '../core/data-types.ts';
import { parseFormat, type Conversion } from '../core/formats.ts';
import type { Expr } from '../core/language.ts';
import { Rejection } from '../core/rejection.ts';
import { arrow, compound, resolve, type Compound, type Term } from './unify.ts';

/** By name, since the standard library's own sources declare the type themselves. */
export function formatTypeIn(expected: Term): DataType | undefined {
  const found = resolve(expected);
  if (found.kind === 'unknown' || typeof found.head === 'string') return undefined;
  return found.head.arity === 6 && /(^|\.)format6$/.test(found.head.name) ? found.head : undefined;
}

/** The type of a string literal that stands where a format is expected. */
export function formatType(text: string, { span }: Expr, format6: DataType, fresh: () => Term): Compound {
  const pieces = parseFormat(text);
  if (!pieces) {
    throw new Rejection(
      /%_?[({]/.test(text)
        ? { code: 'unsupported', message: 'Atmost does not analyse formats inside formats.', span }
        : {
            code: 'type',
            message: 'A `%` in this format starts no conversion.',
            span,
            hint: 'Write `%%` for the sign itself.',
          },
    );
  }
  const [channel, printed, afterReaders, result] = [fresh(), fresh(), fresh(), fresh()];
  const taken: Term[] = [];
  const readers: Term[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string' || piece.letter === '!') continue;
    const value = valueType(piece) ?? fresh();
    if (piece.letter === 'r') readers.push(arrow(channel, value));
    if (piece.flags.includes('_')) continue;
    for (const amount of [piece.width, piece.precision]) if (amount === '*') taken.push(compound(INT));
    if (piece.letter === 'a') taken.push(arrow(channel, arrow(value, printed)));
    taken.push(piece.letter === 't' ? arrow(channel, printed) : value);
  }
  const curried = (parameters: Term[], last: Term): Term =>
    parameters.reduceRight((to, from) => arrow(from, to), last);
  return compound(format6, [
    curried(taken, result),
    channel,
    printed,
    curried(readers, afterReaders),
    afterReaders,
    result,
  ]);
}

const VALUE_TYPES: readonly (readonly [letters: string, DataType])[] = [
  ['diuxXonlLN', INT],
  ['sS[', STRING],
  ['cC', CHAR],
  ['fFeEgGhH', FLOAT],
  ['bB', BOOL],
];

/** `%ld` and its like take any type, which may be an unseen module's name for `int32`. */
function valueType({ letter, size }: Conversion): Term | undefined {
  const data = size ? undefined : VALUE_TYPES.find(([letters]) => letters.includes(letter))?.[1];
  return data && compound(data);
}
