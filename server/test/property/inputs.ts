// Arguments of a given type. A type variable is taken as `int`.
import { ARRAY, CONS, INT, LAZY, LIST, NIL, OPTION, REF, type Type } from '../../src/core/data-types.ts';
import { substitute } from '../../src/core/type-terms.ts';
import { printType } from '../../src/types/print.ts';
import { construct, type Value } from '../../src/eval/value.ts';
import type { Random } from './random.ts';
import type { Stubs } from './stubs.ts';

/** Bounds are met on regular data, and lower limits are missed on ragged data. */
const STYLES = ['ragged', 'ragged', 'uniform', 'rising', 'falling', 'lopsided'] as const;

/** The arguments of one run, which share a style and a scale. */
export class Inputs {
  private readonly style: (typeof STYLES)[number];
  private readonly isSigned: boolean;
  private integersMade = 0;

  constructor(
    private readonly random: Random,
    private readonly scale: number,
    private readonly stubs: Stubs,
  ) {
    this.style = random.pick(STYLES);
    this.isSigned = random.chance(0.35);
  }

  argument(type: Type): Value {
    const size = this.random.chance(0.5) ? this.scale : this.random.between(0, this.scale);
    return this.value(type, size, true);
  }

  private value(type: Type, size: number, isOutermost = false): Value {
    const { random } = this;
    if (type.kind === 'tuple')
      return {
        kind: 'tuple',
        parts: type.parts.map((part) => (isOutermost ? this.argument(part) : this.value(part, size))),
      };
    if (type.kind === 'arrow')
      return this.stubs.of(type, random, (result, from) => new Inputs(from, 4, this.stubs).argument(result));
    if (type.kind === 'variable' || type.data === INT) return BigInt(this.integer(size, isOutermost));
    if (type.data === LIST) return this.list(type.arguments[0]!, size);
    const content = (): Value => this.value(type.arguments[0]!, size);
    if (type.data === ARRAY)
      return { kind: 'array', elements: Array.from({ length: Math.max(size, 0) }, content) };
    if (type.data === REF) return { kind: 'ref', contents: content() };
    if (type.data === LAZY) return { kind: 'lazy', state: 'returned', content: content() };
    const { constructors } = type.data;
    if (constructors.length === 0) throw new Error(`No inputs of type ${type.data.name}`);

    const fitting = constructors.filter(({ fields }) =>
      size > 0 ? fields.some(isDeclared) : !fields.some(needsDeclared),
    );
    const isOption = type.data === OPTION && isDeclared(type);
    const constructor = isOption
      ? constructors[Number(size > 0)]!
      : random.pick(fitting.length > 0 ? fitting : constructors);
    const fields = constructor.fields.map((field) => substitute(field, type.arguments));
    const shares = this.shares(isOption ? size : size - 1, fields.filter(isDeclared).length);
    const shared = new Map<string, Value>();
    return construct(
      constructor,
      fields.map((field) => {
        if (!isDeclared(field)) return this.value(field, random.between(0, Math.min(this.scale, 5)));
        const key = printType(field);
        if (this.style !== 'uniform' || !shared.has(key)) shared.set(key, this.value(field, shares.pop()!));
        return shared.get(key)!;
      }),
    );
  }

  private integer(size: number, isOutermost: boolean): number {
    const { random, style, scale } = this;
    const sign = this.isSigned && random.chance(0.5) ? -1 : 1;
    if (isOutermost) return sign * size;
    if (style === 'rising' || style === 'falling')
      return (style === 'rising' ? 1 : -1) * this.integersMade++ + (style === 'rising' ? 0 : scale);
    return sign * random.between(0, Math.min(scale, 9));
  }

  private list(element: Type, size: number): Value {
    const { random } = this;
    const sizes = isDeclared(element)
      ? this.shares(size, size > 0 ? random.between(1, Math.min(size, 4)) : 0).map((share) =>
          Math.max(share - 1, 0),
        )
      : Array.from({ length: Math.max(size, 0) }, () => random.between(0, Math.min(this.scale, 6)));
    let first: Value | undefined;
    const elements = sizes.map((each) =>
      this.style === 'uniform' ? (first ??= this.value(element, each)) : this.value(element, each),
    );
    return elements.reduceRight((tail, head) => construct(CONS, [head, tail]), construct(NIL));
  }

  /** How many nodes each child gets. */
  private shares(nodes: number, children: number): number[] {
    const { random, style } = this;
    let left = Math.max(nodes, 0);
    const shares = Array.from({ length: children }, (_, i) => {
      const even = Math.ceil(left / (children - i));
      const share =
        i === children - 1 || style === 'lopsided' || style === 'rising'
          ? left
          : style === 'ragged'
            ? random.between(0, left)
            : even;
      left -= share;
      return share;
    });
    return style === 'lopsided'
      ? this.scale % 2 === 0
        ? shares.reverse()
        : random.shuffled(shares)
      : shares;
  }
}

/** Whether its values can hold a value of a type that the program declares. */
function isDeclared(type: Type): boolean {
  if (type.kind === 'tuple') return type.parts.some(isDeclared);
  return type.kind === 'data' && (needsDeclared(type) || type.arguments.some(isDeclared));
}

function needsDeclared(type: Type): boolean {
  if (type.kind !== 'data' || type.data === LIST || type.data === OPTION) return false;
  return type.data.constructors.some(({ fields }) => fields.length > 0);
}
