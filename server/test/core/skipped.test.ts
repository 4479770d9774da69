import assert from 'node:assert/strict';
import type { LoweredItem } from '../../src/core/lowering/items.ts';
import { Program } from '../support/compile.ts';
import { show } from './show.ts';

function lastFailed(source: string, dialect = 'ml'): Extract<LoweredItem, { kind: 'failed' }> {
  const item = new Program(source, dialect).items.at(-1);
  assert.ok(item?.kind === 'failed');
  return item;
}

/** The values, constructors and types that the last item hides, once a stray bracket has broken it. */
function check(source: string, expected: string): void {
  const { values, constructors, types } = lastFailed(`${source} )`).hides;
  assert.equal([...values, ...constructors, ...types].join(' '), expected);
}

describe('a skipped item', () => {
  it('hides the values that it defines', () => {
    check('let rec f x = let a = 1 and b = 2 in { a } and[@inline] g y = y', 'f g');
    check('let ( + ) a b =', '+');
    check('external ( mod ) : < m : int > -> int = "f"', 'mod');
    check('let (a : t), Some ( - ), { b } = unknown', 'a - b');
    check('let%test.unit f x = x', 'f');
    check('let \\#val = 1 and durée = 2', 'val durée');
    check('let a = unknown in a', '');
  });

  it('hides the types, constructors and classes that it defines', () => {
    check("type 'a list = [] | ( :: ) of 'a * < > and r = { a : int }", '[] :: list r');
    check('exception Not_found of < >', 'Not_found');
    check('type exn += Exit of < >', 'Exit');
    check("class virtual ['a] c x = object end", 'new c inherit c c');
  });

  it('keeps later items from using a primitive in its place', () => {
    const [definition] = new Program('let ( + ) = )\nlet n = 1 + 2').groups.at(-1)?.group.definitions ?? [];
    assert.equal(definition && show(definition.value), '(apply ^+ 1 2)');
  });

  it('is what a misuse of `let rec` makes in .atm', () => {
    const { message } = lastFailed('let rec n = n + 1', 'atm').problem;
    assert.equal(message, '`n` needs a value of this `let rec` before there is one.');
  });

  it('still has its names and budgets', () => {
    const { binders, attributes } = lastFailed('let f r = r.( [@@inline] [@@atmost.size "r"]');
    assert.deepEqual(binders, [{ name: 'f', span: { start: 4, end: 5 } }]);
    assert.deepEqual(attributes, [{ name: 'atmost.size', payload: 'r', span: { start: 25, end: 44 } }]);
  });

  it('is what a budget on a local definition makes, since nothing would check it', () => {
    const { problem, attributes } = lastFailed('let f x = let g y = y [@@atmost "1"] in g x');
    assert.equal(problem.message, 'Atmost reads `atmost` only on a top-level definition.');
    assert.equal(attributes.length, 1);
  });
});
