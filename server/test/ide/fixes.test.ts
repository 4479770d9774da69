import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { analyseText } from '../../src/engine/document.ts';
import { diagnosticsOf } from '../../src/ide/diagnostics.ts';

const BEFORE = `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
let rec spin n = if n <= 0 then 0 else spin (n - 1)
let table = [| 10; 20; 30 |] let text = "abc" let ( .%() ) a i = a.(i) + 1 let ( .%[] ) a i = a.(i) + 2
let add ~n x = n + x module M = struct let y = 1 end type r = { v : int }\n`;

function fixed(source: string): string[] {
  const text = BEFORE + source;
  return diagnosticsOf(analyseText(text, 'ml', 'steps')).flatMap(({ fix }) =>
    fix ? text.slice(BEFORE.length, fix.span.start) + fix.text + text.slice(fix.span.end) : [],
  );
}

const each = (body: string): string => `let it t n xs = List.map (fun x -> ${body}) xs`;
const LENGTH = 'List.length t';

/** A source, and what its one fix must have in it. */
// prettier-ignore
const HOISTED: readonly (readonly [string, string])[] = [
  [each(`x + table. (${LENGTH})`), 'table. (t_length)'],
  [each(`x + table.(${LENGTH})`), 'table.(t_length)'],
  [each(`x + table.% (${LENGTH})`), 'table.% (t_length)'],
  [each(`x + table.%[${LENGTH}]`), 'table.%[t_length]'],
  [each(`Char.code (text ^ string_of_int x).[${LENGTH}]`), '.[t_length]'],
  [each(`add ~n: (${LENGTH}) x`), 'add ~n: t_length x'],
  [each(`add ~n:(${LENGTH}) x`), 'add ~n:(t_length) x'],
  [each(`fst (Option.get (Some (${LENGTH}, x)))`), 'Some (t_length, x)'],
  [each(`(x + ${LENGTH} : int)`), '(x + t_length : int)'],
  [each(`x + (${LENGTH} [@inline])`), '(t_length [@inline])'],
  [each(`max x (${LENGTH})`), 'max x t_length'],
  [each(`{ v = x + ${LENGTH} }.v`), 'x + t_length'],
  [each('if n < 20 then x + fib n else x'), 'lazy (fib n)'],
  [each(`if x > 0 && x > ${LENGTH} then 1 else 0`), 'x > Lazy.force t_length'],
  [each(`match x with 0 -> max x (${LENGTH}) | _ -> x`), 'max x (Lazy.force t_length)'],
  [each(`match x with y when y > ${LENGTH} -> 0 | _ -> x`), 'lazy'],
  [each(`try 1 / x with _ -> ${LENGTH}`), 'lazy'],
  [each(`assert (x > 0); x + ${LENGTH}`), 'lazy'],
  ['let it t n xs = List.map (fun x -> x + fib n) (if n < 20 then xs else [])', 'lazy (fib n)'],
  ['let it t n xs = for i = 1 to 20 - n do print_int (i + fib n) done; xs', 'lazy (fib n)'],
  ['let it t n xs = let m = n * n * n * n * n * n * n in List.map (fun x -> x + spin m) []', 'lazy (spin m)'],
  [`let it t n xs = for i = 1 to 2 do print_int (i + ${LENGTH}) done; xs`, `= ${LENGTH} in`],
];

const EMPTY = 'let it xs = List.length xs > 0';
const GUARDED = each('if n < 20 then x + fib n else x');

// prettier-ignore
const UNFIXED = [
  `let ( <> ) _ _ = false ${EMPTY}`,
  'let ( = ) (a : int) b = a == b let it xs = List.length xs < 1',
  'let it ( <> ) xs = List.length xs > 0',
  'let it xs = let ( <> ) _ _ = false in List.length xs > 0',
  'let rec ( <> ) xs _ = List.length xs > 0',
  `module O = struct let ( <> ) _ _ = false end open O ${EMPTY}`,
  'module O = struct let ( <> ) _ _ = false end let it xs = O.(List.length xs > 0)',
  'module O = struct let ( <> ) _ _ = false end let it xs = let open O in List.length xs > 0',
  `type t = [] | ( :: ) of int * t ${EMPTY}`,
  'open Base let it xs = Stdlib.List.length xs > 0',
  `open Unseen ${EMPTY}`,
  `module List = struct let rec length = function [] -> 0 | _ :: r -> print_int 1; 1 + length r end ${EMPTY}`,
  `module Lazy = struct let force _ = 0 end ${GUARDED}`,
  `open Base ${GUARDED.replace('List.', 'Stdlib.List.')}`,
  each(`x + M. (${LENGTH})`),
];

describe('a quick fix', () => {
  for (const [source, part] of HOISTED)
    it(`hoists from ${source}`, () => assert.ok(fixed(source)[0]?.includes(part), fixed(source)[0]));

  for (const source of UNFIXED) it(`is not offered in ${source}`, () => assert.deepEqual(fixed(source), []));

  it('is offered under an open that we see enough of', () => {
    assert.deepEqual(fixed(`open Printf open List ${EMPTY}`), ['open Printf open List let it xs = xs <> []']);
  });

  it('is withdrawn by an edit above it', () => {
    const document = analyseText(EMPTY, 'ml', 'steps');
    for (const above of ['let ( <> ) _ _ = false', 'open Unseen']) {
      document.setText(EMPTY).finish();
      assert.ok(diagnosticsOf(document.setText(`${above}\n${EMPTY}`).finish()).every(({ fix }) => !fix));
    }
  });

  it('changes nothing that an installed OCaml prints', function () {
    const printedBy = (sources: readonly string[]) => {
      const uses = sources.map((source) => `${source} let () = List.iter print_int (it [ 0 ] 90 [ 1; 2 ])`);
      const input = BEFORE + uses.join('\n');
      return spawnSync('ocaml', ['-w', '-a', '-stdin'], { input, encoding: 'utf8', timeout: 20_000 });
    };
    const before = printedBy(HOISTED.map(([source]) => source));
    if (before.error) this.skip();
    const after = printedBy(HOISTED.map(([source]) => fixed(source)[0] ?? source));
    assert.deepEqual([after.status, after.stdout], [0, before.stdout], after.stderr);
  });
});
