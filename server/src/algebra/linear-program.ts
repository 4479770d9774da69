import Fraction from 'fraction.js';
import { solve } from 'yalps';
import type { Constraint } from 'yalps';
import type { CertificateSearch } from './certificate.ts';
import { isNaturalProduct, monomialKey, newVariable, Poly } from './poly.ts';
import type { Atom, Variable } from './poly.ts';
import { spend } from './work.ts';

const MOST_CELLS = 60_000;
const OBJECTIVE = -1;

interface Row {
  /** A monomial of either sign must vanish. */
  readonly exact: boolean;
  constant: number;
  readonly cells: Map<Variable, number>;
}

/**
 * Looks for values of `coefficient` variables that give certificates. It solves in floating point and
 * rounds to fractions, so what it finds is a guess until it is checked.
 */
export class LinearProgram {
  private readonly rows = new Map<string, Row>();
  private hopeless = false;

  /** Returns the multiplier of each product. */
  require({ goal, products }: CertificateSearch): Map<Variable, Poly> {
    const rows = new Map<string, Row>();
    const add = (poly: Poly, multiplier?: Variable): void => {
      for (const { coefficient, factors } of poly.terms) {
        const sizes = factors.filter((atom) => !isUnknown(atom));
        const key = monomialKey(sizes);
        const row = rows.get(key) ?? { exact: !isNaturalProduct(sizes), constant: 0, cells: new Map() };
        rows.set(key, row);
        this.hopeless ||= factors.length - sizes.length > 1;
        const unknown = multiplier ?? factors.find(isUnknown);
        if (unknown) row.cells.set(unknown, multiplier ? -coefficient.valueOf() : coefficient.valueOf());
        else row.constant = coefficient.valueOf();
      }
    };
    add(goal);
    const multipliers = new Map(products().map((product) => [newVariable({ role: 'coefficient' }), product]));
    for (const [multiplier, product] of multipliers) add(product, multiplier);
    for (const row of rows.values()) {
      const cells = [...row.cells].map(([unknown, value]) => `${unknown.key}:${value}`);
      if (cells.length > 0) this.rows.set(`${row.exact} ${row.constant} ${cells.sort().join()}`, row);
      else this.hopeless ||= row.exact || row.constant < 0;
    }
    return multipliers;
  }

  /** Unknowns that are not natural may be negative, unless that leaves the weighted sum with no minimum. */
  minimise(weights: ReadonlyMap<Variable, number>): Map<Variable, Poly> | undefined {
    if (this.hopeless) return undefined;
    const signed = this.solve(weights, true);
    const found = signed === 'unbounded' ? this.solve(weights, false) : signed;
    return found === 'unbounded' ? undefined : found;
  }

  private solve(
    weights: ReadonlyMap<Variable, number>,
    signed: boolean,
  ): Map<Variable, Poly> | 'unbounded' | undefined {
    const columns = new Map<Variable, [number, number][]>(
      [...weights.keys()].map((unknown) => [unknown, []]),
    );
    const constraints = [...this.rows.values()].map(
      ({ exact, constant, cells }, index): [number, Constraint] => {
        for (const [unknown, value] of cells) {
          if (!columns.has(unknown)) columns.set(unknown, []);
          columns.get(unknown)!.push([index, value]);
        }
        return [index, exact ? { equal: -constant } : { min: -constant }];
      },
    );
    if (constraints.length * columns.size > MOST_CELLS) return undefined;
    spend((constraints.length * columns.size) >> 1);

    const variables = [...columns].flatMap(([unknown, cells]) =>
      (unknown.natural || !signed ? [1] : [1, -1]).map((sign) => {
        // A slight price on every term prefers the shorter of two equally good formulas.
        const weight = weights.get(unknown) ?? 0;
        const price: [number, number] = [OBJECTIVE, sign * weight + Math.abs(weight) * 1e-4];
        const column = cells.map(([row, value]): [number, number] => [row, sign * value]);
        return [{ unknown, sign }, [price, ...column]] as const;
      }),
    );
    const maxPivots = 8 * (constraints.length + 10);
    const solution = solve(
      { direction: 'minimize', objective: OBJECTIVE, constraints, variables },
      { maxPivots },
    );
    if (solution.status !== 'optimal') return solution.status === 'unbounded' ? 'unbounded' : undefined;
    const values = new Map([...columns.keys()].map((unknown) => [unknown, Poly.ZERO]));
    for (const [{ unknown, sign }, value] of solution.variables) {
      if (!Number.isFinite(value)) return undefined;
      values.set(unknown, values.get(unknown)!.plus(Poly.of(nearestFraction(value).mul(sign))));
    }
    return values;
  }
}

export function isUnknown(atom: Atom): atom is Variable {
  return atom.kind === 'variable' && atom.role === 'coefficient';
}

/** The simplest fraction that the solver's rounding could have turned into this number. */
function nearestFraction(value: number): Fraction {
  let [numerator, denominator, lastNumerator, lastDenominator] = [Math.floor(value), 1, 1, 0];
  let rest = value - numerator;
  while (Math.abs(value - numerator / denominator) > 2e-8 + Math.abs(value) * 1e-12) {
    const whole = Math.floor(1 / rest);
    rest = 1 / rest - whole;
    [numerator, lastNumerator] = [whole * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [whole * denominator + lastDenominator, denominator];
  }
  return new Fraction(BigInt(numerator), BigInt(denominator));
}
