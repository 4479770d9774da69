import assert from 'node:assert/strict';
import { Program } from '../support/compile.ts';

/** The message and hint of the one error, which is in the last line, between `«` and `»`. */
function check(fixture: string, expected: string): void {
  const problems = new Program(fixture.replace(/[«»]/g, ''), 'atm').problems.map(({ problem, at }) => ({
    code: problem.code,
    place: [problem.span.start, at],
    text: [problem.message, problem.hint].join(' ').trim(),
  }));
  const line = fixture.slice(fixture.lastIndexOf('\n') + 1);
  assert.deepEqual(problems, [
    { code: 'type', place: [line.indexOf('«'), /«(.*)»/.exec(line)?.[1]], text: expected },
  ]);
}

describe('type errors', () => {
  for (const [fixture, expected] of [
    ['let f x = x + «1.»', 'This expression has type `float`, but `+` expects `int`. Did you mean `+.`?'],
    ['let f x = «1» +. x', 'This expression has type `int`, but `+.` expects `float`. Did you mean `1.`?'],
    ['let f = if «1» then 2 else 3', 'This expression has type `int`, but `if` needs `bool`.'],
    [
      'let f x = if x then «2»',
      'This expression has type `int`, but an `if` without `else` must give `unit`. Add an `else` branch.',
    ],
    [
      'let f x = if x then 2 else «[2]»',
      'This expression has type `int list`, but the branches before it give `int`.',
    ],
    ['let f = [1; «true»]', "This expression has type `bool`, but the list's elements have type `int`."],
    ['let f (x : int) : string = «x»', '`x` has type `int`, but the annotation says `string`.'],
    [
      'let g a b = a + b\nlet f = «g 1» + 2',
      'This call of `g` has type `int -> int`, but `+` expects `int`. Is an argument missing?',
    ],
    [
      'let g a b = a + b\nlet f = g «(1, 2)»',
      'This expression has type `int * int`, but `g` expects `int`. Arguments are separated by spaces, not commas.',
    ],
    [
      'let g a = a + 1\nlet f = «g» 1 2',
      '`g` has type `int -> int`, so it takes 1 argument, but has 2 here. Is an operator, a `;` or a pair of brackets missing?',
    ],
    [
      'let rec f (x :: r) = f «x»',
      "`x` has type `'a`, but `f` expects `'a list`. That would take a type that contains itself.",
    ],
    [
      'let f = function [] -> 0 | «Some x» -> 1',
      "This pattern has type `'a option`, but the value being matched has type `'b list`.",
    ],
    [
      'type t = A let a = A type t = B\nlet f = B = «a»',
      '`a` has type `t`, but `=` expects `t`. These are two different types with the same name.',
    ],
    ['let f length = «lenght»', 'Nothing above defines `lenght`. Did you mean `length`?'],
    ['let f x = «f» x', 'Nothing above defines `f`. To use `f` in its own definition, write `let rec`.'],
    ['let f = function Some «x» | None -> 0', '`x` must appear on both sides of this `|`.'],
    ['let a = 1 and «a» = 2', '`a` is defined twice in this `let`.'],
    ['let f = «Some»', '`Some` takes 1 argument, but has none here. Write `Some …`.'],
    [
      'type t = A of int * int\nlet f = «A 1 2»',
      '`A` takes its arguments in brackets, with commas. Write `A (…, …)`.',
    ],
    ['let f = fix g. «1»', 'What follows `fix` must be a function. Write `fix g. λx. …`.'],
    ["type t = A of «'a»", "`'a` is not a parameter of `t`. Write `type 'a t = …`."],
    [
      'type «t» = t list',
      'The alias `t` stands for a type that contains itself. A recursive type needs a constructor.',
    ],
  ] as const) {
    it(fixture.replace('\n', ' '), () => check(fixture, expected));
  }
});
