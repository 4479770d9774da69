import { TRUE } from '../../core/data-types.ts';
import { argumentsTaken, type Conversion, parseFormat } from '../../core/formats.ts';
import { char, float, int, string } from '../arguments.ts';
import { fixedFloat, floatText, generalFloat, scientificFloat } from '../floats.ts';
import type { Meter } from '../meter.ts';
import { escapeChar, escapeString } from '../print.ts';
import { CannotRun } from '../raised.ts';
import { isConstruct, stringValue, UNIT_VALUE, type Value } from '../value.ts';
import { append } from './buffers.ts';
import { binary, each, nativeOfArity, type Natives, unary } from './native.ts';

export const PRINTF: Natives = {
  string_of_format: unary((format) => format),
  ...each('printf eprintf', () => unary((format, meter) => printer(format, meter, () => UNIT_VALUE))),
  fprintf: binary((_channel, format, meter) => printer(format, meter, () => UNIT_VALUE)),
  sprintf: unary((format, meter) => printer(format, meter, stringValue)),
  bprintf: binary((buffer, format, meter) =>
    printer(format, meter, (text, later) => append(buffer, text, later)),
  ),
};

const BASES: Readonly<Record<string, number>> = { x: 16, X: 16, o: 8, u: 10 };
/** A float has no more decimals than this that are not zero. */
const MOST_DECIMALS = 1100;

/** A function of the format's arguments, or the result if it has none. */
function printer(format: Value, meter: Meter, finish: (text: string, meter: Meter) => Value): Value {
  meter.reserveWords(string(format).length);
  const pieces = parseFormat(string(format));
  if (!pieces) throw new CannotRun('This uses a format that Atmost cannot read.');
  const print = (args: readonly Value[], later: Meter): Value => {
    let [text, taken] = ['', 0];
    for (const piece of pieces) {
      const written = typeof piece === 'string' ? piece : convert(piece, () => args[taken++] as Value, later);
      later.reserveCharacters(text.length + written.length);
      text += written;
    }
    return finish(text, later);
  };
  const arity = pieces.reduce(
    (sum, piece) => sum + (typeof piece === 'string' ? 0 : argumentsTaken(piece)),
    0,
  );
  return arity === 0 ? print([], meter) : nativeOfArity(arity, print);
}

function convert(conversion: Conversion, next: () => Value, meter: Meter): string {
  const { letter, flags } = conversion;
  if (letter === '!') return '';
  const width = conversion.width === '*' ? Number(int(next())) : (conversion.width ?? 0);
  const precision = conversion.precision === '*' ? Math.abs(Number(int(next()))) : conversion.precision;
  meter.reserveWords(Math.abs(width) + (precision ?? 0));
  const value = next();
  const isNumber = typeof value !== 'object';
  let text = isNumber ? numberText(letter, flags, precision, value) : otherText(letter, value, meter);
  if (isNumber && !(letter in BASES) && !text.startsWith('-')) text = (/[+ ]/.exec(flags)?.[0] ?? '') + text;
  // OCaml accepts a width for a character, and ignores it.
  if (letter === 'c' || letter === 'C') return text;
  if (flags.includes('-') || width < 0) return text.padEnd(Math.abs(width));
  const takesZeros = typeof value === 'bigint' ? precision === undefined : Number.isFinite(value);
  if (!flags.includes('0') || !takesZeros) return text.padStart(width);
  return text.replace(/^[-+ ]?(0x)?/i, (prefix) => prefix + '0'.repeat(Math.max(width - text.length, 0)));
}

function numberText(
  letter: string,
  flags: string,
  precision: number | undefined,
  value: bigint | number,
): string {
  if (typeof value === 'bigint') return integerText(letter, flags, precision ?? 0, value);
  const decimals = Math.min(precision ?? 6, MOST_DECIMALS);
  if (letter === 'f') return fixedFloat(float(value), decimals);
  if (letter === 'F')
    return floatText(value, Math.min(precision ?? 12, MOST_DECIMALS))
      .replace(/^-inf$/, 'neg_infinity')
      .replace(/^inf$/, 'infinity');
  if (letter === 'h' || letter === 'H') return unsupported(letter);
  const text = 'eE'.includes(letter) ? scientificFloat(value, decimals) : generalFloat(value, decimals);
  return 'EG'.includes(letter) ? text.toUpperCase() : text;
}

function integerText(letter: string, flags: string, digits: number, value: bigint): string {
  const base = BASES[letter];
  const magnitude = base ? BigInt.asUintN(63, value) : value < 0n ? -value : value;
  let text = magnitude.toString(base ?? 10).padStart(digits, '0');
  if (flags.includes('#') && value !== 0n) {
    if (base === 16 || base === 8) text = (base === 16 ? '0x' : '0') + text;
    else if (text.length < MOST_DECIMALS) text = text.replace(/\B(?=(\d{3})+$)/g, '_');
  }
  if (letter === 'X') return text.toUpperCase();
  return !base && value < 0n ? `-${text}` : text;
}

function otherText(letter: string, value: Value, meter: Meter): string {
  switch (letter) {
    case 's':
      return string(value);
    case 'S':
      meter.reserveWords(string(value).length);
      return `"${escapeString(string(value))}"`;
    case 'c':
      return char(value);
    case 'C':
      return `'${escapeChar(char(value))}'`;
    case 'b':
    case 'B':
      return String(isConstruct(value, TRUE));
    default:
      return unsupported(letter);
  }
}

function unsupported(letter: string): never {
  throw new CannotRun(`This prints with \`%${letter}\`, which Atmost does not run.`);
}
