import assert from 'node:assert/strict';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { boundAbove, limitsFrom } from '../../src/algebra/eliminate.ts';
import { bits, evaluate, max, min, power } from '../../src/algebra/functions.ts';
import { growsWithin, growthOf } from '../../src/algebra/growth.ts';
import { parseFormula } from '../../src/algebra/parse.ts';
import { newVariable, Poly } from '../../src/algebra/poly.ts';
import { printFormula, printGrowth } from '../../src/algebra/print.ts';
import { proves, simplified } from '../../src/algebra/prove.ts';

// `i` and `j` are integers; the others are natural.
const VARIABLES = {
  f: newVariable({ role: 'cost' }),
  m: newVariable({ role: 'count' }),
  i: newVariable({ role: 'value' }),
  n: newVariable({ role: 'count' }),
  j: newVariable({ role: 'value' }),
};
const nameOf = (variable) => Object.keys(VARIABLES).find((name) => VARIABLES[name] === variable);
const read = (text) => parseFormula(text, (name) => Poly.atom(VARIABLES[name]));
const print = (poly, pretty = false) => printFormula(poly, { pretty, nameOf });
const options = { standIn: (variable) => variable, isWithin: () => false };

describe('the prover', () => {
  const check = (facts, goal, expected) => assert.equal(proves(facts.map(read), read(goal)), expected);

  it('rounds facts about integers', () => check(['2*i - 1'], 'i - 1', true));
  it('knows that a square is natural', () => check([], 'i^2 - i', true));
  it('multiplies facts', () => check(['n - m'], 'n^2 - m^2', true));
  it('splits cases', () => check([], 'max(i, 0) + max(j, 0) - max(i + j, 0)', true));
  it('halves logarithms', () =>
    check(['n - 2*m', 'n - 1'], 'ceil(log2(n + 1)) - ceil(log2(m + 1)) - 1', true));
  it('bounds powers', () => check([], '2^n - n - 1', true));
  it('does not take an integer to be natural', () => check([], 'i*n', false));
  it('does not halve the logarithm of zero', () =>
    check(['n - 2*m'], 'ceil(log2(n + 1)) - ceil(log2(m + 1)) - 1', false));
});

describe('coefficients', () => {
  it('are exact on both sides of the limit for small integers', () => {
    const near = fc.tuple(
      fc.constantFrom(0n, 256n, 2n ** 24n, 2n ** 53n),
      fc.bigInt(-2n, 2n),
      fc.constantFrom(1n, -1n),
    );
    const scalar = fc
      .tuple(near, fc.constantFrom(1n, 1n, 3n))
      .map(([[base, offset, sign], d]) => new Fraction(sign * (base + offset), d));
    const n = Poly.atom(VARIABLES.n);
    const exact = fc.property(scalar, scalar, scalar, (a, b, c) => {
      const poly = n.scaled(a).plus(n.scaled(b)).times(Poly.of(c)).minus(n);
      const expected = a.add(b).mul(c).sub(1);
      assert.ok(expected.equals(poly.terms[0]?.coefficient ?? 0));
      assert.equal(poly.key, n.scaled(expected).key);
      assert.equal(poly.natural, expected.gte(0));
    });
    fc.assert(exact, { seed: 1, numRuns: 1000 });
  });

  it('cancel and come back in a long sum', () => {
    const powers = Array.from({ length: 16 }, (_, i) => read(`n^${i}`));
    const sum = Poly.sum([
      ...powers,
      ...powers.slice(1).map((each) => each.negated()),
      powers[14],
      powers[14],
    ]);
    assert.equal(print(sum), '2*n^14 + 1');
  });
});

