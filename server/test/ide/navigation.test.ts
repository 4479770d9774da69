import assert from 'node:assert/strict';
import { ask, finds } from './navigate.ts';

describe('go to definition', () => {
  const cases = {
    'the nearest binder': 'let x = 1\nlet f x = let ‹x› = x + 1 in x$0',
    'what a plain `let` shadows': 'let ‹f› x = x\nlet f x = $0f x',
    'a later member of a recursive group': 'let g = 0\nlet rec f x = g$0 x and ‹g› x = f x',
    'the left of an or-pattern': 'let f = function (‹x›, 0) | (0, x) -> x$0 | _ -> 0',
    'the name of a `fix`': 'let f = fix ‹go›. λn. go$0 n',
    'a member of a module': 'module M = struct let a = 1 let ‹b› = 2 end\nlet b = 3\nlet c = M.b$0',
    'the module in a path': 'module A = struct module ‹B› = struct let b = 2 end end\nlet c = A.$0B.b',
    'what an open brings over a local': 'module M = struct let ‹x› = 1 end\nlet f x = M.(x$0 + 1)',
    'what a signature does not hide':
      'let ‹x› = 0\nmodule M : sig end = struct let x = 1 end\nopen M\nlet y = x$0',
    'through an alias and an include':
      'module A = struct let ‹x› = 1 end\nmodule B = struct include A end\nmodule C = B\nlet y = C.x$0',
    'the code of a functor':
      'module F (X : sig val n : int end) = struct let ‹m› = X.n end\nmodule I = F (struct let n = 1 end)\nlet y = I.m$0',
    'a constructor': 'type t = A | ‹B› of int\nlet f = function B$0 n -> n | A -> 0',
    'a type': 'type ‹t› = A\nlet f (x : t$0 list) = x',
    'the field of the record that fits':
      'type a = { ‹x› : int; y : int }\ntype b = { x : int }\nlet r = { x$0 = 1; y = 2 }',
    'an operator': 'let ( ‹+++› ) a b = a\nlet c = 1 ++$0+ 2',
    'a definition that is half typed': 'let ‹f› x = (x +\nlet g = f$0 1',
    'nothing for the prelude': 'let n = List.length$0 []',
  };
  for (const [name, fixture] of Object.entries(cases))
    it(`finds ${name}`, () => finds('definition', fixture));

  it('finds a definition in another file', () =>
    finds('definition', 'open Util\nlet y = twice$0 1', {
      'util.atm': 'let once x = x\nlet ‹twice› x = 2 * x',
    }));

  it('sees no more of a file than its interface shows', () =>
    finds('definition', 'let ‹x› = 1\nopen Util\nlet y = x$0', { 'util.ml': 'let x = 2', 'util.mli': '' }));

  it('comes to an end in files that use each other', () =>
    finds('definition', 'let y = A.x$0', { 'a.atm': 'include B', 'b.atm': 'include A\nlet ‹x› = 1' }));

  it('works in FL, in any order', () => finds('definition', 'def f ≡ g$0 ∘ id\ndef ‹g› ≡ tl', 'fl'));
});

describe('references', () => {
  it('leave out namesakes, labels, comments and strings', () =>
    finds('references', 'let f ‹x$0› = g ~x:‹x› (* x *) "x" (fun x -> x) ‹x›\nlet x = 1'));

  it('take in budgets', () => finds('references', 'let f ‹xs$0› = List.length ‹xs› [@@atmost "2*‹xs› + 1"]'));

  it('take in signatures', () =>
    finds('references', 'module M : sig val ‹f› : int end = struct let ‹f› = 1 end\nlet y = M.‹f$0›'));

  it('reach the files that use the name', () =>
    finds('references', 'let ‹f$0› x = x', {
      'a.atm': 'include Main',
      'b.atm': 'let g f = A.‹f› f',
      'c.atm': 'let f = 1',
    }));

  it('work in FL', () => finds('references', 'def ‹f› ≡ ‹f$0› ∘ tl -- f\ndef g ≡ [‹f›, id]', 'fl'));
});

