import assert from 'node:assert/strict';
import type { Expr, Group } from '../../src/core/language.ts';
import { lowerExpression } from '../../src/core/lowering/items.ts';
import { children, freeBinders } from '../../src/core/traverse.ts';
import type { Dialect } from '../../src/syntax/surface.ts';
import { compile, Program } from '../support/compile.ts';
import { show } from './show.ts';

function lastGroup(source: string, dialect?: Dialect): Group {
  const last = compile(source, dialect).at(-1);
  assert.ok(last);
  return last.group;
}

/** The last item's definitions in the core language. */
function check(source: string, expected: string, dialect?: Dialect): void {
  assert.equal(
    lastGroup(source, dialect)
      .definitions.map(({ value }) => show(value))
      .join(' and '),
    expected,
  );
}

function nodesOf(source: string): Expr[] {
  const below = (expr: Expr): Expr[] => [expr, ...children(expr).flatMap(below)];
  return lastGroup(source).definitions.flatMap(({ value }) => below(value));
}

describe('lowering', () => {
  it('turns every choice into a match', () => {
    check('let f a = if a then ()', '(fun a (if a [true ()] [false ()]))');
    check('let f a b = a && b', '(fun a b (&& a [true b] [false false]))');
    check('let f a b = a || b', '(fun a b (|| a [true true] [false b]))');
    check('let f = function [x] when x -> 1 | _ -> 0', '(fun %arg (match %arg [(:: x []) when x 1] [_ 0]))');
    check('let f p = let a, _ = p in a', '(fun p (pattern p [(, a _) a]))');
    check("let f ('a'..'c') = 0", '(fun %arg (pattern %arg [(| (| "a" "b") "c") 0]))');
  });

  it('merges nested functions and applications', () => {
    check(
      'let f (a, b) = fun c -> function _ -> a',
      '(fun %arg c %arg (pattern %arg [(, a b) (match %arg [_ a])]))',
    );
    check('let rec f x : int -> int = fun y -> (f x) y', '(fun x y (apply f x y))');
    check('let f g x = x |> g 1 |> fst', '(fun g x (fst (apply g 1 x)))');
    check('let f g x = g 1 @@ succ @@ x', '(fun g x (apply g 1 (succ x)))');
  });

  it('gives primitives all their arguments', () => {
    check('let f p = fst p 1', '(fun p (apply (fst p) 1))');
    check('let f = ( + ) (abs 1)', '(let %arg (abs 1) (fun %arg (+ %arg %arg)))');
    check('let f = not', '(fun %arg (not %arg))');
    check('let f () = failwith "no"', '(fun %arg (pattern %arg [() (raise (Failure "no"))]))');
  });

  it('lets the user shadow primitives', () => {
    check('let ( + ) a b = a let n = 1 + 2', '(apply ^+ 1 2)');
    check('let f ( && ) ( |> ) = (1 && 2) |> 3', '(fun && |> (apply |> (apply && 1 2) 3))');
  });

  it('reads literals as OCaml does', () => {
    check('let n = 0x1F, -1_000, 0b11, 0o17, -1.5e1, 0x7FFFFFFFFFFFFFFF', '(, 31 -1000 3 15 -15 -1)');
    check(`let s = "a\\n\\065\\x41\\\n   b", '\\'', {t|\\n|}|t}`, `(, "a\\nAAb" "'" "\\\\n|}")`);
  });

  it('keeps marks and ticks, and drops other attributes', () => {
    check(
      'let f (n [@static]) ((x : int) [@dynamic]) = (n [@tick 2]) [@inline]',
      '(fun n@static x@dynamic (tick 2 n))',
    );
    check('let f ((a, b) [@static]) = a', '(fun %arg@static (pattern %arg [(, a b) a]))');
    const [definition] = lastGroup('let f x = x [@@inline] [@@atmost "O(x)"] [@@atmost.size 1]').definitions;
    const attributes = definition?.attributes.map(({ name, payload }) => [name, payload]);
    assert.deepEqual(attributes, [
      ['atmost', 'O(x)'],
      ['atmost.size', undefined],
    ]);
  });

  it('handles sequences and every kind of top-level binding', () => {
    check('ignore 1; 2', '(let %_ (ignore 1) 2)');
    check('let () = ()', '(pattern () [() ()])');
    check('let a, b = 1, 2', '(pattern (, 1 2) [(, %a %b) %a]) and (pattern (, 1 2) [(, %a %b) %b])');
    check('let a = 1 let a = 2 and b = a', '2 and ^a');
  });

  it('makes a record a constructor, with a cell for each mutable field', () => {
    const type = 'type r = { a : int; mutable b : int }';
    check(`${type} let r = { b = 2; a = 1 }`, '(r 1 (cell 2))');
    check(`${type} let f r = r.b <- r.a`, '(fun r (pattern r [(r _ %b) (:= %b (pattern r [(r %a _) %a]))]))');
    check(`${type} let f r = { r with a = 0 }`, '(fun r (pattern r [(r _ %b) (r 0 (cell (! %b)))]))');
    check('let f r = { contents = r.contents }', '(fun r (ref (! r)))');
  });

  it('chooses a record by its other fields and by annotations', () => {
    const types = 'type p = { x : int; y : int } type q = { x : int; z : int }';
    check(`${types} let f r = r.x`, '(fun r (pattern r [(q %x _) %x]))');
    check(`${types} let f (r : p) = r.x`, '(fun r (pattern r [(p %x _) %x]))');
    check(`${types} let r = { x = 1; y = 2 }`, '(p 1 2)');
  });

  it('turns loops into local functions', () => {
    check(
      'let f g = for i = 1 to g 0 do g i done',
      '(fun g (let %last (apply g 0) (letrec %for (fun i (if (<= i %last) [true (let %_ (apply g i) (apply %for (+ i 1)))] [false ()])) (apply %for 1))))',
    );
  });

  it('looks into arrays and cells with guards', () => {
    check(
      'let f a = match a with [| x |] -> x',
      '(fun a (match a [%part when (pattern (Array.length %part) [1 (let x (Array.get %part 0) true)] [_ false]) (pattern (Array.length %part) [1 (let x (Array.get %part 0) x)])]))',
    );
  });

  it('separates the exception cases of a match', () => {
    check(
      'let f g = match g () with 0 | exception Exit -> 0 | n -> n',
      '(fun g (try (apply g ()) [0 0] [n n] with [Exit 0]))',
    );
  });

  it('makes an external a primitive only where its type fits', () => {
    check('external n : \'a array -> int = "%array_length"', '(fun %arg (Array.length %arg))');
    check('external n : Obj.t -> int = "%array_length"', '?n');
    check('external n : float -> float = "native"', '?n');
  });

  it('takes what an unseen module may have on trust', () => {
    check('let f p = Unix.((stat p).st_size)', '(fun p (apply ?Unix.st_size (apply ?Unix.stat p)))');
    check(
      'let f g = try g () with Unix.Failure -> 0',
      '(fun g (try (apply g ()) with [(Unix.Failure _) 0]))',
    );
  });

  it('counts the fields of constructors', () => {
    check(
      'type t = A of int * int | B of (int * int) let f (A _) = B (1, 2)',
      '(fun %arg (pattern %arg [(A _ _) (B (, 1 2))]))',
    );
  });

  it("lowers the papers' notation", () => {
    check('let f = fix g. λx. g tail(x)', '(letrec g (fun x (apply g (tail x))) g)', 'atm');
  });

  it('gives each name exactly its own span', () => {
    const source = 'let f (x : int list) = ( @ ) (x) (x @ x)';
    const names = nodesOf(source).filter(({ kind }) => kind === 'local' || kind === 'global');
    assert.deepEqual(
      names.map(({ span }) => source.slice(span.start, span.end)),
      ['@', 'x', '@', 'x', 'x'],
    );
    assert.deepEqual(lastGroup(source).uses, ['@']);
  });

  it('resolves names to binders, which both sides of an or-pattern share', () => {
    const functions = nodesOf('let f a b = fun c -> ignore (function a, 0 | 0, a -> a + c + b)').filter(
      ({ kind }) => kind === 'fun',
    );
    assert.deepEqual(
      functions.map((fun) => freeBinders(fun).map(({ name }) => name)),
      [[], ['c', 'b']],
    );
  });

  it('wraps a call from the command line, and nothing else', () => {
    const scope = new Program('let f x = x');
    const call = lowerExpression('f [1]', 'ml', scope);
    assert.deepEqual('group' in call && call.group.definitions.map(({ value }) => show(value)), [
      '(apply ^f (:: 1 []))',
    ]);
    for (const text of ['let a = 1', '', 'f (', 'g 1'])
      assert.ok('problem' in lowerExpression(text, 'ml', scope));
  });
});
