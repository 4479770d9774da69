import assert from 'node:assert/strict';
import type { Expr } from '../../src/core/language.ts';
import { evaluate } from '../../src/eval/machine.ts';
import { printValue } from '../../src/eval/print.ts';
import { LIMITS, load } from './run.ts';

const TYPES = 'type t = A of int | B | C of t * t | D\n';

function shown(expression: string, source: string = '', dialect: 'ml' | 'atm' = 'ml'): string {
  const { globals, expressions } = load(TYPES + source, [expression], dialect);
  const result = evaluate(expressions[0] as Expr, globals, LIMITS);
  if (result.outcome === 'out-of-fuel') return result.outcome;
  return result.outcome === 'value' ? printValue(result.value) : `Exception: ${printValue(result.exception)}`;
}

/** What OCaml 4.13's top level prints. */
// prettier-ignore
const AS_IN_OCAML: readonly (readonly [expression: string, printed: string])[] = [
  ['([1; 2], Some (-1), [], (), fun x -> x + 1)', '([1; 2], Some (-1), [], (), <fun>)'],
  ['(Some (Some [-1]), Some (1, -2), C (A (-1), B))', '(Some (Some [-1]), Some (1, -2), C (A (-1), B))'],
  [String.raw`(String.length "é€\u{1F600}", "\195\169\255", "é".[0])`, String.raw`(9, "é\255", '\195')`],
  [String.raw`("a\"'\n\001é", '\'', '"', '\200')`, String.raw`("a\"'\n\001é", '\'', '"', '\200')`],
  ['[1.; 0.1 +. 0.2; 1e11; 1e12; 1e-5; 0.0001; 1. /. 3.]', '[1.; 0.300000000000000044; 100000000000.; 1e+12; 1e-05; 0.0001; 0.333333333333333315]'],
  ['(Some (-0.), Some (-1. /. 0.), 0. /. 0., 2. ** 10.)', '(Some (-0.), Some (neg_infinity), nan, 1024.)'],
  ['4611686018427387903 + 1', '-4611686018427387904'],
  ['[3037000500 * 3037000500; -1 lsr 1; 1 lsl 62]', '[145474192; 4611686018427387903; -4611686018427387904]'],
  ['[-7 / 2; -7 mod 2; -7 asr 1; 6 land 3; 6 lor 3; 6 lxor 3]', '[-3; -1; -4; 2; 7; 5]'],
  ['[compare D (A 0); compare B D; compare (C (B, B)) (A 9); compare [1; 2] [1]]', '[-1; -1; 1; 1]'],
  ['(min "b" "ab", max (1, 2) (1, 3), None < Some 0)', '("ab", (1, 3), true)'],
  ['let n = 0. /. 0. in (n = n, n <> n, [n] < [1.], compare n n, compare n 1.)', '(false, true, false, 0, -1)'],
  ["let xs = [1] in let f x = [x] in (xs == xs, f 1 == f 1, B == B, 'a' != 'a')", '(true, false, true, false)'],
  ['let f x = x in compare f f', '0'],
  ['let f x = x in f = f', 'Exception: Invalid_argument "compare: functional value"'],
  ['(1, fun x -> x) < (2, fun x -> x)', 'true'],
  ['1 mod 0', 'Exception: Division_by_zero'],
  ['(failwith "left", failwith "right")', 'Exception: Failure "right"'],
  ['failwith "left" + failwith "right"', 'Exception: Failure "right"'],
  ['(failwith "callee") (failwith "first") (failwith "last")', 'Exception: Failure "last"'],
  ['match (1, [2]) with (0, x :: _) | (x, []) -> x | (a, b :: _) when a > b -> a | _ -> 7', '7'],
  ['match "b" with "a" -> 1 | "b" -> 2 | _ -> 3', '2'],
  ['let k = 2 in let rec even n = n = 0 || odd (n - 1) and odd n = n > 0 && even (n - 1) in even k', 'true'],
];

describe('values', () => {
  for (const [expression, printed] of AS_IN_OCAML) {
    it(expression, () => assert.equal(shown(expression), printed));
  }

  it('raises Match_failure, and Failure for the head of []', () => {
    assert.equal(shown('match B with D -> 0'), 'Exception: Match_failure');
    assert.equal(shown('head([])', '', 'atm'), 'Exception: Failure "head"');
  });

  it('keeps the meaning of a name that is shadowed later', () => {
    assert.equal(shown('(f (), k)', 'let k = 1\nlet f () = k\nlet k = 2'), '(1, 2)');
  });

  it('prints and compares values deeper than the JavaScript stack', () => {
    const nest = 'let rec nest n = if n = 0 then B else C (nest (n - 1), D)';
    assert.equal(shown('nest 50000', nest), `${'C ('.repeat(50000)}B${', D)'.repeat(50000)}`);
    assert.equal(shown('nest 50000 = nest 50000', nest), 'true');
  });

  it('cuts off a value that is exponentially long in print', () => {
    const grow = 'let rec grow n = if n = 0 then B else let t = grow (n - 1) in C (t, t)';
    assert.match(shown('grow 100', grow), /^C \(C \(.*\.\.\.$/);
  });
});
