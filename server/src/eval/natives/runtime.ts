// What asks about the run itself: lazy values, backtraces and random numbers.
import { elements, instance, int } from '../arguments.ts';
import { SizedInteger } from '../sized-integer.ts';
import { type Abstract, booleanValue, UNIT_VALUE, type Value } from '../value.ts';
import { each, type Natives, ternary, unary } from './native.ts';

class Generator implements Abstract {
  readonly kind = 'abstract';

  constructor(public state: bigint) {}

  parts(): readonly Value[] {
    return [this.state];
  }

  /** SplitMix64. */
  next(): bigint {
    const mixed = (z: bigint, shift: bigint, factor: bigint): bigint =>
      BigInt.asUintN(64, (z ^ (z >> shift)) * factor);
    this.state = BigInt.asUintN(64, this.state + 0x9e3779b97f4a7c15n);
    return mixed(mixed(mixed(this.state, 30n, 0xbf58476d1ce4e5b9n), 27n, 0x94d049bb133111ebn), 31n, 1n);
  }
}

export const RUNTIME: Natives = {
  is_val: unary((value) =>
    booleanValue(typeof value === 'object' && value.kind === 'lazy' && value.state === 'returned'),
  ),
  ...each('record_backtrace get_raw_backtrace', () => unary(() => UNIT_VALUE)),
  random_make: unary(
    (seeds) =>
      new Generator(
        elements(seeds).reduce<bigint>((state, seed) => new Generator(state + int(seed)).next(), 0n),
      ),
  ),
  random_between: ternary((generator, first, last) => {
    const [low, high] = [instance(SizedInteger, first).value, instance(SizedInteger, last).value];
    return new SizedInteger(low + (instance(Generator, generator).next() % (high - low + 1n)), 'L');
  }),
  random_copy: unary((generator) => new Generator(instance(Generator, generator).state)),
  random_bits: unary((generator) => new SizedInteger(instance(Generator, generator).next(), 'L')),
};
