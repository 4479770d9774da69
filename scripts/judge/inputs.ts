// The arguments that every definition is run on, and what each symbol of a bound is worth for them.
import { Random } from '../../server/test/property/random.ts';

export interface Input {
  /** Such a run also counts the library's share, and is judged only by how that grows. */
  readonly isLarge: boolean;
  readonly n: number;
  readonly m: number;
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly xss: readonly (readonly number[])[];
}

/** The length of the lists, and the two integers. 40 is past every guard, and too much for `fib`. */
// prettier-ignore
const SMALL = [
  [0, 0, 0], [1, 1, 2], [1, -1, 1], [2, 3, -2], [3, 2, 2], [3, 40, 5], [4, -9, -6], [5, 7, 0], [7, 6, 11],
  [9, -3, 9], [12, 9, -14], [20, 27, 18], [30, -25, -30],
];
const LARGE = [16, 128, 1024];

export function inputsOf(seed: string): Input[] {
  const random = new Random(`${seed} inputs`);
  const list = (least: number, most: number): number[] =>
    random.several(least, most, () => random.between(-6, 12));
  const small = SMALL.map(([length, n, m]) => ({
    isLarge: false,
    n,
    m,
    xs: list(length, length),
    ys: list(length >> 1, length + 2),
    xss: random.several(Math.min(length, 2), Math.min(length, 6), () => list(0, length)),
  }));
  // These differ only in size, so that they take the same branches.
  const large = LARGE.map((n) => {
    const xs = Array.from({ length: n }, (_, index) => index + 1);
    return { isLarge: true, n, m: n, xs, ys: xs, xss: xs.map((x) => [x, 1]) };
  });
  return [...small, ...large];
}

/** As ocaml/inputs.ml reads them. */
export function encodeInputs(inputs: readonly Input[]): string {
  const several = (items: readonly (number | string)[]): string => [items.length, ...items].join(' ');
  return several(
    inputs.map(({ isLarge, n, m, xs, ys, xss }) =>
      [Number(isLarge), n, m, several(xs), several(ys), several(xss.map(several))].join(' '),
    ),
  );
}

export function sizesOf({ n, m, xs, ys, xss }: Input): Map<string, number> {
  const lengths = xss.map((row) => row.length);
  const sizes = new Map(
    Object.entries({ n, m, 'set.cardinal': new Set(xs).size, 'map.cardinal': new Set(ys).size }),
  );
  for (const [name, elements] of Object.entries({ xs, ys, arr: ys, xss: lengths, rows: lengths })) {
    sizes.set(name, elements.length);
    sizes.set(`${name}.max`, elements.length > 0 ? Math.max(...elements) : 0);
    sizes.set(`${name}.min`, elements.length > 0 ? Math.min(...elements) : 0);
    sizes.set(
      `${name}.total`,
      elements.reduce((sum, each) => sum + each, 0),
    );
  }
  const cells = xss.flat();
  sizes.set('xss.max.max', cells.length > 0 ? Math.max(...cells) : 0);
  sizes.set('xss.min.min', cells.length > 0 ? Math.min(...cells) : 0);
  return sizes;
}
