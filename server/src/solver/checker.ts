// Guesses are not trusted. This is the whole of what makes one a bound.
import type { Poly } from '../algebra/poly.ts';
import { proves } from '../algebra/prove.ts';
import { atCall } from './system.ts';
import type { Claim, Inequality } from './system.ts';

export type Guess = ReadonlyMap<Claim, Poly>;

/** Proves, in exact arithmetic, that the formulas satisfy every inequality. */
export function check(inequalities: readonly Inequality[], guess: Guess): boolean {
  const isClosed = ([{ system }, formula]: [Claim, Poly]): boolean =>
    [...formula.variables].every((variable) => system.inputs.includes(variable));
  return (
    [...guess].every(isClosed) &&
    inequalities.every(({ claim, facts, uses, value }) => {
      const hypotheses = uses.map((use) => atCall(guess.get(use.claim)!, use.call).minus(use.value));
      return proves([...facts, ...hypotheses], guess.get(claim)!.minus(value));
    })
  );
}