describe('completion', () => {
  const offered = (fixture: string, files = {}) =>
    ask(fixture, { kind: 'completions' }, files).items.map(({ label, detail }) =>
      detail ? `${label} : ${detail}` : label,
    );

  for (const rest of [
    'zz$0',
    'let y = (zz$0',
    'if zz$0',
    'match [zz$0',
    'match 1 with 0 -> 1 | n when zz$0',
    'List.map (fun x -> { a = zz$0',
    'for i = 1 to zz$0',
    'zz$0 + ) else',
  ]) {
    it(`offers the locals in scope in \`${rest}\``, () =>
      assert.deepEqual(offered(`let f zz1 = let zz2 = (fun zz3 -> zz3) in ${rest}\nlet zz4 = 1`), [
        'zz2',
        'zz1',
      ]));
  }

  it('offers earlier definitions with their types, the latest of each name', () =>
    assert.deepEqual(offered('let zz = 1\nlet zz x = [x]\nlet g = z$0'), ["zz : 'a -> 'a list"]));

  it('offers the members of a module, and no keywords', () =>
    assert.deepEqual(offered('module M = struct let a = 1 type t = A end\nlet b = (M.$0'), ['A', 'a : int']));

  it('works inside a module', () =>
    assert.deepEqual(offered('module M = struct\n  let zz1 = 1\n  let f zz2 = (zz$0\nend'), [
      'zz2',
      'zz1 : int',
    ]));

  it('offers the prelude, what is built in, and keywords', () => {
    assert.ok(offered('let f = List.le$0').includes("length : 'a list -> int"));
    for (const label of ['fst', 'Fun', 'function']) assert.ok(offered('let g = f$0').includes(label), label);
  });

  it('offers fields, types and modules where those belong', () => {
    const types = 'type point = { px : int }\nlet pv = 1\n';
    assert.deepEqual(offered(`${types}let f r = r.p$0`), ['px']);
    assert.deepEqual(offered(`${types}let f (r : poi$0`), ['point']);
    assert.deepEqual(offered('open Uti$0', { 'util.atm': '' }), ['Util']);
  });

  it('offers the names of another file', () =>
    assert.deepEqual(offered('let y = Util.$0', { 'util.atm': 'let u = 1' }), ['u : int']));

  it('gives no name the type of a later namesake', () =>
    assert.deepEqual(offered('open Util\nlet y = zz$0\nlet zz = ""', { 'util.atm': 'let zz = 1' }), ['zz']));

  it('sees the item before a new one, and not its locals', () =>
    assert.deepEqual(offered('let zz1 zz2 = 1\nzz$0'), ['zz1']));

  it('offers nothing in a comment, a string or a number', () => {
    for (const fixture of ['let f = (* l$0 *) 1', 'let f = "l$0"', 'let f = 1$0', 'let f = 1.$0'])
      assert.deepEqual(offered(fixture), [], fixture);
    for (const fixture of ['def f ≡ id -- i$0', 'def f ≡ ~"i$0"'])
      assert.deepEqual(offered(fixture, 'fl'), []);
  });

  it("offers FL's definitions and primitives", () =>
    assert.deepEqual(offered('def f ≡ [dist$0\ndef distance ≡ id', 'fl'), [
      'distance',
      'distr : primitive',
      'distl : primitive',
    ]));
});

describe('the outline', () => {
  const show = (headings): string =>
    headings
      .map(({ kind, name, children }) => `${kind} ${name}${children.length ? ` (${show(children)})` : ''}`)
      .join(', ');

  it('nests, and survives broken text', () =>
    assert.equal(
      show(
        ask(
          "type 'a t = A | B of u and u = { x : int }\nlet broken x = (x +\nmodule M = struct exception E let n = 1 end\nlet rec f = fun x -> x and g y = y",
          { kind: 'outline' },
        ),
      ),
      'types t (constructors A, constructors B), types u (fields x), function broken, modules M (constructors E, values n), function f, function g',
    ));

  it('lists the definitions of FL', () =>
    assert.equal(show(ask('def f ≡ (\ndef g ≡ id', { kind: 'outline' }, 'fl')), 'function f, function g'));
});
