// Bounds the rounds of a cycle of any width, or a count that they add up, in work that grows only as its paths do.
// One measure is handed from call to call. A path either spends some of it, or is one of a few that follow each
// other without.
import { positivePart, replaceAtoms } from '../algebra/functions.ts';
import { entails } from '../algebra/linear.ts';
import { distinct, Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { proves } from '../algebra/prove.ts';
import { NO_ASSUMPTIONS } from './assumptions.ts';
import { check } from './checker.ts';
import type { Guess } from './checker.ts';
import { sitesOf } from './descent.ts';
import type { Site } from './descent.ts';
import { recurrencesFor } from './recurrences.ts';
import type { Recurrences } from './recurrences.ts';
import { atCall, boundOf } from './system.ts';
import type { Answer, Claim, System, Use } from './system.ts';
import type { Oracle } from './trace.ts';

type Measure = (member: System) => Poly;

/** The inputs of a cycle's members among which one size is handed round. */
type Flow = ReadonlySet<Variable>;

/** For a cost, it counts the recursive calls instead, and the answer's `solution` has them for every member. */
export function byPotential(claim: Claim, oracle: Oracle): Answer {
  const { system, objective } = claim;
  const countsRounds = objective.soleAtom === system.cost;
  for (const whole of measuresOf(system, oracle)) {
    const norms = (member: System): Poly[] => [whole(member)];
    const setting = { oracle, assumptions: NO_ASSUMPTIONS, norms, assumesNothing: true };
    const recurrences = recurrencesFor(claim, { ...setting, countsRounds, mostClaims: Infinity });
    if ('kind' in recurrences) continue;
    // A walk along a list of children spends no node. But each child has one, and half of that can pay for the step.
    const halved: Measure = (member) =>
      whole(member)
        .scaled(2)
        .minus(Number(entails(member.domain, whole(member).minus(1))));
    for (const measure of [whole, halved]) {
      const solution = guessFrom(measure, recurrences);
      if (solution && check(recurrences.inequalities, solution))
        return { ...boundOf(objective, solution.get(recurrences.claims[0]!)!), solution };
    }
  }
  return { kind: 'no-measure' };
}

/** Each size that is handed round, all the counts of one tree together, and each distance that a test looks at. */
function* measuresOf(system: System, oracle: Oracle): Generator<Measure> {
  const sites = sitesOf(system.cycle, NO_ASSUMPTIONS, oracle);
  const flowOf = flowsAmong(sites);
  const partIn = (member: System, flow: Flow): Poly =>
    Poly.sum(member.inputs.filter((input) => flow.has(input)).map(Poly.atom));
  const counts = system.inputs.filter((input) => input.natural && flowOf(input).size > 0);
  for (const family of new Set(counts.map(({ unit }) => unit?.split(' ')[0]))) {
    const flows = [...new Set(counts.filter(({ unit }) => unit?.split(' ')[0] === family).map(flowOf))];
    for (const flow of flows) yield (member) => partIn(member, flow);
    if (flows.length > 1) yield (member) => Poly.sum(flows.map((flow) => partIn(member, flow)));
  }
  const isDistance = (guard: Poly): boolean =>
    guard.linear &&
    [...guard.variables].some(({ natural }) => !natural) &&
    [...guard.variables].every((each) => flowOf(each).size > 0);
  const guards = distinct(sites.flatMap(({ trace }) => trace.guards.filter(isDistance)));
  for (const guard of guards.slice(0, MOST_DISTANCES)) {
    const at = (member: System): Poly =>
      replaceAtoms(guard, (atom) => partIn(member, flowOf(atom as Variable)));
    yield (member) => positivePart(at(member).plus(1));
  }
}

const MOST_DISTANCES = 3;

/** For an input, those that it is handed on to and comes back from. */
function flowsAmong(sites: readonly Site[]): (input: Variable) => Flow {
  const isMeasure = ({ role, side }: Variable): boolean => (role === 'count' || role === 'value') && !side;
  const unitOf = ({ unit }: Variable): string | undefined => unit?.replace(/\++$/, '');
  const [forwards, backwards] = [new Map<Variable, Variable[]>(), new Map<Variable, Variable[]>()];
  for (const { call, trace } of sites) {
    call.callee.inputs.forEach((to, i) => {
      if (!isMeasure(to)) return;
      for (const [from, ways] of trace.demand(call.arguments[i]!, 1)) {
        if (!ways.has(1) || !isMeasure(from) || unitOf(from) !== unitOf(to) || !trace.isInput(from)) continue;
        if (!forwards.get(from)?.push(to)) forwards.set(from, [to]);
        if (!backwards.get(to)?.push(from)) backwards.set(to, [from]);
      }
    });
  }
  const reachedFrom = (start: Variable, edges: typeof forwards): Set<Variable> => {
    const reached = new Set(edges.get(start));
    for (const each of reached) for (const next of edges.get(each) ?? []) reached.add(next);
    return reached;
  };
  const known = new Map<Variable, Flow>();
  return (input) => {
    if (!known.has(input)) {
      const comesBack = reachedFrom(input, backwards);
      const flow = new Set([...reachedFrom(input, forwards)].filter((each) => comesBack.has(each)));
      for (const each of [input, ...flow]) known.set(each, flow);
    }
    return known.get(input)!;
  };
}

/** A path, with the constant that it adds to what its recursive calls come to. */
interface Round {
  readonly adds: number;
  readonly uses: readonly Use[];
}

function guessFrom(measure: Measure, { claims, inequalities }: Recurrences): Guess | undefined {
  const measures = new Map(claims.map((claim) => [claim, measure(claim.system)]));
  const spending: Round[] = [];
  const idle = new Map<Claim, Round[]>(claims.map((claim) => [claim, []]));
  let leastRate = 0;
  for (const { claim, facts, uses, value } of inequalities) {
    const own = uses.reduce((rest, use) => rest.minus(use.value), value);
    if (uses.length === 0 && own.negated().natural) continue;
    // A part of the input that goes into the result as it is has used up its share of the measure.
    const kept = own.filter(({ factors }) => factors.length > 0);
    if (!kept.isZero) leastRate = 1;
    const left = uses.reduce(
      (rest, use) => rest.minus(atCall(measures.get(use.claim)!, use.call)),
      measures.get(claim)!.minus(kept),
    );
    const round = { adds: own.constantTerm.ceil().valueOf(), uses };
    if (proves(facts, left.minus(1))) spending.push(round);
    else if (proves(facts, left)) idle.get(claim)!.push(round);
    else return undefined;
  }
  // The most that is added from each member on with nothing spent. There is no limit if that leads back to it.
  const unpaid = new Map<Claim, number>();
  const totalOf = ({ adds, uses }: Round): number =>
    uses.reduce((sum, use) => sum + unpaidFrom(use.claim), adds);
  const unpaidFrom = (claim: Claim): number => {
    if (!unpaid.has(claim)) {
      const rounds = idle.get(claim)!;
      // A round that adds nothing may come again and again.
      const isHarmless = ({ adds, uses }: Round): boolean =>
        adds <= 0 && uses.length === 1 && uses[0]!.claim === claim;
      unpaid
        .set(claim, Infinity)
        .set(claim, Math.max(0, ...rounds.filter((round) => !isHarmless(round)).map(totalOf)));
    }
    return unpaid.get(claim)!;
  };
  const rate = spending.reduce((most, round) => Math.max(most, totalOf(round)), leastRate);
  if (![rate, ...claims.map(unpaidFrom)].every(Number.isSafeInteger)) return undefined;
  return new Map(claims.map((claim) => [claim, measures.get(claim)!.scaled(rate).plus(unpaidFrom(claim))]));
}
