import assert from 'node:assert/strict';
import { run } from './support.ts';

const RESULTS: [call: string, result: string][] = [
  ['(tl ∘ tl):⟨1, 2, 3⟩', '<3>'],
  ['(s1 o tl . tl @ id):<1, 2, -3.5>', '-3.5'],
  ["[s2, ~'a, ~'b']:<1, 2>", "<2, 'a', 'b'>"],
  ['(isint -> ~"yes"; ~<<>>):1', '"yes"'],
  ['(~0 → ~1; ~2):<>', '1'],
  ['K:1:2', '1'],
  ['comp:<>:7', '7'],
  ['comp:<1>', '≺err, <"comp", <1>>≻'],
  ['cond:<id, id>', '≺err, <"cond", <id, id>>≻'],
  ['tl:<>', '≺err, <"tl", <>>≻'],
  ['s3:<1, 2>', '≺err, <"s3", <1, 2>>≻'],
  ['3:4', '≺err, <"apply", <3, 4>>≻'],
  ['<signal:1, signal:2>', '≺err, 1≻'],
  ['K:1:≺err, 2≻', '≺err, 2≻'],
  ['seqof:(isint → ~false; signal):<1, true>', '≺err, true≻'],
  ['seqof:isint:3', 'false'],
  [
    '<*:<>, *:<2, 3, 4>, +:<1, 0.5>, -:<1, 3>, /:<7, 2>, /:<7.0, 2>, mod:<7, 2>>',
    '<1, 24, 1.5, -2, 3, 3.5, 1>',
  ],
  ['div:<1, 0>', '≺err, <"div", <1, 0>>≻'],
  ['=:<"ab", <\'a, \'b>>', 'true'],
  ["[<, >, le, ge, eq]:<'a', 'b'>", '<true, false, true, false, false>'],
  ['(+ ∘ α:* ∘ trans):<<1, 2>, <3, 4>>', '11'],
  ['insert:-:<10, 3, 2>', '9'],
  ['[distl, ar ∘ reverse]:<0, <1, 2>>', '<<<0, 1>, <0, 2>>, <1, 2, 0>>'],
  ['catch:<signal ∘ tl, id>:<1, 2>', '<<1, 2>, <2>>'],
  ['[tagof, untag, id]:<|3, true|>', '<3, true, ≺3, true≻>'],
  ['(* ∘ [id, id]):3 (* a square *)', '9'],
  ['[K ∘ id, isint → ~1; id]', '[K ∘ id, isint → ~1; id]'],
];

describe('evaluating FL', () => {
  for (const [call, result] of RESULTS) it(`${call} is ${result}`, () => assert.equal(run(call), result));

  it('takes definitions in any order, and lets them hide primitives', () => {
    const program =
      'def even = isnull -> ~true; K o tl  def K == isnull -> ~false; even o tl  def n ≡ +:<1, 2>';
    assert.equal(run('<even:<1, 2>, even:<1>, even:<1>, n>', program), '<true, false, false, 3>');
  });

  it('recurses deeper than the stack of JavaScript', () => {
    assert.equal(run('size:(iota:100000)', 'def size ≡ isnull → ~0; + ∘ [~1, size ∘ tl]'), '100000');
  });

  it('runs out of fuel on loops, long sequences and huge numbers', () => {
    for (const call of ['f:1', 'v', 'iota:1000000000000', 'square:2'])
      assert.equal(
        run(call, 'def f ≡ f ∘ id def v ≡ v def square ≡ square ∘ * ∘ [id, id]', 10_000),
        'out-of-fuel',
      );
  });
});
