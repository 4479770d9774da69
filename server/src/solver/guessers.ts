import { atEvenSizes } from '../algebra/growth.ts';
import type { Guess } from './checker.ts';
import type { Descent } from './descent.ts';
import type { Recurrences } from './recurrences.ts';
import { baseCases, greatestPath, iterated, summed } from './substitution.ts';
import { fitted } from './templates.ts';
import type { Fitted } from './templates.ts';

/** Proposes closed forms, the likeliest first. `mostDegree` is set only for amortised costs. */
export type Guesser = (
  recurrences: Recurrences,
  descent: Descent | undefined,
  mostDegree?: number,
) => Iterable<Fitted>;

const NO_COEFFICIENTS: Fitted['coefficients'] = new Map();

export function cheapestFirst(
  recurrences: Recurrences,
  descent: Descent | undefined,
  mostDegree?: number,
): Iterable<Fitted> {
  if (mostDegree !== undefined) return fitted(recurrences, descent, mostDegree);
  return descent
    ? forRecursion(recurrences, descent)
    : [{ guess: greatestPath(recurrences), coefficients: NO_COEFFICIENTS }];
}

function* forRecursion(recurrences: Recurrences, descent: Descent): Generator<Fitted> {
  const sum = summed(recurrences, descent);
  if (sum) yield { guess: sum, coefficients: NO_COEFFICIENTS };
  const direct = (guesses: Iterable<Guess>): Fitted[] =>
    [...guesses].map((guess) => ({ guess, coefficients: NO_COEFFICIENTS }));
  const [claim] = recurrences.claims;
  const variables = [...claim!.objective.variables];
  const templates = fitted(recurrences, descent);
  if (variables.every((each) => each.natural && !each.side)) {
    // Counts and costs add up from call to call.
    yield* templates;
    yield* direct(iterated(recurrences));
  } else {
    // A limit on elements is mostly passed along. An integer may be selected or summed: the less wins.
    const settled = direct(iterated(recurrences));
    const rival = variables.some((each) => each.side) ? undefined : templates.next();
    const firsts = [...(rival && !rival.done ? [rival.value] : []), ...settled];
    yield* firsts.sort((a, b) => atEvenSizes(a.guess.get(claim!)!) - atEvenSizes(b.guess.get(claim!)!));
    yield* templates;
  }
  yield* direct(baseCases(recurrences));
}
