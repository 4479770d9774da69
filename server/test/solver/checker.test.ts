import assert from 'node:assert/strict';
import { Poly } from '../../src/algebra/poly.ts';
import { cheapestFirst } from '../../src/solver/guessers.ts';
import { Solver } from '../../src/solver/solver.ts';
import { analysed } from '../cost/analysed.ts';
import { readFixture } from '../support/fixtures.ts';

/** A solver that spoils its best guess at each recursive cost, and makes no other. */
function spoilt(spoil) {
  return new Solver(function* (recurrences, descent, mostDegree) {
    const [{ objective, system }] = recurrences.claims;
    for (const found of cheapestFirst(recurrences, descent, mostDegree)) {
      const guess = new Map([...found.guess].map(([claim, formula]) => [claim, spoil(formula)]));
      const isTarget = descent && objective.variables.has(system.cost);
      yield isTarget ? { ...found, guess } : found;
      if (isTarget) return;
    }
  });
}

describe('the checker', () => {
  const SABOTAGE = {
    'a step too low': (formula) => formula.minus(1),
    'half as great': (formula) => formula.scaled(0.5),
    'of nothing': () => Poly.ZERO,
  };
  const RECURSIVE = {
    'lists.ml': ['length', 'append', 'slow_reverse', 'map', 'take', 'concat', 'insertion_sort', 'evens'],
    'naturals.ml': ['factorial', 'multiply', 'fibonacci', 'hanoi'],
    'loops.ml': ['range', 'bits', 'bisect'],
    'sorting.ml': ['partition', 'quicksort', 'merge_sort', 'group', 'replay'],
  };

  for (const [file, names] of Object.entries(RECURSIVE)) {
    const bounded = (solver) => {
      const { reports } = analysed(readFixture(`corpus/${file}`), { solver });
      return names.filter((name) => reports.get(name).bound.plain !== 'omega');
    };
    it(`accepts the solver's answers for ${file}`, () =>
      assert.deepEqual(bounded(spoilt((formula) => formula)), names));
    for (const [what, spoil] of Object.entries(SABOTAGE)) {
      it(`refuses answers ${what} for ${file}`, () => assert.deepEqual(bounded(spoilt(spoil)), []));
    }
  }

  it('refuses a formula that meets the recurrence but is negative somewhere', () => {
    const byTheArgument = new Solver(function* (recurrences, descent) {
      const [claim] = recurrences.claims;
      if (descent)
        yield { guess: new Map([[claim, Poly.atom(claim.system.inputs[0])]]), coefficients: new Map() };
      else yield* cheapestFirst(recurrences, descent);
    });
    const boundOf = (body) =>
      analysed(`let rec f n = ${body}`, { solver: byTheArgument }).reports.get('f').bound.plain;
    assert.equal(boundOf('1 + f (n - 1)'), 'omega');
    assert.equal(boundOf('if n = 0 then 0 else 1 + f (n - 1)'), 'n');
  });
});
