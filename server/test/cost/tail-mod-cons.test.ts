import assert from 'node:assert/strict';
import { load, measure } from '../eval/run.ts';
import { check } from './analysed.ts';

/** The bound on the stack of `it`, and what a run on four elements takes. */
function stack(source, bound, depth) {
  check(source, bound, 'stack');
  const { globals, expressions } = load(source, ['it [1; 2; 3; 4]']);
  assert.equal(measure(expressions[0], globals, 'stack').cost, depth);
}

describe('[@tail_mod_cons]', () => {
  const cases = 'xs = match xs with [] -> [] | x :: rest ->';

  it('makes a tail call of one under constructors', () => {
    stack(`let rec it ${cases} x :: it rest`, 'xs', 4);
    stack(`let[@tail_mod_cons] rec it ${cases} x :: x :: it rest`, '0', 0);
    stack(`let[@tail_mod_cons] rec it ${cases} if x > 2 then x :: it rest else it rest`, '0', 0);
  });

  it('holds for local functions, and between marked ones', () => {
    stack(`let it xs = let[@tail_mod_cons] rec go ${cases} x :: go rest in go xs`, '0', 0);
    stack(
      `let[@tail_mod_cons] rec it ${cases} x :: odd rest and[@tail_mod_cons] odd ${cases} it rest`,
      '0',
      0,
    );
  });

  it('costs a tail call of an unmarked function its frame', () => {
    const source = `let[@tail_mod_cons] rec it ${cases} if x > 9 then x :: it rest else plain rest and plain xs = it xs`;
    stack(source, 'xs', 4);
  });

  it('leaves a call whose value is used, or that has a rival', () => {
    stack(`let[@tail_mod_cons] rec it ${cases} let tail = it rest in x :: tail`, 'xs', 4);
    stack(
      `type t = L | N of t * t
let[@tail_mod_cons] rec it xs = match xs with [] -> L | _ :: rest -> N (it rest, (it [@tailcall]) rest)`,
      'xs',
      4,
    );
  });
});
