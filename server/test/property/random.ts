import { Random as Basic } from '../../src/engine/runs/random.ts';

/** A choice and how likely it is beside the others. One of weight zero is never taken. */
export type Option<Result> = readonly [weight: number | boolean, make: () => Result];

/** With the further choices that generating a program takes. */
export class Random extends Basic {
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
