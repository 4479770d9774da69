// Checks a declared cost or size against the inferred one.
import { evaluate, positivePart, substitute } from '../algebra/functions.ts';
import { growsWithin } from '../algebra/growth.ts';
import { byKey, Poly, variablesOf } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { proves } from '../algebra/prove.ts';
import { withAllowance } from '../algebra/work.ts';
import type { Metric } from '../core/metric.ts';
import type { Problem } from '../text/problem.ts';
import { fault } from '../cost/attributes.ts';
import type { Declaration } from '../cost/attributes.ts';
import type { Solution } from '../cost/solution.ts';
import type { Limit } from '../cost/report.ts';

const ALLOWANCE = 200_000;
const SIZES_TO_TRY = [0, 1, 2, 3, 5, 10, 100, 1000, 1e6, -10];
const LARGE_SIZES = [1000, 10, 1, -1000];
const MOST_LISTED = 3;
const MOST_TRIALS = 20_000;

export function checkBudget(
  declaration: Declaration,
  name: string,
  solution: Solution,
  metric: Metric,
): Problem | undefined {
  const { attribute, kind, isGrowth, formula: budget } = declaration;
  const { names } = solution;
  const declared = `\`${attribute.payload!.trim()}\``;
  const measured = kind === 'size' ? solution.wholeResult : { limit: solution.exact.cost };
  if (!measured)
    return fault(
      attribute,
      `The result of \`${name}\` has no size to check: it is not an integer, a list or a tree.`,
    );
  const subject = kind === 'size' ? `the size of the result of \`${name}\`` : `the cost of \`${name}\``;
  const { limit } = measured;
  if (!limit) {
    const reason =
      kind === 'cost'
        ? solution.reason!.replace(/^(?!Atmost)\p{Lu}/u, (first) => first.toLowerCase())
        : undefined;
    const known =
      kind === 'cost' && solution.exact.partial ? `What is known is \`${solution.order.plain}\`.` : undefined;
    return fault(
      attribute,
      `No bound was found on ${subject}, so it is not known to be within its budget of ${declared}${reason ? `: ${reason}` : '.'}`,
      known,
    );
  }

  const facts = [...solution.domain, ...limit.assumes];
  const readings = isGrowth ? [budget] : readingsOf(budget);
  const holds = (isWithin: (reading: Poly) => boolean): boolean =>
    withAllowance(
      ALLOWANCE,
      () => readings.some(isWithin),
      () => false,
    );
  if (!isGrowth && holds((reading) => proves(facts, reading.minus(limit.formula)))) return undefined;
  if (isGrowth && holds((reading) => growsWithin(limit.formula, reading, names))) {
    if (holds((reading) => growsWithin(limit.formula, reading, names.withUnknowns('named'))))
      return undefined;
    const unseen = solution.unknowns.map(({ symbol }) => `\`${symbol.pretty}\``);
    const list =
      unseen.length > MOST_LISTED
        ? `${unseen.slice(0, MOST_LISTED).join(', ')} and others`
        : unseen.join(' and ');
    return {
      code: 'unproved',
      span: attribute.span,
      message: `\`${name}\` is within its budget of ${declared} only if each call of ${list}, whose code is not seen, has a constant cost.`,
      hint: 'If you know what that code costs, call it through a function of your own that says so with `[@@atmost.assume]`.',
    };
  }

  const unit = kind === 'cost' ? ` (${metric})` : '';
  const bound = `\`${names.formula(limit.formula).plain}\`${isGrowth ? `, which is \`${names.order(limit.formula, 'named').plain}\`` : ''}`;
  const witness = findWitness(limit, readings, facts, isGrowth);
  if (!witness)
    return fault(
      attribute,
      `The bound on ${subject}${unit} is ${bound}, and that could not be proved to be within its budget of ${declared}.`,
    );
  const sizes = [...witness.sizes]
    .map(([variable, size]) => `\`${names.nameOf(variable).plain} = ${size}\``)
    .join(', ');
  const comparison = `${sizes ? `at ${sizes} ` : ''}the bound is ${shown(witness.bound)} and the budget${isGrowth ? "'s formula" : ''} ${shown(witness.budget)}`;
  return fault(
    attribute,
    `The bound on ${subject}${unit} is ${bound}, over its budget of ${declared}: ${comparison}.`,
  );
}

/** No cost is negative, so nobody means a budget to be: `2*n` allows nothing at `n = −1`, not less. */
function readingsOf(budget: Poly): Poly[] {
  const integers = [...budget.variables].filter((variable) => !variable.natural);
  if (integers.length === 0) return [positivePart(budget)];
  const clamped = substitute(
    budget,
    new Map(integers.map((variable) => [variable, positivePart(Poly.atom(variable))])),
  );
  return [budget, clamped, positivePart(budget)];
}

interface Witness {
  readonly sizes: ReadonlyMap<Variable, number>;
  readonly bound: number;
  readonly budget: number;
}

/** Small sizes at which the bound passes a formula; for a growth class, large ones at which it is far above. */
function findWitness(
  { formula }: Limit,
  readings: readonly Poly[],
  facts: readonly Poly[],
  isGrowth: boolean,
): Witness | undefined {
  const variables = [...variablesOf([formula, ...readings])].sort(byKey);
  const decided = facts.filter((fact) =>
    [...fact.variables].every((variable) => variables.includes(variable)),
  );
  const choices = isGrowth ? LARGE_SIZES : SIZES_TO_TRY;
  let best: Witness | undefined;
  const excess = ({ bound, budget }: Witness): number => bound / Math.max(budget, 1);
  for (let trial = 0; trial < Math.min(choices.length ** variables.length, MOST_TRIALS); trial++) {
    const sizes = new Map(
      variables.map((variable, i) => [
        variable,
        choices[Math.floor(trial / choices.length ** i) % choices.length]!,
      ]),
    );
    const valueOf = (poly: Poly): number => evaluate(poly, (variable) => sizes.get(variable)!);
    const isPossible = (variable: Variable): boolean => sizes.get(variable)! >= 0 || !variable.natural;
    if (!variables.every(isPossible) || decided.some((fact) => valueOf(fact) < 0)) continue;
    const witness = { sizes, bound: valueOf(formula), budget: Math.max(...readings.map(valueOf)) };
    if (!(witness.bound > witness.budget + 1e-9) || !Number.isFinite(witness.bound)) continue;
    if (!isGrowth) return witness;
    if (!best || excess(witness) > 2 * excess(best)) best = witness;
  }
  return best;
}

function shown(value: number): string {
  return value < 1e15 ? String(Math.round(value * 100) / 100) : value.toPrecision(3);
}
