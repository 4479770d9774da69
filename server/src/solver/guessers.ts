import { greatest } from '../algebra/functions.ts';
import { atEvenSizes } from '../algebra/growth.ts';
import type { Guess } from './checker.ts';
import type { Descent } from './descent.ts';
import { fittedByPrecedent } from './precedents.ts';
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

export function* cheapestFirst(
  recurrences: Recurrences,
  descent: Descent | undefined,
  mostDegree?: number,
): Generator<Fitted> {
  if (mostDegree !== undefined) {
    yield* fitted(recurrences, descent, mostDegree);
    return;
  }
  for (const guess of descent ? forRecursion(recurrences, descent) : [greatestPath(recurrences)])
    yield { guess, coefficients: NO_COEFFICIENTS };
}

/** Without recursion: each term at the most that any path has of it, which needs no search for a proof. */
export function termByTerm(recurrences: Recurrences): Fitted[] {
  const guess = new Map([
    [recurrences.claims[0]!, greatest(recurrences.inequalities.map(({ value }) => value))],
  ]);
  return [{ guess, coefficients: NO_COEFFICIENTS }];
}

function* forRecursion(recurrences: Recurrences, descent: Descent): Generator<Guess> {
  const sum = summed(recurrences, descent);
  if (sum) yield sum;
  const claim = recurrences.claims[0]!;
  const variables = [...claim.objective.variables];
  const templates = fittedByPrecedent(recurrences, descent);
  if (variables.every((each) => each.natural && !each.side)) {
    // Counts and costs add up from call to call.
    yield* templates;
    yield* iterated(recurrences);
  } else {
    // A limit on elements is mostly passed along. An integer may be selected or summed: the less wins.
    const settled = [...iterated(recurrences)];
    const rival = variables.some((each) => each.side) ? undefined : templates.next();
    const firsts = [...(rival && !rival.done ? [rival.value] : []), ...settled];
    yield* firsts.sort((a, b) => atEvenSizes(a.get(claim)!) - atEvenSizes(b.get(claim)!));
    yield* templates;
  }
  yield* baseCases(recurrences);
}
