import assert from 'node:assert/strict';
import type { Expr } from '../../src/core/language.ts';
import { children } from '../../src/core/traverse.ts';
import { expressionsOf } from '../../src/ide/names.ts';
import { printType, typePrinter } from '../../src/types/print.ts';
import { compile, Program } from '../support/compile.ts';
import { dialectOf, programsIn, readFixture } from '../support/fixtures.ts';
import { check } from './check.ts';

describe('type inference', () => {
  it('finds principal types, printed as OCaml prints them', () => {
    check('let compose f g x = f (g x)', "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b");
    check(
      'let f (a, b) = [ (a, Some b) ], fun () -> 1.',
      "'a * 'b -> ('a * 'b option) list * (unit -> float)",
    );
    check('let f a b = a @ b', "'a list -> 'a list -> 'a list");
    check('let f x = if x then raise Exit else failwith "no"', "bool -> 'a");
    check('let rec even n = n = 0 || odd (n - 1) and odd n = not (even n)', 'int -> bool');
  });

  it('knows variants and expands aliases', () => {
    check(
      "type ('a, 'b) t = L of 'a | R of 'b let f = function L x -> R x | R y -> L y",
      "('a, 'b) t -> ('b, 'a) t",
    );
    check('type t = A of u and u = t list let f (A x) = x', 't -> t list');
    check('type t = int type nonrec t = t list let f (x : t) = x', 'int list -> int list');
  });

  it('generalises at `let`, in patterns too, but not parameters', () => {
    check('let f = let id x = x in id 1, id true', 'int * bool');
    check('let f = let id, n = (fun x -> x), 1 in id n, id true', 'int * bool');
    check('let f x = let y = x in y + 1, x', 'int -> int * int');
  });

  it('has the relaxed value restriction', () => {
    check('let id x = x let f x = let g = id id in ignore (g x); g', "'a -> 'a -> 'a");
    check('let id x = x let f = let e = id [] in 1 :: e, true :: e', 'int list * bool list');
    const sink = "type 'a s = S of ('a -> unit) type 'a t = T of 'a s let id x = x";
    check(`${sink} let f () = let s = id (T (S ignore)) in s, s`, "unit -> 'a t * 'a t");
  });

  it('gives an alias the most general type of its pattern', () => {
    check(
      'let map f = function None as none -> none | Some x -> Some (f x)',
      "('a -> 'b) -> 'a option -> 'b option",
    );
  });

  it('obeys annotations, whose named variables are shared', () => {
    check("let f (x : 'a) y : 'a = y", "'a -> 'a -> 'a");
    check('let rec f : int -> _ list = fun n -> f n', "int -> 'a list");
    check('let f x : bool -> int = fun y -> x', 'int -> bool -> int');
    check('let f = let g (x : _ list) = x in g [ 1 ], g [ () ]', 'int list * unit list');
  });

  it('gives a failed definition a fresh type at each use', () => {
    const type = new Program('let broken = (\nlet f = broken 1 + 1, not broken').values.get('f');
    assert.equal(type && printType(type), 'int * bool');
  });

  it('types each use of a name by its instance', () => {
    const last = compile('let f x = let id y = y in id x, id 1').at(-1);
    assert.ok(last);
    const uses = (expr: Expr): Expr[] => (expr.kind === 'local' ? [expr] : children(expr).flatMap(uses));
    const print = typePrinter();
    const found = last.group.definitions
      .flatMap(({ value }) => uses(value))
      .map((use) => print(last.types.ofExpr(use)));
    assert.deepEqual(found, ["'a", "'b -> 'b", "'b", 'int -> int']);
  });

  it('gives every expression of the corpus a type', () => {
    for (const name of programsIn('corpus')) {
      const groups = compile(readFixture(name), dialectOf(name));
      assert.ok(groups.length > 5, name);
      for (const { group, types } of groups) {
        for (const expr of expressionsOf(group)) assert.ok(types.ofExpr(expr));
      }
    }
  });
});
