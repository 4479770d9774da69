// Printing by a format. The printers of `%a` are called by code of the interpreter's own, so they are metered.
import { TRUE } from '../../core/data-types.ts';
import { argumentsTaken, type Conversion, type FormatPiece, parseFormat } from '../../core/formats.ts';
import { char, instance, int, string } from '../arguments.ts';
import { fixedFloat, floatText, generalFloat, scientificFloat } from '../floats.ts';
import type { Meter } from '../meter.ts';
import { escapeChar, escapeString } from '../print.ts';
import { CannotRun } from '../raised.ts';
import { SizedInteger } from '../sized-integer.ts';
import { isConstruct, stringValue, UNIT_VALUE } from '../value.ts';
import type { Closure, Code, Computation, Frame, Value } from '../value.ts';
import { append, TextBuffer } from './buffers.ts';
import { Layout } from './layouts.ts';
import { binary, each, type Natives, unary } from './native.ts';

export const PRINTF: Natives = {
  string_of_format: unary((format) => format),
  '^^': binary((front, back, meter) => {
    meter.reserveCharacters(string(front).length + string(back).length);
    return stringValue(`${string(front)}%,${string(back)}`);
  }),
  ...each('printf eprintf', () => printingTo(0, () => [UNIT_VALUE, UNIT_VALUE])),
  fprintf: printingTo(1, ([channel]) => [channel!, channel!]),
  bprintf: printingTo(1, ([buffer]) => [buffer!, buffer!]),
  sprintf: printingTo(
    0,
    () => [UNIT_VALUE, new TextBuffer()],
    (sink) => stringValue(instance(TextBuffer, sink).text),
  ),
  collect: thenEntering(2, ([then, format], meter) => {
    const pieces = piecesOf(format!, meter);
    const arity = arityOf(pieces);
    const printer = (args: readonly Value[]): Value =>
      closureOf(
        2,
        [...args],
        printing(pieces, 0, 2, 2 + arity, () => UNIT_VALUE),
      );
    const finish: Code = {
      kind: 'call',
      callee: arity,
      arguments: [arity + 1],
      resume: undefined,
      isFree: true,
    };
    const run: Computation = (frame) => printer(frame.slice(0, arity));
    return closureOf(arity, [then!], { kind: 'compute', run, slot: arity + 1, next: finish });
  }),
};

const BASES: Readonly<Record<string, number>> = { x: 16, X: 16, o: 8, u: 10 };
/** A float has no more decimals than this that are not zero. */
const MOST_DECIMALS = 1100;

/** A function of `fixed` arguments and a format, which then takes those that the format asks for. */
function printingTo(
  fixed: number,
  channelAndSink: (given: readonly Value[]) => readonly [Value, Value],
  result: (sink: Value) => Value = () => UNIT_VALUE,
): Closure {
  return thenEntering(fixed + 1, (given, meter) => {
    const pieces = piecesOf(given[fixed]!, meter);
    const arity = arityOf(pieces);
    const run: Computation = (frame) => ([frame[arity], frame[arity + 1]] = channelAndSink(given))[0];
    const next = printing(pieces, arity, 0, arity + 2, result);
    return closureOf(arity, [UNIT_VALUE, UNIT_VALUE], { kind: 'compute', run, slot: arity, next });
  });
}

/** A format may ask for no arguments, and then the function that `make` gives runs at once. */
function thenEntering(arity: number, make: (given: readonly Value[], meter: Meter) => Closure): Closure {
  const call: Code = { kind: 'call', callee: arity, arguments: [], resume: undefined, isFree: true };
  const run: Computation = (frame, meter) => make(frame.slice(0, arity), meter);
  return closureOf(arity, [], { kind: 'compute', run, slot: arity, next: call });
}

/** Its frame has the arguments, then the constants, then a slot to work in. */
function closureOf(arity: number, constants: readonly Value[], entry: Code): Closure {
  const template = [...new Array<Value>(arity).fill(UNIT_VALUE), ...constants, UNIT_VALUE];
  const routine = { arity, template, captureSlots: [], entry, isInline: true };
  return { kind: 'closure', routine, captured: [], applied: [] };
}

function piecesOf(format: Value, meter: Meter): FormatPiece[] {
  meter.reserveWords(string(format).length);
  const pieces = parseFormat(string(format));
  if (!pieces) throw new CannotRun('This uses a format that Atmost cannot read.');
  return pieces;
}

function arityOf(pieces: readonly FormatPiece[]): number {
  return pieces.reduce((sum, piece) => sum + (typeof piece === 'string' ? 0 : argumentsTaken(piece)), 0);
}

