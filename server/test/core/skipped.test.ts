import assert from 'node:assert/strict';
import type { LoweredItem } from '../../src/core/lowering/items.ts';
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
    check('external ( mod ) : < m : int > -> int = "f"', 'mod');
    check('let (a : t), Some ( - ), { b } = unknown', 'a - b');
    check('let%test f x = x', 'f');
    check('let a = unknown in a', '');
  });

  it('hides the types and constructors that it defines', () => {
    check("type 'a list = [] | ( :: ) of 'a * < > and r = { a : int }", '[] :: list r');
    check('exception Not_found of < >', 'Not_found');
    check('type exn += Exit of < >', 'Exit');
  });

  it('keeps later items from using a primitive or built-in in its place', () => {
    const [definition] =
      new Program('let ( + ) = new add let n = 1 + 2').groups.at(-1)?.group.definitions ?? [];
    assert.equal(definition && show(definition.value), '(apply ^+ 1 2)');
    const { message } = lastFailed('type t = None : t let n = None').problem;
    assert.equal(message, '`None` comes from a skipped definition.');
  });

  it('names the construct', () => {
    for (const [source, construct] of [
      ['type _ t = A : int t', 'GADTs'],
      ['let f (o : < m : int >) = o', 'objects and classes'],
      ['let f x = let module S = Other.Make (Int) in x', 'modules that are made inside an expression'],
      [
        'let f = function [| a |] | [| _; a |] when a -> 0',
        'a guard after an or-pattern on mutable fields, arrays or lazy values',
      ],
    ] as const) {
      assert.equal(lastFailed(source).problem.message, `Atmost does not analyse ${construct}.`);
    }
  });

  it('is what a misuse of records or of `let rec` makes', () => {
    for (const [source, message] of [
      ['type r = { a : int; b : int } let r = { a = 1 }', 'This record lacks the field `b`.'],
      ['type r = { a : int } let f r = r.a <- 1', 'The field `a` is not mutable.'],
      ['let rec n = n + 1', '`n` needs a value of this `let rec` before there is one.'],
    ] as const) {
      assert.equal(lastFailed(source).problem.message, message);
    }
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
      'let a = unknown',
      'let a = Unknown 1',
      'let f (a : unknown) = a',
      'let f r = r.unknown',
    ]) {
      assert.equal(lastFailed(source).problem.code, 'unsupported');
    }
    check('let first xs = head xs', 'first');
  });
});
