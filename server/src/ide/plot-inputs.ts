// The arguments behind one point of a plot: each has the same size, and all follow one pattern.
import { ARRAY, BOOL, INT, LIST, OPTION, STRING, UNIT } from '../core/data-types.ts';
import type { Constructor, DataType, Type } from '../core/data-types.ts';
import { arrowsOf, typeParts } from '../core/type-terms.ts';
import { Meter } from '../eval/meter.ts';
import { nativeOfArity } from '../eval/natives/native.ts';
import { booleanValue, partsOf, type Value } from '../eval/value.ts';
import { printType } from '../types/print.ts';
import { type Arrow, type Balance, InputMaker } from '../engine/runs/inputs.ts';
import { Random } from '../engine/runs/random.ts';

export interface InputPattern {
  readonly label: string;
  readonly order: 'ascending' | 'descending' | 'random' | 'equal';
  readonly balance: Balance;
}

/** What an integer argument is at size `n`. */
export type IntegerRule = 'n' | '-n' | 0 | 1 | 2;

const RANDOM: InputPattern = { label: 'random', order: 'random', balance: 'ragged' };
const SEQUENCES: readonly InputPattern[] = [
  { label: 'ascending', order: 'ascending', balance: 'even' },
  { label: 'descending', order: 'descending', balance: 'even' },
  RANDOM,
  { label: 'all equal', order: 'equal', balance: 'even' },
];
// Fields are made from left to right, so ascending labels make search trees. They take their shares from the end.
const TREES: readonly InputPattern[] = [
  { label: 'balanced', order: 'ascending', balance: 'even' },
  { label: 'leaning left', order: 'ascending', balance: 'last' },
  { label: 'leaning right', order: 'ascending', balance: 'first' },
  RANDOM,
];
const PLAIN: readonly InputPattern[] = [{ label: 'measured', order: 'ascending', balance: 'even' }];

/** The size of what hangs on a tree's node, and of what a function that we pass returns. */
const SMALL = 2;
/** How many values one run's arguments may have. Past that it is out of fuel. */
const MOST_VALUES = 20_000;

/** The patterns that can make a difference to arguments of these types. */
export function patternsFor(types: readonly Type[]): readonly InputPattern[] {
  const data = types.filter(({ kind }) => kind !== 'arrow').flatMap(namedIn);
  const within = data.flatMap((each) => [each, ...reachedFrom(each)]);
  if (within.some(isTree)) return TREES;
  return within.some((each) => [LIST, ARRAY, STRING].includes(each)) ? SEQUENCES : PLAIN;
}

export class PatternedInputs extends InputMaker {
  /** How many integers have taken their value from `rules`. */
  integerArguments = 0;
  private labels = 0;
  private readonly meter = new Meter(MOST_VALUES);

  constructor(
    private readonly pattern: InputPattern,
    private readonly size: number,
    private readonly rules: readonly IntegerRule[],
  ) {
    super(new Random(`${pattern.label} ${size}`));
  }

  argument(type: Type): Value {
    // Two lists then have the same elements, which is what makes merging or comparing them slow.
    this.labels = 0;
    return this.value(type, this.size, true);
  }

  protected value(type: Type, size: number, isOutermost = false): Value {
    this.meter.burn(1);
    return super.value(type, size, isOutermost);
  }

  protected integer(size: number, isOutermost: boolean): number {
    if (isOutermost) {
      const rule = this.rules[this.integerArguments++] ?? 'n';
      return rule === 'n' ? size : rule === '-n' ? -size : rule;
    }
    switch (this.pattern.order) {
      case 'ascending':
        return this.labels++;
      case 'descending':
        return this.size - 1 - (this.labels++ % Math.max(this.size, 1));
      case 'random':
        return this.random.between(0, 2 * this.size);
      case 'equal':
        return 1;
    }
  }

  /** It costs nothing in any metric, as a bound's latent costs are then taken to. */
  protected function(type: Arrow, size: number): Value {
    const arrows = arrowsOf(type);
    const result = arrows.at(-1)?.to ?? type.to;
    const parameters = arrows.map(({ from }) => printType({ kind: 'tuple', parts: [result, from] }));
    const is = (each: Type, data: DataType): boolean => each.kind === 'data' && each.data === data;
    const compares = parameters.length === 2 && parameters[0] === parameters[1];
    const passedOn = parameters.indexOf(printType({ kind: 'tuple', parts: [result, result] }));
    // A function of `()` is the rest of a stream.
    const resultSize = is(type.from, UNIT) ? size : SMALL;
    return nativeOfArity(arrows.length, (args) => {
      const [one = 0, other = 0] = args.map(keyOf);
      if (is(result, BOOL)) return booleanValue(compares ? one <= other : this.accepts(one));
      if (passedOn >= 0) return args[passedOn] as Value;
      return compares && is(result, INT) ? BigInt(Math.sign(one - other)) : this.value(result, resultSize);
    });
  }

  protected holdsNodes(type: Type, owner: DataType): boolean {
    return namedIn(type).some((data) => isTree(data) && reachedFrom(data).has(owner));
  }

  protected elementSize(): number {
    return this.size;
  }

  protected field(type: Type, owner: DataType, size: number, isOutermost: boolean): Value {
    return isTree(owner) ? this.value(type, SMALL) : this.value(type, size, isOutermost);
  }

  protected shares(nodes: number, children: number): number[] {
    return this.divide(nodes, children, this.pattern.balance);
  }

  /** Equal values are never shared, since they may be mutable. */
  protected isUniform(): boolean {
    return false;
  }

  /** An argument keeps its constructor as it grows, or else the line would jump about. */
  protected choose(constructors: readonly Constructor[], isOutermost: boolean): Constructor {
    if (!isOutermost) return super.choose(constructors, false);
    return constructors.reduce((most, each) => (each.fields.length >= most.fields.length ? each : most));
  }

  /** A predicate holds always, never or half the time, since any of them may be the slow case. */
  private accepts(key: number): boolean {
    const { order } = this.pattern;
    return order === 'random' ? key % 2 === 0 : order !== 'descending';
  }
}

/** What the functions that we pass look at: the first number or character in a value. */
function keyOf(value: Value): number {
  let part: Value | undefined = value;
  // The program may have tied the value into a cycle.
  for (let depth = 0; depth < 8 && typeof part === 'object'; depth++) {
    if (part.kind === 'char' || part.kind === 'string') return part.value.codePointAt(0) ?? 0;
    part = partsOf(part)[0];
  }
  return typeof part === 'object' ? 0 : Number(part ?? 0);
}

function isTree(data: DataType): boolean {
  return data !== LIST && data !== OPTION && reachedFrom(data).has(data);
}

function namedIn(type: Type): DataType[] {
  return [...(type.kind === 'data' ? [type.data] : []), ...typeParts(type).flatMap(namedIn)];
}

const reached = new WeakMap<DataType, ReadonlySet<DataType>>();

/** The types that its declaration leads to. */
function reachedFrom(start: DataType): ReadonlySet<DataType> {
  const known = reached.get(start);
  if (known) return known;
  const inFields = (data: DataType): DataType[] =>
    data.constructors.flatMap(({ fields }) => fields.flatMap(namedIn));
  const found = new Set(inFields(start));
  for (const data of found) for (const next of inFields(data)) found.add(next);
  reached.set(start, found);
  return found;
}
