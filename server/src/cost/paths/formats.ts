// Printing by a format. A literal format says how many arguments follow it, and which of them are called.
import type { Constructor, DataType } from '../../core/data-types.ts';
import { argumentsTaken, parseFormat } from '../../core/formats.ts';
import type { Metric } from '../../core/metric.ts';
import { constructorHead } from '../sizes/head.ts';
import { ANYTHING, node } from '../sizes/sized.ts';
import type { Node, Sized } from '../sizes/sized.ts';
import type { CodeHead, Printing } from './code.ts';
import type { Position } from './position.ts';
import { onEach } from './state.ts';
import type { Outcome, State } from './state.ts';

/** What printing needs of the evaluator. */
export interface Printer {
  apply(callee: Sized, args: readonly Sized[], position: Position, state: State): Outcome[];
  /** The states in which a call returns, as few as there can be. */
  after(callee: Sized, args: readonly Sized[], position: Position, state: State): State[];
  charge(metric: Metric, amount: number, position: Position, state: State): State;
  /** What the native gives, of which nothing is known. */
  readonly result: Sized;
}

/** Formats that take the same arguments are alike, as the constructors of this type. */
const FORMATS: DataType = { name: 'format', arity: 0, constructors: [], open: true };
const formats = new Map<string, Constructor>();

export function sizeOfFormat(text: string): Sized {
  const letters = parseFormat(text)?.map((piece) => {
    if (typeof piece === 'string') return '';
    return (piece.letter === 'a' || piece.letter === 't' ? piece.letter : '').padEnd(
      argumentsTaken(piece),
      '.',
    );
  });
  return letters ? formatTaking(letters.join('')) : ANYTHING;
}

export function printingNode(
  step: Printing['step'],
  name: string,
  arity: number,
  fields: readonly Sized[] = [],
  letters = '',
): Node {
  const key = `%${step} ${name} ${letters} ${fields.length}`;
  const head: CodeHead = { kind: 'code', role: 'printing', step, name, arity, letters, key };
  return node(head, fields);
}

export function applyPrinting(
  { step, name, arity, letters }: Printing,
  values: readonly Sized[],
  position: Position,
  state: State,
  printer: Printer,
): Outcome[] {
  if (values.length < arity) return [{ state, value: printingNode(step, name, arity, values, letters) }];
  const [own, rest] = [values.slice(0, arity), values.slice(arity)];
  const [first = ANYTHING, ...others] = own;
  const giving = (value: Sized, at: State): Outcome[] => printer.apply(value, rest, position, at);
  const printed = (channel: Sized, args: readonly Sized[]): Outcome[] =>
    onEach(callingPrinters(letters, channel, args, position, state, printer), (at) =>
      giving(printer.result, at),
    );

  switch (step) {
    case '^^': {
      const [front, back] = own.map(lettersOf);
      return giving(
        front === undefined || back === undefined ? printer.result : formatTaking(front + back),
        state,
      );
    }
    case 'collect':
    case 'printf': {
      const taken = lettersOf(own.at(-1)!);
      if (taken !== undefined) {
        const [next, kept] =
          step === 'collect' ? (['take', first] as const) : (['output', others.at(-2)] as const);
        // OCaml keeps each argument in a node until it has the last.
        const paid = printer.charge('alloc', taken.length, position, state);
        const head = { role: 'printing', step: next, name, arity: 1 + taken.length, letters: taken } as const;
        return applyPrinting(head, [kept ?? ANYTHING, ...rest], position, paid, printer);
      }
      if (step === 'printf')
        return rest.length > 0
          ? printer.apply(first, [...others, ...rest], position, state)
          : giving(printer.result, state);
      // Either it takes no arguments and the continuation runs now, or the result is a function that is not known.
      const ran = printer.after(first, [printingNode('print', name, 2)], position, state);
      return onEach([state, ...ran], (at) => giving(printer.result, at));
    }
    case 'take':
      return printer.apply(
        first,
        [printingNode('print', name, arity + 1, others, letters), ...rest],
        position,
        state,
      );
    case 'print':
      return printed(own.at(-2)!, own);
    case 'output':
      return printed(first, others);
  }
}

function callingPrinters(
  letters: string,
  channel: Sized,
  args: readonly Sized[],
  position: Position,
  start: State,
  printer: Printer,
): State[] {
  return [...letters].reduce(
    (states, letter, index) => {
      if (letter === '.') return states;
      const given = letter === 'a' ? [channel, args[index + 1]!] : [channel];
      return states.flatMap((state) => {
        const paid = printer.charge('steps', given.length, position, state);
        return printer.after(args[index]!, given, position, paid);
      });
    },
    [start],
  );
}

function formatTaking(letters: string): Sized {
  const constructor = formats.get(letters) ?? { name: letters, data: FORMATS, fields: [] };
  formats.set(letters, constructor);
  return node(constructorHead(constructor));
}

function lettersOf(format: Sized): string | undefined {
  const constructor =
    format.kind === 'node' && format.head.kind === 'constructor' ? format.head.constructor : undefined;
  return constructor?.data === FORMATS ? constructor.name : undefined;
}
