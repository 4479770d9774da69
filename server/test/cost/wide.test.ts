// Types and recursions as wide as a compiler's. Each bound is also held against runs.
import { analysed } from './analysed.ts';
import assert from 'node:assert/strict';
import { analyseText } from '../../src/engine/document.ts';
import { Runner } from '../../src/engine/runs/run.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';

const WIDTH = 102;
const lines = (count, line) =>
  Array.from({ length: count }, (_, i) => line(i, i === 0 ? 'let rec' : 'and')).join('\n');

function check(source, orders, calls) {
  const document = analyseText(source, 'ml', 'steps');
  const found = Object.fromEntries(
    definitionsOf(document).map(({ name, cost }) => [name, `${cost.standing} ${cost.order.plain}`]),
  );
  for (const [name, order] of Object.entries(orders)) assert.equal(found[name], `settled ${order}`, name);
  for (const call of calls) {
    const { cost, promised } = new Runner(document, 1_000_000).run(call).run;
    assert.ok(
      cost > 0 && cost <= promised.bound,
      `${call} takes ${cost} steps, and its bound is ${promised.bound}`,
    );
  }
}

describe('a hundred', () => {
  it('constructors are walked, copied and walked again', () => {
    const fields = ['int', 'e * e', 'string * e list'];
    const sizes = [
      '_ -> 1',
      '(a, b) -> size a + size b',
      '(_, es) -> List.fold_left (fun n e -> n + size e) 1 es',
    ];
    const copies = ['x -> @ (x + 1)', '(a, b) -> @ (copy a, copy b)', '(s, es) -> @ (s, List.map copy es)'];
    const cases = (all) => lines(WIDTH, (i) => `| E${i} ${all[i % 3].replace('@', `E${i}`)}`);
    check(
      `type e = ${lines(WIDTH, (i) => `| E${i} of ${fields[i % 3]}`)}
      let rec size = function ${cases(sizes)}
      let rec copy = function ${cases(copies)}
      let both e = size (copy e)
      let rec grow n = if n <= 0 then E0 0 else E101 ("", [ E1 (E3 1, grow (n - 1)); E5 ("", []); E99 2 ])`,
      { size: 'O(t)', copy: 'O(e)', both: 'O(e)' },
      ['size (grow 1)', 'size (grow 40)', 'copy (grow 40)', 'both (grow 40)'],
    );
  });

  it('functions go down one list', () =>
    check(
      lines(
        WIDTH,
        (i, keyword) =>
          `${keyword} s${i} = function [] -> 0 | c :: rest -> if c = ${i} then s${(i + 1) % WIDTH} rest else s${(7 * i + 3) % WIDTH} rest`,
      ),
      { s0: 'O(xs)', s101: 'O(xs)' },
      ['s0 [ 0; 1; 2; 9; 9; 9 ]', 's57 (List.init 200 succ)'],
    ));

  it('functions move one cursor', () =>
    check(
      lines(
        WIDTH,
        (i, keyword) =>
          `${keyword} q${i} s i = if i >= String.length s then ${i} else if s.[i] = 'a' then q${(i + 1) % WIDTH} s (i + 1) else q${(3 * i + 1) % WIDTH} s (i + 1)`,
      ),
      { q0: 'O(s - i)', q101: 'O(s - i)' },
      ['q0 "abaabbaaab" 0'],
    ));
});

describe('a wide recursion', () => {
  const COUNT = 20;
  const next = (i, by) => (i + by) % COUNT;

  it('walks types that contain each other, with a function that it is given', () =>
    check(
      `${lines(COUNT, (i) => `${i ? 'and' : 'type'} t${i} = L${i} of int | U${i} of t${next(i, 1)} | S${i} of t${next(i, 7)} list`)}
      ${lines(COUNT, (i, keyword) => `${keyword} w${i} f = function L${i} x -> f x | U${i} a -> w${next(i, 1)} f a | S${i} l -> List.iter (w${next(i, 7)} f) l`)}`,
      { w0: 'O(t)', w19: 'O(t)' },
      ['w0 ignore (U0 (S1 [ L8 1; U8 (L9 2); S8 [] ]))'],
    ));

  for (const [what, call] of [
    ['one call makes nothing smaller', 's0 xs'],
    ['one function recurs twice', 's0 rest + s1 rest'],
  ]) {
    it(`is not taken for linear where ${what}`, () => {
      const source = lines(
        COUNT,
        (i, keyword) =>
          `${keyword} s${i} xs = match xs with [] -> 0 | _ :: rest -> ${i === 0 ? `if rest = [] then s1 rest else ${call}` : `s${next(i, 1)} rest`}`,
      );
      const [{ cost }] = definitionsOf(analyseText(source, 'ml', 'steps'));
      assert.deepEqual(
        cost.unknowns.map(({ kind }) => kind),
        ['loop'],
      );
    });
  }
});

describe('a list of large records', () => {
  it('is measured by its length, however many sizes lie deep in an element', () => {
    const kinds = Array.from({ length: 30 }, (_, i) => `T${i} of string`).join(' | ');
    const source = `type token = ${kinds}
type kind = Open | Close | Word of token * int | Comment of token * string list | Inside of kind
type node = { kind : kind; line : int; column : int }
let rec unwind stops path = match path with { kind } :: _ when stops kind -> path | _ :: rest -> unwind stops rest | [] -> []
let rec it path =
  match unwind (function Open | Close -> true | _ -> false) path with { kind = Open } :: rest -> it rest | _ -> false`;
    assert.equal(analysed(source).reports.get('it').order.plain, 'O(path)');
  });
});
