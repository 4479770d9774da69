// The property is worth something only if it fails on a wrong report.
import assert from 'node:assert/strict';
import { substitute } from '../../src/algebra/functions.ts';
import { Poly } from '../../src/algebra/poly.ts';
import { printFormula } from '../../src/algebra/print.ts';
import { type Metric, METRICS } from '../../src/core/metric.ts';
import type { CostReport, ExactReport } from '../../src/cost/report.ts';
import { Checker } from './checker.ts';
import { evaluateFormula } from './formula.ts';
import { Random } from './random.ts';

const COPY = 'let rec copy = function [] -> [] | x :: r -> x :: (copy r [@tick 1])';
const MAP = 'let rec map f = function [] -> [] | x :: r -> f x :: map f r';

function check(source: string, metric: Metric, tamper?: (report: CostReport) => CostReport) {
  const { faults, tally } = Checker.of(metric).check(source, new Random('checker'), { tamper });
  return { faults: faults.map(({ kind }) => kind), tally };
}

function copyOf({ bound, order, reason, assumes, trusts, symbols, exact }: CostReport) {
  return { bound, order, reason, assumes, trusts, symbols, exact };
}

function withExact(change: (exact: ExactReport) => Partial<ExactReport>) {
  return (report: CostReport) => ({ ...copyOf(report), exact: { ...report.exact, ...change(report.exact) } });
}

/** Claims another cost without assumptions, in print too. */
function claiming(formulaOf: (exact: ExactReport) => Poly) {
  return (report: CostReport) => {
    const formula = formulaOf(report.exact);
    const plain = printFormula(formula, {
      pretty: false,
      nameOf: (each) => report.exact.sizes.get(each)!.plain,
    });
    const claimed = withExact(() => ({ cost: { formula, assumes: [] } }))(report);
    return { ...claimed, bound: { plain, pretty: plain }, assumes: [] };
  };
}

describe('the soundness checker', () => {
  for (const metric of METRICS) {
    it(`notices a bound on ${metric} that is one too low`, () => {
      const lowered = claiming(({ cost }) => cost!.formula.minus(1));
      assert.deepEqual(check(COPY, metric).faults, []);
      assert.deepEqual(check(COPY, metric, lowered).faults, ['cost']);
    });

    it(`notices a bound on ${metric} for a run that never ends`, () => {
      assert.deepEqual(
        check(
          'let rec up n = n :: (up (fst (n, n)) [@tick 1])',
          metric,
          claiming(() => Poly.of(1000)),
        ).faults,
        ['cost'],
      );
    });

    it(`notices a bound on ${metric} that leaves out a latent cost`, () => {
      const free = claiming(({ cost, sizes }) => {
        const latent = [...sizes].filter(([, { kind }]) => kind === 'cost');
        return substitute(cost!.formula, new Map(latent.map(([variable]) => [variable, Poly.ZERO])));
      });
      assert.deepEqual(check(MAP, metric).faults, []);
      assert.deepEqual(check(MAP, metric, free).faults, ['cost']);
    });
  }

  for (const [side, shift] of [
    ['most', -1],
    ['least', 1],
  ] as const) {
    it(`notices a result that is not at ${side} what was promised`, () => {
      const shifted = withExact(({ resultLimits }) => ({
        resultLimits: () =>
          resultLimits().map((limit) =>
            limit.side === side ? { ...limit, formula: limit.formula.plus(shift) } : limit,
          ),
      }));
      assert.deepEqual(check(COPY, 'steps', shifted).faults, ['size']);
    });
  }

  it('notices a printed bound that is not the exact one', () => {
    const misprinted = (report: CostReport) => ({
      ...copyOf(report),
      bound: { ...report.bound, plain: `2*${report.bound.plain}` },
    });
    assert.deepEqual(check(COPY, 'steps', misprinted).faults, ['printing']);
  });

  it('notices a missing assumption', () => {
    const source = 'let rec to_zero n = if n = 0 then 0 else to_zero (n - 1)';
    const unconditional = claiming(({ cost }) => cost!.formula);
    assert.deepEqual(check(source, 'steps', unconditional).faults, ['cost']);
  });

  it('stops a run before an overflow could break a true bound', () => {
    const { faults, tally } = check(
      'let square n = n * n\nlet huge n = square (square (n * 1000000))',
      'steps',
    );
    assert.deepEqual(faults, []);
    assert.ok(tally['runs ending in near-overflow'] > 0);
  });

  it('reads formulas in the documented notation only', () => {
    const symbols = new Map([["xs.max'", 7]]);
    assert.equal(evaluateFormula("2^3*ceil(log2(xs.max' + 1))/4 - max(1, 2) - 1", symbols), 3);
    for (const text of ['-1', 'n', '1.5', '(1', '1 +'])
      assert.throws(() => evaluateFormula(text, symbols), /Unexpected/);
  });
});
