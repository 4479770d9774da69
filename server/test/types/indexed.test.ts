import assert from 'node:assert/strict';
import { specialise } from '../../src/engine/runs/specialise.ts';
import { Program } from '../support/compile.ts';
import { documentOf, specialised } from '../specialiser/support.ts';
import { analysed, hasBound, hasType, LENGTH, runs } from './analysed.ts';

const TERMS = `type _ term = Int : int -> int term | Zero : int term -> bool term | Pair : 'a term * 'b term -> ('a * 'b) term
let rec it : type a. a term -> a = function Int n -> n | Zero t -> it t = 0 | Pair (a, b) -> (it a, it b)
`;

describe('a GADT', () => {
  it('refines a locally abstract type, case by case', () => {
    hasType(TERMS, "'a term -> 'a");
    assert.deepEqual(new Program(TERMS, 'atm').problems, []);
    assert.equal(new Program(TERMS.replace('-> n |', '-> true |'), 'atm').problems[0].problem.code, 'type');
  });

  it('gives an alias the most general type of its pattern', () => {
    const states = "type (_, _) s = Done : 'a -> ('a, int) s | Failed : exn -> (_, int) s\n";
    const map = 'let it f = function Done x -> Done (f x) | Failed _ as same -> same';
    hasType(states + map, "('a -> 'b) -> ('a, int) s -> ('b, int) s");
  });

  it('is measured and run as any variant', () => {
    hasBound(TERMS, 'u.Zero + 2*u.Pair');
    runs(TERMS, 'it (Pair (Zero (Int 0), Int 2))', '(true, 2)');
  });

  it('keeps the sizes of a parameter that is no index', () => {
    const vectors = "type ('a, _) v = Nil : ('a, unit) v | Cons : 'a * ('a, 'n) v -> ('a, 'n * unit) v\n";
    const total =
      'let rec it : type n. (int list, n) v -> int = function Nil -> 0 | Cons (x, r) -> length x + it r';
    hasBound(LENGTH + vectors + total, '2*v + v.Cons.1.total');
  });

  it('follows values through existentials and equalities', () => {
    const packed = "type p = P : 'a * ('a -> int) -> p let open_up (P (x, f)) = f x\n";
    hasBound(`${LENGTH}${packed}let it xs = open_up (P (xs, length))`, 'xs + 2');
    const cast =
      "type (_, _) eq = Refl : ('a, 'a) eq let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x\n";
    hasBound(`${LENGTH}${cast}let it xs = length (cast Refl xs)`, 'xs + 3');
  });

  it('knows no size of a value whose type depends on the case', () => {
    const keys = 'type _ k = One : int k | Many : int list k\n';
    const source = `${LENGTH}${keys}let it : type a. a k -> a -> int = fun k x -> match k with One -> x | Many -> length x`;
    assert.equal(analysed(source).isSettled, false);
  });

  it('is specialised away, or else refused', () => {
    assert.match(specialised(TERMS, 'it (Zero (Int _))').program, /= 0/);
    assert.ok('problem' in specialise(documentOf(TERMS), 'it _'));
  });
});

describe('polymorphic recursion', () => {
  const NESTED = `type 'a n = Flat of 'a | Deep of ('a * 'a) n
let rec depth : 'a. 'a n -> int = function Flat _ -> 0 | Deep n -> 1 + depth n
let rec deep : 'a. int -> 'a -> 'a n = fun k x -> if k <= 0 then Flat x else Deep (deep (k - 1) (x, x))
`;

  it('has a bound, though the types grow without end', () => {
    hasBound(`${NESTED}let it k = depth (deep k [ k ])`, '3*max(k, 0) + 3');
    runs(`${NESTED}let it k = depth (deep k ())`, 'it 4', '4');
  });

  it('does not take the elements of a deeper level for those of the first', () => {
    const nested = "type 'a n = Flat of 'a | Deep of 'a list n\n";
    const fold =
      "let rec on : 'a. ('a -> int) -> 'a n -> int = fun f -> function Flat x -> f x | Deep n -> on length n\n";
    assert.equal(analysed(`${LENGTH}${nested}${fold}let it (n : int list n) = on length n`).isSettled, false);
  });

  it('is specialised away, or else refused', () => {
    assert.match(specialised(NESTED, 'deep 2 _').program, /Deep \(Deep \(Flat/);
    for (const call of ['deep _ 1', 'depth _']) assert.ok('problem' in specialise(documentOf(NESTED), call));
  });

  it('may name its variables again inside', () => {
    const source =
      "let rec it : 'a. 'a list -> 'a list = fun (type b) (xs : b list) -> ignore (it [ xs ]); xs";
    assert.deepEqual(new Program(source, 'atm').problems, []);
  });

  it('holds between the functions of one group', () => {
    const source = "let rec it x = pair x + pair [ x ] and pair : 'a. 'a -> int = fun _ -> 0";
    assert.deepEqual(new Program(source, 'atm').problems, []);
    hasType(source, "'a -> int");
  });
});
