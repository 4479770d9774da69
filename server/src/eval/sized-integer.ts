// The values of `int32`, `int64` and `nativeint`.
import type { Abstract, Value } from './value.ts';

export class SizedInteger implements Abstract {
  readonly kind = 'abstract';
  readonly bits: number;
  readonly value: bigint;

  /** `suffix` is the letter that ends its literals. */
  constructor(
    value: bigint,
    readonly suffix: string,
  ) {
    this.bits = suffix === 'l' ? 32 : 64;
    this.value = BigInt.asIntN(this.bits, value);
  }

  parts(): readonly Value[] {
    return [this.value];
  }
}
