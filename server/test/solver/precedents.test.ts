import assert from 'node:assert/strict';
import { analysed, LIBRARY } from '../cost/analysed.ts';

describe('guesses that are kept', () => {
  const boundOf = (source) => analysed(LIBRARY + source).reports.get('it').bound.plain;
  const pairs = (parameters, work) =>
    `let rec it ${parameters} = match xs with [] -> 0 | _ :: rest -> ${work} + it ${parameters.replace('xs', 'rest')}`;

  // Each differs from the first in one detail. A guess that is too high would pass the check.
  const cases = [
    [pairs('xs ys', 'length rest + length rest + length ys'), 'xs^2 + xs*ys + 4*xs'],
    [pairs('xs ys', 'length rest + length ys'), 'xs^2/2 + xs*ys + 7*xs/2'],
    [pairs('xs ys', 'length rest + length rest'), 'xs^2 + 3*xs'],
    [pairs('ys xs', 'length rest + length rest + length ys'), 'ys*xs + xs^2 + 4*xs'],
    [pairs('xs zs', 'length rest + length rest + length zs'), 'xs^2 + xs*zs + 4*xs'],
  ];
  it('serve only the same recurrences, in their own variables', () => {
    for (const [source, bound] of [...cases, ...cases.toReversed()]) assert.equal(boundOf(source), bound);
  });
});

describe('calls that share out their argument', () => {
  it('cost the same for each element', () => {
    const source = 'let rec it n = if n <= 0 then 0 else it (n / 2) + it (n - 1 - n / 2)';
    assert.equal(analysed(source).reports.get('it').bound.plain, '2*max(n, 0)');
  });
});
