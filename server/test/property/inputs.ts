// Small arguments of every style, to try a bound on.
import { LIST, OPTION, type Type } from '../../src/core/data-types.ts';
import type { Value } from '../../src/eval/value.ts';
import { type Arrow, InputMaker } from '../../src/engine/runs/inputs.ts';
import type { Random } from './random.ts';
import type { Stubs } from './stubs.ts';

/** Bounds are met on regular data, and lower limits are missed on ragged data. */
const STYLES = ['ragged', 'ragged', 'uniform', 'rising', 'falling', 'lopsided'] as const;

/** The arguments of one run, which share a style and a scale. */
export class Inputs extends InputMaker {
  private readonly style: (typeof STYLES)[number];
  private readonly isSigned: boolean;
  private integersMade = 0;

  constructor(
    protected readonly random: Random,
    private readonly scale: number,
    private readonly stubs: Stubs,
  ) {
    super(random);
    this.style = random.pick(STYLES);
    this.isSigned = random.chance(0.35);
  }

  argument(type: Type): Value {
    const size = this.random.chance(0.5) ? this.scale : this.random.between(0, this.scale);
    return this.value(type, size, true);
  }

  protected integer(size: number, isOutermost: boolean): number {
    const { random, style, scale } = this;
    const sign = this.isSigned && random.chance(0.5) ? -1 : 1;
    if (isOutermost) return sign * size;
    if (style === 'rising' || style === 'falling')
      return (style === 'rising' ? 1 : -1) * this.integersMade++ + (style === 'rising' ? 0 : scale);
    return sign * random.between(0, Math.min(scale, 9));
  }

  protected function(type: Arrow): Value {
    return this.stubs.of(type, this.random, (result, from) =>
      new Inputs(from, 4, this.stubs).argument(result),
    );
  }

  protected holdsNodes(type: Type): boolean {
    return isDeclared(type);
  }

  protected elementSize(): number {
    return this.random.between(0, Math.min(this.scale, 6));
  }

  protected field(type: Type): Value {
    return this.value(type, this.random.between(0, Math.min(this.scale, 5)));
  }

  protected shares(nodes: number, children: number): number[] {
    const { style } = this;
    const balance =
      style === 'lopsided' || style === 'rising' ? 'first' : style === 'ragged' ? style : 'even';
    const shares = this.divide(nodes, children, balance);
    if (style !== 'lopsided') return shares;
    return this.scale % 2 === 0 ? shares.reverse() : this.random.shuffled(shares);
  }

  protected isUniform(): boolean {
    return this.style === 'uniform';
  }
}

/** Whether its values can hold a value of a type that the program declares. */
function isDeclared(type: Type): boolean {
  if (type.kind === 'tuple') return type.parts.some(isDeclared);
  if (type.kind !== 'data') return false;
  const { data } = type;
  const hasFields = data.constructors.some(({ fields }) => fields.length > 0);
  return (data !== LIST && data !== OPTION && hasFields) || type.arguments.some(isDeclared);
}
