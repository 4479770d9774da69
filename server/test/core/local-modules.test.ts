import assert from 'node:assert/strict';
import { analyseText } from '../../src/engine/document.ts';
import { boundsOf } from '../engine/bounds.ts';
import { ran } from '../eval/run-call.ts';
import { readFixture } from '../support/fixtures.ts';

const BURN = 'let rec burn n = if n <= 0 then 0 else burn (n - 1)';
const WORK = `${BURN} module type W = sig val work : int -> int end`;

function boundOf(source: string): string {
  return boundsOf(analyseText(source, 'ml', 'steps')).f ?? '';
}

/** The bound of `f` is what the call takes, which grows with its argument. */
function checkExact(source: string, call = 'f 20'): void {
  const { cost, promised, shown } = ran(source, call);
  assert.ok(cost! >= 20, shown);
  assert.equal(promised?.bound, cost);
}

function problemsOf(source: string, dialect: 'ml' | 'atm' = 'ml') {
  return analyseText(source, dialect, 'steps').items.flatMap(({ analysis }) => analysis.problems);
}

describe('a name among local modules', () => {
  it('means what it does to OCaml', () => {
    const source = readFixture('modules/names.ml');
    const calls = [...source.matchAll(/^\(\*= (.*) = (.*) \*\)$/gm)];
    assert.ok(calls.length > 40);
    for (const [, call = '', value] of calls) {
      const { shown, cost, promised } = ran(source, call);
      assert.equal(shown, value, call);
      assert.ok(promised!.bound! >= cost!, call);
    }
  });

  it('is in doubt behind a signature or an `include` that is unseen', () => {
    const module = 'struct let burn _ = 0 end';
    assert.match(boundOf(`${BURN} let f n = let open (${module} : Lib.S) in burn n`), /burn/);
    assert.match(boundOf('let f n = let module M = struct let g _ = 0 include Lib end in M.g n'), /g/);
  });

  it('is unseen in OCaml if nothing defines it, and an error in .atm', () => {
    assert.equal(boundOf('let f xs = List.lenght xs + unknown xs'), '2 + List.lenght + unknown');
    const hints = problemsOf(
      'let f xs = List.lenght xs let g = let module M = struct let walk = 1 end in M.wlak',
      'atm',
    );
    assert.deepEqual(
      hints.map(({ hint }) => hint),
      ['Did you mean `List.length`?', 'Did you mean `M.walk`?'],
    );
  });
});

describe('a module in an expression', () => {
  it('captures locals, and costs what it computes', () => {
    checkExact(`${BURN} let f n = let module M = struct let g () = burn n end in M.g ()`);
    checkExact(`${BURN} let f n = let open struct let a, _ = (burn n, 0) let () = ignore (burn n) end in a`);
  });

  it('has one type for each declaration, though inference has it lowered again', () => {
    const types = 'let module M = struct type t = A of int | B let get = function A n -> n | B -> 0 end in';
    checkExact(`${BURN} let f n = ${types} burn (M.get (A n))`);
  });

  it('may hold a class', () =>
    checkExact(
      `${BURN} let f n = let module M = struct class c = object method go = burn n end end in (new M.c)#go`,
    ));

  it('pays for the body of its functor at each application, with the names around that functor', () => {
    const functor = `${BURN} module F (X : sig val n : int end) = struct let v = burn X.n end let burn _ = 0`;
    checkExact(
      `${functor} let f n = let module A = F (struct let n = n end) in let module B = F (struct let n = n end) in 0`,
    );
    checkExact(
      `${functor} module N = struct let n = 3 end let f k = for _ = 1 to k do let module A = F (N) in () done`,
    );
  });

  it("charges the prelude's functors with a local comparison", () => {
    const set = 'let module S = Set.Make (struct type t = int let compare = order end) in S.of_list xs';
    assert.match(boundOf(`let f order xs = ${set}`), /order.*log/);
  });

  it('lets an unseen functor compute anything, and change the references that it is given', () => {
    const body = 'let module P = struct let r = ref 0 end in let module Q = Lib.Make (P) in burn !P.r';
    assert.equal(boundOf(`${BURN} let f () = ${body}`), '2 + !r + Lib.Make');
  });

  it('stops applying functors that double each other', () => {
    const doubled = Array.from(
      { length: 30 },
      (_, i) => `module F${i + 1} () = struct module A = F${i} () module B = F${i} () end`,
    );
    const source = `module F0 () = struct let r = ref 0 end ${doubled.join(' ')} let f () = let module M = F30 () in 0`;
    assert.match(boundOf(source), /M/);
  });

  it('has what is amiss in its functor reported only there', () => {
    const functor = 'module F (X : sig end) = struct let rec spin n = spin n end';
    const problems = problemsOf(`${functor} let f () = let module M = F (struct end) in M.spin 1`);
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['unbounded'],
    );
  });

  it('follows an edit to its functor, and to what that uses', () => {
    const text = (helper: string, body: string) =>
      `${BURN} let helper n = ${helper} module F (X : sig val n : int end) = struct let v = ${body} end
       let helper _ = 0 let f n = let module M = F (struct let n = n end) in M.v`;
    const document = analyseText(text('n', '0'), 'ml', 'steps');
    for (const next of [text('n', 'helper X.n'), text('burn n', 'helper X.n')]) {
      const before = boundsOf(document).f;
      assert.equal(boundsOf(document.setText(next)).f, boundOf(next));
      assert.notEqual(boundOf(next), before);
    }
  });
});

describe('a first-class module', () => {
  const twice = `${WORK} let twice (module M : W) n = M.work n + M.work n`;

  it('gives its functions cost symbols', () =>
    assert.equal(boundsOf(analyseText(twice, 'ml', 'steps')).twice, '2 + 2·M.work'));

  it('has its real cost where it is known, with or without a written signature', () => {
    checkExact(`${twice} module Slow = struct let work = burn end let f n = twice (module Slow) n`);
    checkExact(`${twice} let f n = twice (module struct let work _ = burn n end : W) 0`);
    checkExact(
      `${WORK} let make n : (module W) = (module struct let work _ = burn n end) let f n = let module M = (val make n) in M.work 0`,
    );
  });

  it('may be unpacked at the top level', () => {
    const packed = `${WORK} module Slow = struct let work = burn end let packed = (module Slow : W)`;
    checkExact(`${packed} module M = (val packed) let f n = M.work n`);
    checkExact(`${packed} let work _ = 0 include (val packed : W) let f n = work n`);
  });

  it('has the names of `module type of`, which shadow others when it is opened', () => {
    const like = `${BURN} module Slow = struct let work = burn end module type T = module type of Slow`;
    checkExact(`${like} let work _ = 0 let g (module M : T) n = M.(work n) let f n = g (module Slow) n`);
  });

  it('is an unknown if its signature is unseen', () =>
    assert.equal(boundOf('let f (module M : Lib.S) = M.run 1'), '1 + M.run'));

  it('never takes a constructor of its signature for another', () => {
    const source = `${BURN} module type D = sig type t = U | V val v : t end
      let g (module P : D) n = match P.v with P.U -> 0 | P.V -> burn n
      let f n = g (module struct type t = U | V let v = V end) n`;
    assert.match(boundOf(source), /n/);
  });

  it('is printed as OCaml does', () =>
    assert.equal(ran(WORK, '(module struct let work = burn end : W)').shown, '<module>'));
});
