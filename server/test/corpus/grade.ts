// Grades a printed bound against measured costs. test-fixtures/README.md defines the grades.
import type { CostReport } from '../../src/cost/report.ts';
import { comparisonHolds, evaluateFormula } from '../property/formula.ts';

const GRADES = ['wrong', 'sound', 'finite', 'order', 'tight', 'exact'] as const;
export type Grade = (typeof GRADES)[number];

/** A call that does not end costs Infinity, and so does a bound that promises nothing. */
export interface Point {
  readonly cost: number;
  readonly bound: number;
}

const ROUNDING = 1e-6;

/** The points go from the smallest size to the largest. */
export function grade(points: readonly Point[]): Grade {
  // A bound that is not a number is wrong too.
  if (!points.every(({ cost, bound }) => bound >= cost - ROUNDING)) return 'wrong';
  if (points.some(({ bound }) => bound === Infinity)) return 'sound';
  const ratios = points.map(({ cost, bound }) => bound / Math.max(cost, 1));
  const last = ratios.at(-1)!;
  if (last > 20 || last > 1.25 * (ratios.at(-2) ?? last)) return 'finite';
  if (last > 1.1) return 'order';
  return points.every(({ cost, bound }) => bound <= cost + ROUNDING) ? 'exact' : 'tight';
}

export function reaches(got: Grade, want: Grade | 'omega'): boolean {
  return GRADES.indexOf(got) >= GRADES.indexOf(want === 'omega' ? 'sound' : want);
}

/** What a reader would work out from a finite bound. The cases pass only functions that cost nothing. */
export function promisedBy({ bound, assumes, symbols }: CostReport, sizes: Record<string, number>): number {
  const latent = symbols.filter(({ kind }) => kind === 'cost').map(({ plain }) => [plain, 0] as const);
  const values = new Map([...latent, ...Object.entries(sizes)]);
  return assumes.every(({ plain }) => comparisonHolds(plain, values))
    ? evaluateFormula(bound.plain, values)
    : Infinity;
}
