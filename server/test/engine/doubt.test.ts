import assert from 'node:assert/strict';
import { analyseText } from '../../src/engine/document.ts';
import { boundsOf, QUICK, WALK } from './bounds.ts';

const boundOf = (source: string) => boundsOf(analyseText(source, 'ml', 'steps')).it!;
const EQUAL = 'let equal _ _ = true';

describe('a name is not taken for an earlier one', () => {
  const SLOW = `module Slow = struct ${WALK} end`;
  const DOUBTFUL = `${QUICK} ${SLOW} module H : Unseen.S = struct module N = Slow end`;
  for (const [source, unknown] of [
    [`${EQUAL} type t = A of t [@@deriving eq, show] let it a b = equal a b`, /equal/],
    [
      'let pp_u _ = () type t = A and u = B [@@deriving show { with_path = false }] let it a = pp_u a',
      /pp_u/,
    ],
    ['type t = A of t [@@deriving compare] let it (a : int) b = compare a b', /compare/],
    [`${EQUAL} module M : sig type t [@@deriving eq] end = Unseen open M let it a b = equal a b`, /equal/],
    [
      `module A = struct ${SLOW} end module M = struct include A include Unseen end let it xs = M.Slow.walk xs`,
      /walk/,
    ],
    [`${DOUBTFUL} open H open N let it xs = walk xs`, /walk/],
    [`${DOUBTFUL} let it xs = H.(N.(walk xs))`, /walk/],
    [
      `${QUICK} ${SLOW}\n#if A\nmodule N = Slow\n#else\nmodule N = struct end\n#endif\nopen N let it xs = walk xs`,
      /walk/,
    ],
  ] as const)
    it(`in ${JSON.stringify(source)}`, () => assert.match(boundOf(source), unknown));

  it('unless no deriver can define it', () => {
    assert.equal(boundOf(`${EQUAL} type u = A [@@deriving eq] let it a b = equal a b`), '2');
    assert.equal(boundOf(`${EQUAL} type t = A [@@deriving_inline equal] let it a b = equal a b`), '2');
  });
});

describe('the type of a functor that is applied in a path', () => {
  const BOX = `module Box (X : sig end) = struct
      type t = Nil | Cons of t  type all = int list  let rec length = function Nil -> 0 | Cons r -> 1 + length r end
    module A = struct module B = struct end end module Id (X : sig end) = X`;

  it('fits a named instance', () =>
    assert.equal(boundOf(`${BOX} module I = Box (A.B) let it (xs : Box(A.B).t) = I.length xs`), 'xs + 1'));

  it('is followed where it is an alias, also through another application', () =>
    assert.equal(
      boundOf(`${BOX} let it (xs : Box(Id(A.B)).all) = compare xs xs`),
      boundOf('let it (xs : int list) = compare xs xs'),
    ));
});