/** The numbers are slots: of the channel, which the sink follows; of the first argument; and one to work in. */
function printing(
  pieces: readonly FormatPiece[],
  channel: number,
  first: number,
  slot: number,
  result: (sink: Value) => Value,
): Code {
  const doing = (action: (sink: Value, frame: Frame, meter: Meter) => Value, next: Code): Code => ({
    kind: 'compute',
    run: (frame, meter) => action(frame[channel + 1]!, frame, meter),
    slot,
    next,
  });
  let end = first + arityOf(pieces);
  return pieces.reduceRight(
    (next: Code, piece): Code => {
      if (typeof piece === 'string')
        return doing((sink, _, meter) => write(sink, piece, 'format', meter), next);
      const at = (end -= argumentsTaken(piece));
      if (piece.letter === '!') return doing((sink, _, meter) => write(sink, '@?', 'directive', meter), next);
      if (piece.letter !== 'a' && piece.letter !== 't')
        return doing((sink, frame, meter) => {
          const args = frame.slice(at, at + argumentsTaken(piece));
          return write(
            sink,
            convert(piece, () => args.shift()!, meter),
            'text',
            meter,
          );
        }, next);
      // The printers of `sprintf` return their text.
      const printed = doing((sink, frame, meter) => {
        const value = frame[slot]!;
        return typeof value === 'object' && value.kind === 'string'
          ? write(sink, value.value, 'text', meter)
          : value;
      }, next);
      const args = piece.letter === 'a' ? [channel, at + 1] : [channel];
      return { kind: 'call', callee: at, arguments: args, resume: { slot, next: printed } };
    },
    doing(result, { kind: 'return', slot }),
  );
}

/** Only a pretty-printer obeys directives. What goes to a channel is dropped. */
function write(sink: Value, text: string, kind: 'text' | 'format' | 'directive', meter: Meter): Value {
  if (sink instanceof Layout) (kind === 'text' ? sink.write : sink.interpret).call(sink, text, meter);
  else if (sink instanceof TextBuffer && kind !== 'directive') append(sink, text, meter);
  return UNIT_VALUE;
}

export function formatted(format: Value, value: Value, meter: Meter): string {
  return piecesOf(format, meter)
    .map((piece) => (typeof piece === 'string' ? piece : convert(piece, () => value, meter)))
    .join('');
}

function convert(conversion: Conversion, next: () => Value, meter: Meter): string {
  const { letter, flags } = conversion;
  const width = conversion.width === '*' ? Number(int(next())) : (conversion.width ?? 0);
  const precision = conversion.precision === '*' ? Math.abs(Number(int(next()))) : conversion.precision;
  meter.reserveWords(Math.abs(width) + (precision ?? 0));
  const given = next();
  const [value, bits] = given instanceof SizedInteger ? [given.value, given.bits] : [given, 63];
  const isNumber = typeof value !== 'object';
  let text =
    typeof value === 'bigint'
      ? integerText(letter, flags, precision ?? 0, value, bits)
      : isNumber
        ? floatConverted(letter, precision, value)
        : otherText(letter, value, meter);
  if (isNumber && !(letter in BASES) && !text.startsWith('-')) text = (/[+ ]/.exec(flags)?.[0] ?? '') + text;
  // OCaml accepts a width for a character, and ignores it.
  if (letter === 'c' || letter === 'C') return text;
  if (flags.includes('-') || width < 0) return text.padEnd(Math.abs(width));
  const takesZeros = typeof value === 'bigint' ? precision === undefined : Number.isFinite(value);
  if (!flags.includes('0') || !takesZeros) return text.padStart(width);
  return text.replace(/^[-+ ]?(0x)?/i, (prefix) => prefix + '0'.repeat(Math.max(width - text.length, 0)));
}

function floatConverted(letter: string, precision: number | undefined, value: number): string {
  const decimals = Math.min(precision ?? 6, MOST_DECIMALS);
  if (letter === 'f') return fixedFloat(value, decimals);
  if (letter === 'F')
    return floatText(value, Math.min(precision ?? 12, MOST_DECIMALS))
      .replace(/^-inf$/, 'neg_infinity')
      .replace(/^inf$/, 'infinity');
  if (letter === 'h' || letter === 'H') return unsupported(letter);
  const text = 'eE'.includes(letter) ? scientificFloat(value, decimals) : generalFloat(value, decimals);
  return 'EG'.includes(letter) ? text.toUpperCase() : text;
}

function integerText(letter: string, flags: string, digits: number, value: bigint, bits: number): string {
  const base = BASES[letter];
  const magnitude = base ? BigInt.asUintN(bits, value) : value < 0n ? -value : value;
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
