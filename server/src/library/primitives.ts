// The primitives of the core language, with all that the analyses share about them. What one does to sizes, shapes
// and values is in the primitives.ts of cost/paths/, shapes/ocaml/ and eval/, which the compiler checks against this.

export interface PrimitiveFacts {
  /** Of each argument and then of the result. `a` and `b` are variables, and a type follows its arguments. */
  readonly types: readonly string[];
  /** Who can name it: any program, only a `.atm` file, only an `external`, or only the syntax that stands for it. */
  readonly namedBy: 'anyone' | 'paper' | 'external' | 'syntax';
  /** What it does that must wait for the run, whatever its arguments. */
  readonly effect?: string;
  /** It looks inside its operands, and raises on a function. */
  readonly compares?: true;
  /** It has no effect, but raises on some operands. */
  readonly isPartial?: true;
}

const STATE = 'the use of mutable state';
const LAZINESS = 'lazy evaluation';

// prettier-ignore
const TABLE = [
  [['+', '-', '*', 'land', 'lor', 'lxor', 'lsl', 'lsr', 'asr'], 'int, int, int'],
  [['/', 'mod'], 'int, int, int', { isPartial: true }],
  [['~-', 'abs', 'succ', 'pred'], 'int, int'],
  [['+.', '-.', '*.', '/.', '**'], 'float, float, float'],
  [['~-.'], 'float, float'],
  [['^'], 'string, string, string'],
  [['=', '<>', '<', '>', '<=', '>='], 'a, a, bool', { compares: true }],
  [['compare'], 'a, a, int', { compares: true }],
  [['min', 'max'], 'a, a, a', { compares: true }],
  [['==', '!='], 'a, a, bool'],
  [['not'], 'bool, bool'],
  [['ignore'], 'a, unit'],
  [['fst'], 'a b pair, a'],
  [['snd'], 'a b pair, b'],
  [['null'], 'a list, bool', { namedBy: 'paper' }],
  [['head'], 'a list, a', { namedBy: 'paper', isPartial: true }],
  [['tail'], 'a list, a list', { namedBy: 'paper', isPartial: true }],
  [['ref'], 'a, a ref', { effect: STATE }],
  // The `ref` of a mutable field, which is no allocation of its own.
  [['cell'], 'a, a ref', { namedBy: 'syntax', effect: STATE }],
  [['!'], 'a ref, a', { effect: STATE }],
  [[':='], 'a ref, a, unit', { effect: STATE }],
  [['incr', 'decr'], 'int ref, unit', { effect: STATE }],
  // It takes its elements, however many.
  [['array'], 'a, a array', { namedBy: 'syntax', effect: STATE }],
  [['Array.make'], 'int, a, a array', { namedBy: 'external', effect: STATE }],
  [['Array.length'], 'a array, int', { namedBy: 'external' }],
  [['Array.get'], 'a array, int, a', { namedBy: 'external', effect: STATE }],
  [['Array.set'], 'a array, int, a, unit', { namedBy: 'external', effect: STATE }],
  [['lazy'], 'unit a function, a lazy_t', { namedBy: 'syntax', effect: LAZINESS }],
  [['force'], 'a lazy_t, a', { namedBy: 'external', effect: LAZINESS }],
  [['String.length'], 'string, int', { namedBy: 'external' }],
  [['String.get'], 'string, int, char', { namedBy: 'external', isPartial: true }],
  [['String.sub'], 'string, int, int, string', { namedBy: 'external', isPartial: true }],
  [['String.of_array'], 'char array, string', { namedBy: 'external' }],
] as const satisfies readonly (readonly [readonly string[], string, Partial<PrimitiveFacts>?])[];

export type Primitive = (typeof TABLE)[number][0][number];

export const PRIMITIVE_FACTS: ReadonlyMap<Primitive, PrimitiveFacts> = new Map(
  TABLE.flatMap(([names, types, facts]) =>
    names.map((name) => [name, { namedBy: 'anyone', types: types.split(', '), ...facts }] as const),
  ),
);

export function factsOf(name: Primitive): PrimitiveFacts {
  return PRIMITIVE_FACTS.get(name)!;
}

export function primitivesWhere(holds: (facts: PrimitiveFacts) => boolean | undefined): Primitive[] {
  return [...PRIMITIVE_FACTS].flatMap(([name, facts]) => (holds(facts) ? [name] : []));
}