describe('formulas', () => {
  const check = (text, expected, pretty = false) => assert.equal(print(read(text), pretty), expected);

  it('are factored where that is shorter', () => check('2*n + f*n', '(2 + f)·n', true));
  it('keep their leading term first', () => check('2*n + n*n', 'n^2 + 2*n'));
  it('share a denominator', () => check('n^2/2 + n/2', '(n^2 + n)/2'));
  it('have no unary minus', () => check('0 - i', '0 - i'));
  it('lose operands that cannot win', () => check('max(n + 1, n, 0)', 'n + 1'));

  it('have a growth class without constants, cost symbols and smaller terms', () => {
    const classOf = (text) => printGrowth(growthOf(read(text), options), { pretty: false, nameOf });
    assert.equal(classOf('(3 + f)*n*m + 7*n + 2'), 'O(m * n)');
    assert.equal(classOf('n*ceil(log2(n + 1)) + 5*n + m'), 'O(n * log n + m)');
    assert.equal(classOf('2^(n + 3) + n^4'), 'O(2^n)');
    assert.equal(classOf('max(j - i + 1, 0)'), 'O(j - i)');
  });

  it('are ordered by growth', () => {
    const ladder = ['1', 'log n', 'n', 'n * log n', 'n^2', 'n^2 * log n', 'n^3', '2^n', 'n * 2^n', '3^n'].map(
      read,
    );
    ladder.forEach((small, a) =>
      ladder.forEach((large, b) =>
        assert.equal(growsWithin(small, large, options), a <= b, `${print(small)} within ${print(large)}`),
      ),
    );
  });
});

describe('on random formulas', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        fc.integer({ min: -3, max: 3 }).map((value) => Poly.of(value)),
        fc.constantFrom('m', 'n', 'i', 'j').map(read),
      ),
      fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => a.plus(b)),
      fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => a.minus(b)),
      fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => a.times(b)),
      fc.tuple(fc.constantFrom(max, min), tie('formula'), tie('formula')).map(([pick, a, b]) => pick(a, b)),
      tie('formula').map((a) => a.scaled(new Fraction(1, 2))),
      tie('formula').map(bits),
      fc.constantFrom('n', 'i', 'n - m', 'max(i, 0)').map((text) => power(new Fraction(2), read(text))),
    ),
  }));
  const [naturals, integers] = [
    [0, 1, 2, 5],
    [-4, -1, 0, 1, 3],
  ];
  const points = naturals.flatMap((m) =>
    naturals.flatMap((n) => integers.flatMap((i) => integers.map((j) => ({ m, n, i, j })))),
  );
  const valueAt = (poly, point) => evaluate(poly, (variable) => point[nameOf(variable)]);
  const holdsWhere = (facts, goal) =>
    points.every((point) => facts.some((fact) => valueAt(fact, point) < 0) || valueAt(goal, point) >= -1e-6);

  /** The property says whether the case put it to the test, and enough cases must. */
  function check(property, runs) {
    let tested = 0;
    const arbitraries = [fc.array(formula, { maxLength: 3 }), formula];
    fc.assert(
      fc.property(...arbitraries, (facts, poly) => void (tested += Number(property(facts, poly)))),
      { seed: 7, numRuns: runs },
    );
    assert.ok(tested > 50, `only ${tested} cases`);
  }

  it('what is proved is true', () =>
    check((facts, goal) => {
      const isProved = proves(facts, goal);
      assert.ok(!isProved || holdsWhere(facts, goal));
      return isProved && !goal.natural;
    }, 1500));

  it('simplifying keeps the value', () =>
    check((facts, poly) => {
      const change = simplified(poly, facts).minus(poly);
      assert.ok(holdsWhere(facts, change) && holdsWhere(facts, change.negated()));
      return !poly.linear;
    }, 500));

  it('eliminating variables gives an upper bound', () =>
    check((more, poly) => {
      const facts = [...['m + 2 - n', 'n - i', 'm - j', 'j - i + 1'].map(read), ...more];
      const keeps = (variable) => variable === VARIABLES.m || variable === VARIABLES.i;
      const bound = boundAbove(poly, {
        facts,
        keeps,
        limit: (variable, way) => limitsFrom(facts, variable, way, keeps)[0],
      });
      assert.ok(!(bound instanceof Poly) || holdsWhere(facts, bound.minus(poly)));
      return bound instanceof Poly && bound !== poly;
    }, 1500));
});
