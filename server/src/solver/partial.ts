// A cost that has no closed form in the inputs alone. Each attempt gives up more than the one before.
import { Poly } from '../algebra/poly.ts';
import { passesResults } from './amortisation.ts';
import { byPotential } from './potential.ts';
import type { Setting } from './recurrences.ts';
import { byRounds, withFreeRecursion } from './rounds.ts';
import { stepwise } from './stepwise.ts';
import { asking, boundOf, isWide, MOST_WHEN_FRUGAL, surveying, TOO_HARD } from './system.ts';
import type { Answer, Claim, Failure, Namer, System } from './system.ts';
import type { Oracle } from './trace.ts';

export interface Method extends Omit<Setting, 'oracle' | 'assumptions' | 'norms'> {
  readonly mostDegree?: number;
}

export interface Workbench extends Oracle {
  solve(claim: Claim, method: Method): Answer;
  /** Keeps the answer with the system. */
  once(system: System, key: string, find: () => Answer): Answer;
}

/** With more paths than this, to solve for each of them takes too long for what it gains. */
const MOST_PATHS_SOLVED = 16;

/** `first` is why there is no closed form. */
export function partialCost(system: System, first: Failure, solver: Workbench, namer: Namer): Answer {
  const isSmall = [system, ...system.cycle].every(({ paths }) => paths.length <= MOST_PATHS_SOLVED);
  let answer: Answer = first;
  if (isSmall && ['unknown-size', 'unknown-cost', 'callee'].includes(answer.kind))
    answer = attempt(system, solver, { namer });
  if (isSmall && answer.kind === 'assumption')
    answer = attempt(system, solver, { namer, assumesNothing: true });
  if (answer.kind === 'bound') return answer;
  const failure = answer;
  return system.allowance.fallingBack(() =>
    system.cycle.length === 0
      ? stepwise(system, solver, namer)
      : costByRounds(system, failure, solver, namer),
  );
}

function attempt(system: System, solver: Workbench, method: Method): Answer {
  const solve = (): Answer => solver.solve({ system, objective: Poly.atom(system.cost) }, method);
  return asking(system, solve, () => TOO_HARD, method.countsRounds ? undefined : MOST_WHEN_FRUGAL);
}

function costByRounds(system: System, failure: Failure, solver: Workbench, namer: Namer): Answer {
  const own = system.cycle.map((member) =>
    solver.once(member, 'one round', () => stepwise(withFreeRecursion(member), solver, namer)),
  );
  if (!own.every((each) => each.kind === 'bound')) return TOO_HARD;
  const isHopeless = failure.kind === 'no-descent' && system.cycle.length === 1 && !passesResults(system);
  const counted = isHopeless ? failure : roundsOf(system, solver, namer);
  const rounds =
    counted.kind === 'bound'
      ? counted
      : boundOf(Poly.atom(system.cost), Poly.atom(namer.rounds(system, counted)));
  const whole = byRounds(
    system,
    rounds,
    own.map(({ formula }) => formula),
    solver,
    namer,
  );
  return { ...whole, inequalities: failure.inequalities ?? [] };
}

/** How many calls its cycle makes of itself. */
function roundsOf(system: System, solver: Workbench, namer: Namer): Answer {
  const { cycle } = system;
  const counted = isWide(system)
    ? TOO_HARD
    : attempt(system, solver, { countsRounds: true, namer, assumesNothing: true });
  if (counted.kind === 'bound' || (counted.kind !== 'too-hard' && cycle.length === 1)) return counted;
  // It is found for all the members at once, and always from the first, so that it is the same whoever asks.
  const first = cycle[0]!;
  const all = solver.once(first, 'potential', () =>
    surveying(first, () => byPotential({ system: first, objective: Poly.atom(first.cost) }, solver)),
  );
  if (all.kind !== 'bound') return counted.kind === 'too-hard' ? all : counted;
  const [, formula] = [...all.solution].find(([claim]) => claim.system === system) ?? [];
  return formula ? boundOf(Poly.atom(system.cost), formula) : counted;
}
