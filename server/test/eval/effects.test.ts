import assert from 'node:assert/strict';
import type { Metric } from '../../src/core/metric.ts';
import { ran } from './run-call.ts';

function checkCosts(source: string, call: string, expected: Partial<Record<Metric, number>>): void {
  const costs = Object.keys(expected).map((metric) => [metric, ran(source, call, metric as Metric).cost]);
  assert.deepEqual(Object.fromEntries(costs), expected);
}

describe('the costs of effects', () => {
  it('counts a step for each round of a loop, and no call or frame', () => {
    const nested = 'let f n = for _ = 1 to n do for _ = 1 to n do () done done; 0';
    checkCosts(nested, 'f 3', { steps: 12, calls: 1, stack: 0, alloc: 0 });
    checkCosts('let g x = x\nlet f n = while g false do () done', 'f 3', { steps: 1, calls: 2, stack: 1 });
  });

  it("evaluates a match's own tuple from left to right, as OCaml does", () => {
    const source = (subject: string) =>
      `let rec spin n = if n = 0 then 0 else spin (n - 1)\nlet f n = ${subject}`;
    checkCosts(source('match spin n, raise Exit with a, 0 -> a | _ -> 0'), 'f 5', { steps: 6 });
    checkCosts(source('let a, () = spin n, raise Exit in a'), 'f 5', { steps: 6 });
    checkCosts(source('let a, b = spin n, raise Exit in a + b'), 'f 5', { steps: 0 });
  });

  it('makes no tail call under a handler, but does in one', () => {
    checkCosts('let rec f n = if n = 0 then 0 else try f (n - 1) with Exit -> 0', 'f 4', { stack: 4 });
    checkCosts('let rec f n = if n = 0 then 0 else try raise Exit with Exit -> f (n - 1)', 'f 4', {
      stack: 0,
    });
  });

  it('counts a reference or an array once, and a mutable field not at all', () => {
    const source = 'type t = { mutable a : int; mutable b : int }';
    checkCosts(`${source}\nlet f n = { a = n; b = n }`, 'f 1', { alloc: 1 });
    checkCosts('let f n = ignore (ref n); ignore [| n; n |]; Array.make n 0', 'f 9', { alloc: 1 });
  });

  it('charges nothing inside a native', () => {
    checkCosts('let f n = print_string (string_of_int n); 0', 'f 1', { steps: 2, calls: 1, stack: 0 });
  });
});

describe('the limits of a run', () => {
  for (const call of [
    'while true do () done',
    'let rec f () = try f () with _ -> f () in f ()',
    'Array.make max_int 0',
    'List.init 1000 (fun _ -> Array.make 10_000_000 0)',
    'let rec ones = 1 :: ones in ones = ones',
    'Printf.sprintf "%*d" max_int 1',
    "let b = Buffer.create 1 in Buffer.add_char b 'a'; while true do Buffer.add_buffer b b done",
  ]) {
    it(`runs out of fuel in ${call}`, () => assert.equal(ran('', call).shown, 'out-of-fuel'));
  }

  it('finds all input empty', () => {
    assert.equal(ran('', 'try read_line () with End_of_file -> "end"').shown, '"end"');
  });

  it('lets no handler catch an exit', () => {
    assert.equal(ran('', 'try exit 3 with _ -> 0').shown, 'Exception: exit 3');
  });

  it('refuses to run code that it cannot see, also under a handler', () => {
    const source = 'let f x = if x then 0. else try Unix.time () with _ -> 1.';
    assert.equal(ran(source, 'f true').shown, '0.');
    assert.equal(ran(source, 'f false').shown, 'This needs `Unix.time`, whose code Atmost does not have.');
  });

  it('promises nothing for a cyclic argument', () => {
    const run = ran('let first xs = List.hd xs', 'first (let rec ones = 1 :: ones in ones)');
    assert.deepEqual([run.shown, run.promised], ['1', undefined]);
  });
});

describe('what a call sees', () => {
  it('starts from fresh state, after the top-level code that sets it up', () => {
    const source = 'let c = ref 0\nlet () = c := 10\nlet () = exit 1\nlet next () = incr c; !c';
    assert.deepEqual([ran(source, 'next ()').shown, ran(source, 'next ()').shown], ['11', '11']);
  });

  it('keeps the state of two instances of a functor apart', () => {
    const source = `module F (X : sig end) = struct let c = ref 0 let next () = incr c; !c end
module A = F (struct end)
module B = F (struct end)`;
    assert.equal(ran(source, '(A.next (), A.next (), B.next ())').shown, '(2, 1, 1)');
  });

  it('bounds a labelled call of a qualified name', () => {
    const source = 'module M = struct let rec down ~by n = if n <= 0 then by else down ~by (n - 1) end';
    const run = ran(source, 'M.down 4 ~by:7');
    assert.deepEqual([run.shown, run.cost, run.promised?.bound], ['7', 8, 8]);
  });
});
