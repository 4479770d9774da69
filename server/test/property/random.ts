/** A choice and how likely it is beside the others. One of weight zero is never taken. */
export type Option<Result> = readonly [weight: number | boolean, make: () => Result];

/** A seeded source of choices (Mulberry32). */
export class Random {
  private state = 0x811c9dc5;

  constructor(seed: string) {
    for (let i = 0; i < seed.length; i++) this.state = Math.imul(this.state ^ seed.charCodeAt(i), 0x01000193);
  }

  fraction(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)]!;
  }

  /** Favours the last items. */
  pickLate<Item>(items: readonly Item[]): Item {
    return items[items.length - 1 - Math.floor(this.fraction() ** 2 * items.length)]!;
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.between(0, left.length - 1), 1)[0]!);
  }

  several<Item>(least: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  oneOf<Result>(...options: Option<Result>[]): Result {
    let left = this.fraction() * options.reduce((sum, [weight]) => sum + Number(weight), 0);
    return options.find(([weight]) => (left -= Number(weight)) < 0)![1]();
  }
}
