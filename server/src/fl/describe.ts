// What a hover says of a definition and of an occurrence of a primitive.
import { intersection, isEmpty, isWithin } from '../shapes/trees/operations.ts';
import { EVERYTHING, type Shape } from '../shapes/trees/shape.ts';
import { inferInGeneral, type Arguments } from './infer.ts';
import type { FlDefinition, Program } from './program.ts';
import type { Name } from './syntax/tree.ts';
import {
  BOOL,
  CHAR,
  cons,
  FL_VALUES,
  FUNC,
  INT,
  isTooMuch,
  NUM,
  REAL,
  SEQ,
  seqOf,
  tuple,
} from './types/basic.ts';
import { printShape, printType } from './types/print.ts';

// prettier-ignore
const ITEMS: readonly (readonly [Shape, string])[] = [
  [INT, 'integers'], [REAL, 'reals'], [NUM, 'numbers'], [CHAR, 'characters'], [BOOL, 'truth values'],
  [FUNC, 'functions'],
];

/** The first that holds a type describes it. */
const PHRASES: readonly (readonly [Shape, string])[] = [
  [tuple(), 'the empty sequence'],
  ...ITEMS,
  ...ITEMS.map(([item, words]) => [tuple(item, item), `pairs of ${words}`] as const),
  ...ITEMS.map(([item, words]) => [seqOf(item), `sequences of ${words}`] as const),
  [tuple(EVERYTHING, EVERYTHING), 'pairs'],
  [cons(EVERYTHING, SEQ), 'sequences that are not empty'],
  [SEQ, 'sequences'],
];

export function describeDefinition(program: Program, definition: FlDefinition): string[] {
  if (!definition.body) return ['Not analysed, since it has a syntax error.'];
  const result = inferInGeneral(program, definition);
  if (result.isValue) return [`A value of the type \`${printType(result)}\`.`];
  if (result.isUnknown) return ['On any argument it gives `Any | Err`: the analysis ran out of work.'];
  const remark = isEmpty(result.values) ? 'It never returns a value.' : 'It raises no exception.';
  const isRemarkable = isEmpty(result.values) || isEmpty(result.raised);
  return [`On any argument it gives \`${printType(result)}\`.`, ...(isRemarkable ? [remark] : [])];
}

export function describePrimitive(program: Program, label: Name, argumentsAt: Arguments): string[] {
  const first = describeArguments(argumentsAt(label, 1));
  if (program.resolve(label)?.kind !== 'combining' || isEmpty(argumentsAt(label, 1)))
    return [`Here it ${first}.`];
  return [`Here it ${first}.`, `The function that it makes ${describeArguments(argumentsAt(label, 2))}.`];
}

function describeArguments(shape: Shape): string {
  const text = printShape(shape);
  if (text === 'Nothing') return 'is never applied';
  if (text === 'Any') return 'can receive any value: `Any`';
  const words = phraseFor(shape);
  return `only ever receives ${words ? `${words}: ` : ''}\`${text}\``;
}

function phraseFor(shape: Shape): string | undefined {
  try {
    const values = intersection(shape, FL_VALUES);
    return PHRASES.find(([wider]) => isWithin(values, wider))?.[1];
  } catch (error) {
    if (!isTooMuch(error)) throw error;
    return undefined;
  }
}
