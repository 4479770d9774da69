// Items over so few names that they keep using, shadowing and breaking each other.
import type { Random } from '../property/random.ts';

/** `A` and `B` are sibling files, unless a module shadows them. */
const MODULES = ['M', 'N', 'A', 'B'];

export function randomItem(random: Random, depth = 0): string {
  const module = () => random.pick(MODULES);
  const name = () => random.pick(['f', 'g', 'h']);
  const prefix = () =>
    random.oneOf([3, () => ''], [2, () => `${module()}.`], [0.2, () => `${module()}.${module()}.`]);
  const used = () => prefix() + name();
  const structure = () =>
    `struct\n${random.several(1, 3, () => `  ${randomItem(random, depth + 1)}\n`).join('')}end`;
  const value = (own: string) =>
    random.pick([
      `let ${own} xs = 0`,
      `let ${own} xs = List.hd xs`,
      `let rec ${own} xs = match xs with [] -> 0 | _ :: r -> 1 + ${own} r`,
      `let ${own} xs = ${used()} xs + ${used()} xs`,
      `let ${own} xs = ${used()} (1 :: xs)`,
      `let ${own} _ = ${used()} []`,
      `let ${own} (xs [@static]) = let open ${module()} in ${name()} xs`,
      `let ${own} xs = match ${prefix()}K xs with K ys -> ${used()} ys`,
      `let ${own} (xs : ${prefix()}t) = 1`,
      `let ${own} xs = ${used()} { a = xs }.a`,
      `let ${own} xs = if xs = [] then raise ${prefix()}E else 1`,
      `let ${own} xs = try ${used()} xs with E -> 0`,
    ]);
  const nests = depth < 2 ? 1 : 0;
  return random.oneOf(
    [10, () => value(name())],
    [
      2,
      () =>
        `type t = ${random.pick(['K of int list', 'K of int list | L', '{ a : int list }', `${prefix()}t list`, 'int list'])}`,
    ],
    [
      1,
      () =>
        random.pick([
          'exception E',
          'let ( + ) a _ = a',
          `module type S = sig val ${name()} : int list -> int end`,
        ]),
    ],
    [2, () => `${random.pick(['open', 'include'])} ${module()}`],
    [2 * nests, () => `module ${module()}${random.pick(['', '', ' : S'])} = ${structure()}`],
    [0.5 * nests, () => `${random.pick(['open', 'include'])} ${structure()}`],
    [
      nests,
      () =>
        `module F (${module()} : ${random.pick(['S', 'sig val f : int list -> int end'])}) = ${structure()}`,
    ],
    [
      2,
      () =>
        `${random.pick([`module ${module()} =`, 'include'])} ${random.pick([module(), `${prefix()}F (${module()})`])}`,
    ],
  );
}

/** So that most names mean something. */
export const PREAMBLE = [
  'type t = K of int list',
  'exception E',
  'module type S = sig val f : int list -> int end',
  'let f xs = 1\nlet g xs = List.length xs\nlet h xs = 2',
  'module F (X : S) = struct\n  let g xs = X.f xs\nend',
];
