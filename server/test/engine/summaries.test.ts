import assert from 'node:assert/strict';
import { Statement } from '../../src/cost/statement.ts';
import { analyseText } from '../../src/engine/document.ts';
import { resultsOf } from '../robustness/results.ts';
import { readFixture } from '../support/fixtures.ts';

describe('a summary', () => {
  it('is there for every definition, and says the same after a trip through JSON', () => {
    const names = [
      'corpus/sorting.ml',
      'corpus/naturals.ml',
      'cases/partial/unseen.ml',
      'cases/partial/loop.ml',
      'cases/partial/functor_parameter.ml',
    ];
    for (const { analysis } of names.flatMap((name) => analyseText(readFixture(name), 'ml', 'steps').items)) {
      for (const binder of analysis.binders) {
        const report = analysis.costs.reports.get(binder);
        const copy = JSON.parse(JSON.stringify(report.summary));
        assert.deepEqual(copy, report.summary);
        const again = new Statement(report.subject, copy);
        assert.deepEqual(
          [again.bound, again.assumes, again.unknowns],
          [report.bound, report.assumes, report.unknowns],
        );
      }
    }
  });
});

describe("an edit to a callee's code", () => {
  const callee = (result, extra = '') =>
    `let rec settle n = if n = 1 then ${result} else (${extra}settle (n * n))\n`;
  const edited = (before, after, caller) => {
    const document = analyseText(before + caller, 'ml', 'steps');
    const { reusable } = document.items[1].analysis;
    const results = resultsOf(document.setText(after + caller));
    assert.deepEqual(results, resultsOf(analyseText(after + caller, 'ml', 'steps')));
    return reusable !== undefined && document.items[1].analysis.reusable === reusable
      ? 'kept'
      : 'solved again';
  };
  const ALL = 'let all xs = List.map settle xs';

  it('spares a caller that used only its summary, while that is the same', () =>
    assert.equal(edited(callee("'a'"), callee("if n > 0 then 'b' else 'c'"), ALL), 'kept'));
  it('does not, where its summary changes', () =>
    assert.equal(edited(callee("'a'"), callee("'a'", 'Remote.send n; '), ALL), 'solved again'));
  it('does not, where only the size of its result changes', () =>
    assert.equal(
      edited(callee('[ 1 ]'), callee('[ 1; 2 ]'), 'let it n = List.length (settle n)'),
      'solved again',
    ));
  it('does not, where the caller ran that code', () =>
    assert.equal(
      edited(callee("'a'"), callee("if n > 0 then 'b' else 'c'"), 'let it () = settle 1'),
      'solved again',
    ));
});
