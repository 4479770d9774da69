import type { Random } from '../random.ts';
import { arrow, BOOL, INT, INTS, list, named, option, pair, type Type, type Variant } from './types.ts';

/** What a definition can be an example of. */
// prettier-ignore
export const KINDS = [
  'list recursion', 'two lists', 'accumulator', 'nested pattern', 'or-pattern', 'as-pattern', 'constant pattern',
  'guard', 'inexhaustive match', 'failwith', 'tuple result', 'option result', 'local recursion',
  'mutual recursion', 'nested recursive call', 'tree', 'expression type', 'mutually recursive types',
  'type nested in a list', 'type nested in an option', 'plain variant',
  'function parameter', 'closure', 'fold',
  'partial application', 'over-application', 'closure built by recursion', 'continuation', 'functions in a list',
  'down to = 0', 'down to <= 0', 'counting up', 'two moving ends', 'lexicographic pair', 'halving', 'doubling',
  'remainder loop', 'division', 'min, max or abs', 'bit operation', 'product', 'result as a count', 'branching',
  'split', 'divide and conquer', 'queue', 'amortised stack', 'tick', 'top-level value', 'long sequence of ifs',
  'call of an earlier definition', 'perturbed',
  'reference', 'aliased reference', 'closure that assigns', 'for loop', 'while loop', 'handler', 'array', 'lazy',
] as const;

export type Kind = (typeof KINDS)[number];

/** An expression that needs no brackets as an argument: a name, or a recursive call that is on offer. */
export interface Term {
  readonly text: string;
  readonly type: Type;
  /** How many parameters a recursive function is written with. */
  readonly arity?: number;
}

/** The newest last. */
export type Scope = readonly Term[];

const PREFIXES: Record<string, string> = { int: 'n', bool: 'b', list: 'l', option: 'o', '*': 'p', '->': 'g' };

/** The state of writing one program. */
export class Writer {
  /** Those of the definition being written. */
  kinds = new Set<Kind>();
  /** The first variant of each type can be built without a value of a declared type. */
  readonly variants = new Map<string, readonly Variant[]>();
  readonly definitions: Term[] = [];
  private namesGiven = 0;

  constructor(readonly random: Random) {}

  /** Records that the definition has this kind, and hands the rest on. */
  note<Passed>(kind: Kind, passed: Passed): Passed {
    this.kinds.add(kind);
    return passed;
  }

  name(prefix: string): string {
    return `${prefix}${++this.namesGiven}`;
  }

  variable(type: Type): Term {
    return { text: this.name(PREFIXES[type.name] ?? 't'), type };
  }

  /** Whether to spoil a step of a scheme, so that it may raise, diverge or cost far more. */
  perturbs(): boolean {
    return this.random.chance(0.04) && this.note('perturbed', true);
  }

  elementType(): Type {
    return this.random.oneOf(
      [12, () => INT],
      [4, () => INTS],
      [1, () => BOOL],
      [0.7, () => pair(INT, this.random.pick([INT, INTS]))],
      [0.7, () => option(this.random.pick([INT, INTS]))],
      [0.7, () => this.note('functions in a list', arrow(INT, INT))],
      [this.variants.size, () => this.declaredType()],
    );
  }

  dataType(): Type {
    return this.random.oneOf(
      [8, () => INT],
      [6, () => INTS],
      [2, () => list(this.elementType())],
      [0.7, () => BOOL],
      [1.2, () => pair(this.random.pick([INT, INTS]), this.random.pick([INT, INTS]))],
      [1, () => option(this.random.pick([INT, INTS]))],
      [4 * this.variants.size, () => this.declaredType()],
    );
  }

  functionType(): Type {
    const simple = (): Type => this.random.pick([INT, INT, INTS]);
    return arrow(
      ...this.random.several(1, this.random.pick([1, 2]), simple),
      this.random.pick([simple(), simple(), BOOL]),
    );
  }

  parameter(): Term {
    return this.variable(
      this.random.chance(0.13) ? this.note('function parameter', this.functionType()) : this.dataType(),
    );
  }

  declaredType(): Type {
    return named(this.random.pick([...this.variants.keys()]));
  }
}

export function textsOf(terms: readonly Term[]): string {
  return terms.map(({ text }) => text).join(' ');
}

export function literal(value: number): string {
  return value < 0 ? `(${value})` : String(value);
}
