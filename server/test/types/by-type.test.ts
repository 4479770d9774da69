import assert from 'node:assert/strict';
import { inferGroup } from '../../src/types/infer.ts';
import { printType } from '../../src/types/print.ts';
import { compile, Program } from '../support/compile.ts';
import { analysed, hasBound, hasType, LENGTH, runs } from './analysed.ts';

const HIDDEN = `module M = struct
  type inner = { xs : int list }
  type outer = { mutable n : int; inner : inner }
  type v = A of int * int | B of { k : int }
  let make n = { n; inner = { xs = [ n ] } }
  let first = function A (a, _) -> a | B { k } -> k
end
`;

describe('a constructor or field', () => {
  it('is found by type though it is not in scope', () => {
    hasBound(`${LENGTH}${HIDDEN}let it (r : M.outer) = length r.inner.xs`, 'r.inner.xs + 1');
    runs(`${HIDDEN}let it n = let r = M.make n in r.n <- r.n + 1; { r with n = 2 * r.n }.n`, 'it 3', '8');
    runs(`${HIDDEN}let it n = M.first (A (n, 0)) + M.first (B { k = 1 })`, 'it 3', '4');
    runs(`${HIDDEN}let it (v : M.v) = match v with A (_, b) -> b | B r -> r.k`, 'it (B { k = 5 })', '5');
  });

  it('is that of the known type, whatever the latest one takes', () => {
    const types =
      'type a = N of int * int * int type b = N of int * int type r = { mutable x : int } type s = { x : int }\n';
    runs(
      `${types}let sum (v : a) = match v with N (p, q, r) -> p + q + r let it n = sum (N (n, n, n))`,
      'it 2',
      '6',
    );
    runs(`${types}let make () : r = { x = 0 } let it n = let r = make () in r.x <- n; r.x`, 'it 2', '2');
  });

  it('is the latest where no type is known', () => {
    hasType('type a = { x : int; y : int } type b = { y : int } let it r = r.y', 'b -> int');
    hasType('type a = { x : int; y : int } type b = { y : int } let it r = r.x + r.y', 'a -> int');
  });

  it('is corrected by what comes later, where the compiler saw a type that we do not', () => {
    const types = 'type a = { x : int } let use (r : a) = r type b = { x : string }\n';
    hasType(`${types}let it r = Remote.check r; let x = r.x in (x, use r)`, 'a -> int * a');
  });

  it('is not guessed where that would hide a case', () => {
    const cases = 'match Remote.get () with Red -> 0 | Green -> 0 | _ -> length xs';
    hasBound(`${LENGTH}type c = Red | Green let it xs = ${cases}`, '2 + Remote.get + xs');
    hasBound(
      `${LENGTH}type c = Red let it xs (c : Remote.c) = match c with Red -> 0 | _ -> length xs`,
      'xs + 1',
    );
  });

  it('is not taken for an immutable namesake where the type is lost', () => {
    const types =
      "type m = { mutable xs : int list } type i = { xs : int list } type 'a box = [ `Box of 'a ]\n";
    const grow = 'let grow (`Box r : m box) ys = r.xs <- ys\n';
    const it =
      'let it ys = let box : m box = `Box { xs = [] } in grow box ys; match box with `Box r -> length r.xs';
    assert.ok(analysed(LENGTH + types + grow + it).unknowns.some(({ kind }) => kind === 'size'));
  });

  it("takes the type of a tag's argument from a written variant", () => {
    const types =
      'type a = X | Y | Z type b = X | Y type w = [ `A of a | `Many of w list ] type v = [ w | `B ]\n';
    hasType(
      `${types}let it (v : v) = match v with \`Many [ \`A (X as x) ] -> Some x | _ -> None`,
      '[> ] -> a option',
    );
  });

  it('may be a list constructor of the program', () => {
    const list = "type _ h = [] : unit h | ( :: ) : 'a * 'b h -> ('a * 'b) h\n";
    hasType(`${list}let it = [ 1; "a" ]`, '(int * (string * unit)) h');
    hasBound(`${LENGTH}${list}let it n = length [ n; n ]`, '3');
  });

  it('is still an error in .atm if no type has it', () => {
    const [{ problem }] = new Program('let it = Nnoe', 'atm').problems;
    assert.equal(problem.message, 'Nothing above defines the constructor `Nnoe`.');
  });
});

describe('an interface', () => {
  function completed(source: string, declared: string): string {
    const groups = compile(`${source}\nlet declared : ${declared} = assert false`);
    const [{ untyped }, last] = groups.slice(-2);
    const type = last.types.ofBinder(last.group.definitions[0].binder);
    const typed = inferGroup(untyped, () => undefined, { declared: () => type });
    assert.ok('types' in typed);
    return printType(typed.types.ofBinder(typed.group.definitions[0].binder));
  }

  it('tells what inference cannot', () => {
    assert.equal(completed('let it k = Remote.find k', 'int -> string list'), 'int -> string list');
    assert.equal(completed('let it = ref []', 'int list ref'), 'int list ref');
    const records = 'type a = { x : int } type b = { x : string }\n';
    assert.equal(completed(`${records}let it r = Remote.check r; r.x`, 'a -> int'), 'a -> int');
  });

  it('neither narrows nor rejects', () => {
    assert.equal(completed('let it x = [ x ]', 'int -> int list'), "'a -> 'a list");
    assert.equal(completed('let it x = x + 1', 'string'), 'int -> int');
  });
});

describe('an unseen constructor', () => {
  it('keeps a `()` that is written after it', () => {
    assert.equal(analysed('let it () = (Remote.A (), Remote.A)').run('it ()'), '(A (), A)');
  });
});
