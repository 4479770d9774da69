// Guesses are not trusted. This is the whole of what makes one a bound.
import type { Poly } from '../algebra/poly.ts';
import { proves } from '../algebra/prove.ts';
import { atCall, isInput, pivotOf } from './system.ts';
import type { Claim, Inequality } from './system.ts';

export type Guess = ReadonlyMap<Claim, Poly>;

/** Proves, in exact arithmetic, that the formulas satisfy every inequality. */
export function check(inequalities: readonly Inequality[], guess: Guess): boolean {
  for (const [{ system }, formula] of guess)
    for (const variable of formula.variables) if (!isInput(variable, system)) return false;
  return inequalities.every((inequality) => holds(inequality, guess));
}

function holds({ claim, facts, uses, value }: Inequality, guess: Guess): boolean {
  const goal = guess.get(claim)!.minus(value);
  if (uses.length === 0) return proves(facts, goal);
  // By the induction hypothesis, none of these is negative.
  const margins = uses.map((use) => atCall(guess.get(use.claim)!, use.call).minus(use.value));
  // Less natural multiples of the margins, the goal is no greater, and is rid of the calls' results.
  const lessened = margins.reduceRight((poly, margin, i) => {
    const pivot = pivotOf(uses[i]!);
    const rate = margin.solveFor(pivot)?.slope;
    const multiple = rate && poly.splitBy(pivot)?.slope.scaled(rate.inverse());
    return multiple?.natural ? poly.minus(margin.times(multiple)) : poly;
  }, goal);
  const isRid = uses.every((use) => !lessened.variables.has(pivotOf(use)));
  const isTested = uses.some((use) => facts.some((fact) => fact.variables.has(pivotOf(use))));
  return (isRid && proves(facts, lessened)) || ((!isRid || isTested) && proves([...facts, ...margins], goal));
}
