import assert from 'node:assert/strict';
import { shapesOf } from '../../src/engine/shapes.ts';
import { analysed, hasBound, hasType, LENGTH, runs } from './analysed.ts';

describe('a failure of inference in .ml', () => {
  it('leaves the rest of the definition its bound', () => {
    hasBound(`${LENGTH}let it xs = length xs + "one"`, 'xs + 1');
  });

  it('lets a value of the wrong type take every case', () => {
    hasBound(`${LENGTH}let it xs = match [ 1 ] with None -> 0 | Some _ -> length xs`, 'xs + 1');
    hasBound(`${LENGTH}let it xs = match (1, 2, 3) with 0, _ -> length xs | _ -> 0`, 'xs + 1');
  });

  it('makes an unknown of a call whose labels are lost', () => {
    const source = `${LENGTH}type r = { run : Remote.handler }
let it xs = let r = { run = (fun ?(n = 0) () -> n + length xs) } in r.run ()`;
    assert.equal(analysed(source).isSettled, false);
    analysed('let it = (fun f -> f ~a:1 ~b:2 + f ~b:2 ~a:1 + f 3) Remote.f');
  });

  it('never gives an argument to the wrong parameter', () => {
    const pass = (type: string, call: string): string =>
      `${LENGTH}type 'f box = [ \`Box of 'f ] type plain = [ \`Box of a:int list -> b:int list -> int ]
let call (\`Box f : ${type}) xs = ${call}
let it xs = call (\`Box (fun ~a ~b -> ignore b; length a)) xs`;
    hasBound(pass('plain', 'f ~b:[] ~a:xs'), 'xs + 5');
    assert.ok(!analysed(pass('(a:int list -> b:int list -> int) box', 'f ~b:[] ~a:xs')).isSettled);
  });

  it('raises no alarm of shapes', () => {
    const { item } = analysed('let it () = if 1 + "a" > 0 then 1 else 2');
    assert.deepEqual(shapesOf(item).problems, []);
  });
});

describe('a written type', () => {
  it('may be an alias, if it is unseen', () => {
    hasBound(`${LENGTH}let it (rows : Remote.rows) = length rows`, 'rows + 1');
    hasType('let it (x : Remote.t) : Other.t = x', 'Remote.t -> Other.t');
  });

  it('never costs its declaration', () => {
    hasType("type ('a, 'b) p = 'a * 'b let it (x : _ p) = x", "'a * 'b -> 'a * 'b");
    hasType(
      "type 'a t = 'b list constraint 'a = 'b * int let it (x : _ t) (y : _ t) = (x, y)",
      "'a list -> 'b list -> 'a list * 'b list",
    );
    hasType("type p = { id : 'a. 'a -> 'a } let it p = (p.id 1, p.id true)", 'p -> int * bool');
    hasType('type r = { a : Missing.t; b : missing; c : [%ext]; d : int } let it r = r.d', 'r -> int');
    hasType('type t = t list and u = U of int let it (U n) = n', 'u -> int');
    runs(
      "type 'a cell = 'a ref = { mutable contents : 'a } let it n = let r = ref n in r.contents <- 2; !r",
      'it 1',
      '2',
    );
  });
});

describe('a pattern', () => {
  const cells = 'type c = A of { mutable a : int } | B of { mutable b : int; k : int }\n';

  it('may look into mutable parts on both sides of a bar', () => {
    runs(`${cells}let it (A { a = x } | B { b = x; _ }) = x`, 'it (B { b = 3; k = 0 })', '3');
    const guarded = `${cells}let it v = match v with A { a = 0 as x } | B { b = x; _ } when x > 0 -> x | _ -> -1`;
    runs(guarded, '(it (A { a = 0 }), it (A { a = 1 }), it (B { b = 3; k = 0 }))', '(-1, -1, 3)');
    const many = Array.from({ length: 40 }, (_, n) => `[| ${n}; x |]`).join(' | ');
    runs(`let it = function ${many} -> x | _ -> -1`, '(it [| 39; 7 |], it [| 40; 7 |])', '(7, -1)');
  });

  it('may name the place of a failed match', () => {
    runs('let it x = try (function Some n -> n) x with Match_failure (_, _, _) -> 0', 'it None', '0');
    const counting = 'let rec count n = if n <= 0 then 0 else count (n - 1)\n';
    assert.ok(
      !analysed(`${counting}let it f = try f () with Match_failure (_, line, _) -> count line`).isSettled,
    );
  });

  it('may or may not match the tags of an unseen type', () => {
    const source = `${LENGTH}let it xs = match \`A with #Remote.t -> length xs | _ -> 0`;
    hasBound(source, 'xs + 1');
    assert.match(analysed(source).run('it []')!, /^cannot run/);
  });
});
