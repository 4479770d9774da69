import assert from 'node:assert/strict';
import type { LoweredItem } from '../../src/core/lower.ts';
import { Program } from '../support/compile.ts';
import { show } from './show.ts';

function lastFailed(source: string): Extract<LoweredItem, { kind: 'failed' }> {
  const item = new Program(source).items.at(-1);
  assert.ok(item?.kind === 'failed');
  return item;
}

/** The values, constructors and types that the last item hides. */
function check(source: string, expected: string): void {
  const { values, constructors, types } = lastFailed(source).hides;
  assert.equal([...values, ...constructors, ...types].join(' '), expected);
}

describe('a skipped item', () => {
  it('hides the values that it defines', () => {
    check('let rec f x = let a = 1 and b = 2 in { a } and[@inline] g y = y', 'f g');
    check('let ( + ) a b = (', '+');
    check('external ( mod ) : int -> int -> int = "%modint"', 'mod');
    check('let (a : t), Some ( - ), { b } = unknown', 'a - b');
    check('let%test f x = x', 'f');
    check('let a = unknown in a', '');
  });

  it('hides the types and constructors that it defines', () => {
    check("type 'a list = [] | ( :: ) of 'a * M.t and r = { a : int }", '[] :: list r');
    check('exception Not_found of int', 'Not_found');
    check('type exn += Exit', 'Exit');
  });

  it('hides what a module of the same file brings in', () => {
    check('open struct let ( + ) = ( - ) type t = Some end', '+ Some t');
    check('module M = struct let min a = a module N = struct let max = 1 end end open M', 'min');
    check('module M = struct module N = struct let max = 1 end end module A = M.N include A', 'max');
    check('module F (X : S) = struct let abs = 1 end open F (Int)', 'abs');
    check('open Unknown', '');
  });

  it('keeps later items from using a primitive or built-in in its place', () => {
    const [definition] =
      new Program('let ( + ) = M.add let n = 1 + 2').groups.at(-1)?.group.definitions ?? [];
    assert.equal(definition && show(definition.value), '(apply ^+ 1 2)');
    const { message } = lastFailed('type t = None of { a : int } let n = None').problem;
    assert.equal(message, '`None` comes from a skipped definition.');
  });

  it('still has its names and budgets', () => {
    const { binders, attributes } = lastFailed('let f r = r.a [@@inline] [@@atmost.size "r"]');
    assert.deepEqual(binders, [{ name: 'f', span: { start: 4, end: 5 } }]);
    assert.deepEqual(attributes, [{ name: 'atmost.size', payload: 'r', span: { start: 25, end: 44 } }]);
  });

  it('is what a budget on a local definition makes, since nothing would check it', () => {
    const { problem, attributes } = lastFailed('let f x = let g y = y [@@atmost "1"] in g x');
    assert.equal(problem.message, 'Atmost reads `atmost` only on a top-level definition.');
    assert.equal(attributes.length, 1);
  });

  it('is not an error in OCaml just for a name that we do not know', () => {
    for (const source of [
      'let a = print_int',
      'let a = Ok 1',
      'let f (a : bytes) = a',
      'let rec a = 1 :: a',
    ]) {
      assert.equal(lastFailed(source).problem.code, 'unsupported');
    }
    check('let first xs = head xs', 'first');
  });
});
