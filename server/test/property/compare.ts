// The property itself: what one run did, against what its report promised.
import { evaluate } from '../../src/algebra/functions.ts';
import type { Poly } from '../../src/algebra/poly.ts';
import { printFormula } from '../../src/algebra/print.ts';
import type { CostReport, Limit, ResultLimit } from '../../src/cost/report.ts';
import type { Value } from '../../src/eval/value.ts';
import { sizeAt } from '../../src/engine/runs/measure.ts';
import type { Execution } from './execute.ts';
import { comparisonHolds, evaluateFormula } from './formula.ts';

export interface Breach {
  readonly kind: 'cost' | 'size' | 'printing';
  readonly message: string;
}

export interface Comparison {
  /** Missing for ω, and where an assumption does not hold. */
  readonly bound?: number;
  readonly sizesCompared: number;
  readonly breaches: readonly Breach[];
}

/** In `args`, each function is the tuple of its latent costs. */
export function compare(
  report: CostReport,
  limits: readonly ResultLimit[],
  args: readonly Value[],
  run: Execution,
): Comparison {
  const { cost, sizes } = report.exact;
  const all: Value = { kind: 'tuple', parts: args };
  const values = new Map(
    [...sizes].map(([variable, { quantity }]) => [variable, sizeAt(all, quantity.path) ?? 0]),
  );
  const valueOf = (poly: Poly): number => evaluate(poly, (variable) => values.get(variable)!);
  const at = ({ formula, assumes }: Limit): number | undefined =>
    assumes.every((fact) => valueOf(fact) >= 0) ? valueOf(formula) : undefined;
  const spelt = ({ formula, assumes }: Limit): string =>
    [formula, ...assumes]
      .map(
        (poly, i) =>
          printFormula(poly, { pretty: false, nameOf: (each) => sizes.get(each)!.plain }) +
          (i > 0 ? ' >= 0' : ''),
      )
      .join(', if ');
  const breaches: Breach[] = [];

  const bound = cost && at(cost);
  if (bound !== undefined && exceeds(run.cost, bound))
    breaches.push({
      kind: 'cost',
      message: `costs ${run.cost} (${run.outcome}), above ${bound} = ${spelt(cost!)}`,
    });

  if (cost) {
    const shown = [...sizes].filter(([, size]) => report.symbols.includes(size));
    const symbols = new Map(shown.map(([variable, { plain }]) => [plain, values.get(variable)!]));
    const [printed, exact] = [evaluateFormula(report.bound.plain, symbols), valueOf(cost.formula)];
    if (
      Number.isFinite(exact) &&
      (Number.isNaN(printed) || exceeds(printed, exact) || exceeds(exact, printed))
    )
      breaches.push({
        kind: 'printing',
        message: `${report.bound.plain} reads as ${printed}, and is ${exact}`,
      });
    if (report.assumes.every(({ plain }) => comparisonHolds(plain, symbols)) !== (bound !== undefined))
      breaches.push({ kind: 'printing', message: `the printed assumptions are not those of ${spelt(cost)}` });
  }

  let sizesCompared = 0;
  for (const limit of run.value === undefined ? [] : limits.filter(isOfData)) {
    const { quantity, side } = limit;
    const promised = at(limit);
    const size = sizeAt(run.value!, quantity.path) ?? (quantity.side ? undefined : 0);
    if (promised === undefined || size === undefined) continue;
    sizesCompared++;
    if (side === 'most' ? exceeds(size, promised) : exceeds(promised, size))
      breaches.push({
        kind: 'size',
        message: `has a result of size ${size} at "${quantity.key}", not at ${side} ${promised} = ${spelt(limit)}`,
      });
  }
  return { bound, sizesCompared, breaches };
}

/** Formulas are evaluated in floating point. */
function exceeds(a: number, b: number): boolean {
  return a > b + 1e-9 * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
}

/** What a closure holds cannot be measured from outside. */
function isOfData({ quantity }: ResultLimit): boolean {
  return quantity.path.every((access) =>
    ('head' in access ? [access] : access.family.cases).every(
      ({ head }) => head.kind === 'tuple' || head.kind === 'constructor',
    ),
  );
}
