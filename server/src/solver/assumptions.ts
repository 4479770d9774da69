// Integers can be negative: finds the facts about a cycle's inputs, such as `n ≥ 0`, under which it ends.
// Which facts to try is a guess; that the recursive calls preserve them is proved.
import { alternatives } from '../algebra/functions.ts';
import { contradictory, entails, tightened } from '../algebra/linear.ts';
import { distinct, isPositive, Poly, variablesOf } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { Descent, sitesOf } from './descent.ts';
import type { Site } from './descent.ts';
import { atCall } from './system.ts';
import type { Assumptions, Failure, System } from './system.ts';
import type { Need, Oracle, Trace } from './trace.ts';

export const NO_ASSUMPTIONS: Assumptions = new Map();

const MOST_SIGNED = 5;

export interface Footings {
  /** What to solve under, in the order to try. */
  readonly attempts: readonly Descent[];
  /** Assumptions that the cycle can do without, but that sharpen its bounds where they hold. */
  readonly sharper?: Descent;
}

export function footingsOf(cycle: readonly System[], oracle: Oracle): Footings {
  const { attempts, sharper } = chooseFootings(cycle, oracle);
  return { attempts: attempts.map((descent) => descent.measured()), sharper: sharper?.measured() };
}

function chooseFootings(cycle: readonly System[], oracle: Oracle): Footings {
  const bare = new Descent(cycle, NO_ASSUMPTIONS, sitesOf(cycle, NO_ASSUMPTIONS, oracle));
  const under = (candidates: Assumptions): Descent | undefined => {
    const descent = inductive(cycle, candidates, oracle);
    // Assuming that there is no recursion would be true, and of no use.
    return descent?.sites.length ? descent : undefined;
  };
  const candidates = (choose: (system: System, sites: Site[]) => Poly[]): Assumptions =>
    new Map(
      cycle.map((system) => [
        system,
        distinct(
          choose(
            system,
            bare.sites.filter((site) => site.trace.system === system),
          ),
        ),
      ]),
    );

  const hasCandidates = cycle.length > 1 || bare.sites.some(({ trace }) => trace.nonZero.length > 0);
  const approaching = hasCandidates
    ? under(candidates((system, sites) => approaches(system, sites, cycle.length > 1)))
    : undefined;
  if (bare.unranked.length === 0) return { attempts: [bare], sharper: approaching };
  if (approaching?.unranked.length === 0) return { attempts: [fewest(cycle, approaching, oracle)] };
  const signed = under(
    candidates((system, sites) => [...signs(system, sites), ...approaches(system, sites, false)]),
  );
  if (signed?.unranked.length === 0) return { attempts: [fewest(cycle, signed, oracle)] };
  return { attempts: [bare, approaching ?? signed].filter((descent) => descent !== undefined) };
}

export interface Pending {
  readonly need: Need;
  readonly trace: Trace;
}

export function withInherited(assumptions: Assumptions, needs: readonly Pending[]): Assumptions | Failure {
  const more = new Map(assumptions);
  for (const { need, trace } of needs) {
    const inherited = inherit(need, trace);
    if ('kind' in inherited) return inherited;
    let facts = distinct([...(more.get(trace.system) ?? []), ...inherited]);
    if (contradictory([...trace.system.domain, ...facts]))
      return { kind: 'assumption', step: need.call, needed: need.needed };
    for (const fact of facts) {
      const others = facts.filter((other) => other !== fact);
      if (entails(others, fact)) facts = others;
    }
    more.set(trace.system, facts);
  }
  return more;
}

/** Turns what a callee needs into assumptions about the caller's own inputs. */
function inherit({ call, needed }: Need, trace: Trace): Poly[] | Failure {
  const goal = atCall(needed, call);
  const shortfall = trace.boundAbove(goal.negated());
  const failure: Failure = { kind: 'assumption', step: call, needed };
  // Nobody could check an assumption about an unknown.
  if (!(shortfall instanceof Poly) || [...shortfall.variables].some(({ shared }) => shared)) return failure;
  const facts = alternatives('min', shortfall.negated())
    .map(tightened)
    .filter((fact) => !fact.natural);
  if (facts.length === 0 || contradictory([...trace.system.domain, ...facts])) return failure;
  // After `n <> 0`, `n ≥ 0` is as good as `n ≥ 1`.
  const weaker = facts.map((fact) => fact.plus(1));
  const isGuarded = trace.nonZero.some((poly) =>
    weaker.some((fact) => [poly.key, poly.negated().key].includes(fact.key)),
  );
  return isGuarded && facts.length === 1 ? weaker : facts;
}

export function countOf(assumptions: Assumptions): number {
  let count = 0;
  for (const facts of assumptions.values()) count += facts.length;
  return count;
}

/** For each test `g <> 0` on the way to a call, that `g` is on the side from which it comes to zero. */
function approaches(system: System, sites: readonly Site[], withSigns: boolean): Poly[] {
  const tests = sites.flatMap(({ call, trace }) =>
    trace.nonZero
      .filter((test) => test.linear && [...test.variables].every((variable) => trace.isInput(variable)))
      .flatMap((test) => {
        const rising = isPositive(test.terms.find((term) => term.factors.length > 0)!.coefficient);
        const sides = rising ? [test, test.negated()] : [test.negated(), test];
        if (call.callee !== system) return test.variables.size === 1 ? [sides[0]!] : [];
        const natural = [...test.variables].map(Poly.atom);
        const nears = (side: Poly, given: Poly[]): boolean =>
          trace.proves(side.minus(atCall(side, call)).minus(1), [side.minus(1), ...given]);
        const side =
          sides.find((each) => nears(each, [])) ?? (nears(sides[0]!, natural) ? sides[0] : undefined);
        return side ? [side] : [];
      }),
  );
  const anyTest =
    withSigns &&
    system.cycle.some((member) =>
      member.paths.some((path) => path.steps.some((step) => step.kind === 'choice')),
    );
  return anyTest ? [...tests, ...integersOf(system).map(Poly.atom)] : tests;
}

function integersOf(system: System): Variable[] {
  return system.inputs.filter((input) => input.role === 'value' && !input.side);
}

/** That the integers which steer the recursion are at least 2, 1 or 0. */
function signs(system: System, sites: readonly Site[]): Poly[] {
  const tested = variablesOf(sites.flatMap(({ trace }) => [...trace.guards, ...trace.nonZero]));
  const steering = integersOf(system)
    .sort((a, b) => Number(tested.has(b)) - Number(tested.has(a)))
    .slice(0, MOST_SIGNED)
    .reverse();
  return (system.cycle.length > 1 ? [0] : [2, 1, 0]).flatMap((least) =>
    steering.map((input) => Poly.atom(input).minus(least)),
  );
}

/** The greatest subset, if any, that every recursive call preserves (Flanagan and Leino's Houdini). */
function inductive(cycle: readonly System[], candidates: Assumptions, oracle: Oracle): Descent | undefined {
  if (countOf(candidates) === 0) return undefined;
  const sites = sitesOf(cycle, candidates, oracle);
  const preserved = (system: System, fact: Poly): boolean =>
    sites.every(({ call, trace }) => call.callee !== system || trace.proves(atCall(fact, call)));
  const kept = new Map(
    [...candidates].map(([system, facts]) => [system, facts.filter((fact) => preserved(system, fact))]),
  );
  return countOf(kept) === countOf(candidates)
    ? new Descent(cycle, kept, sites)
    : inductive(cycle, kept, oracle);
}

function fewest(cycle: readonly System[], start: Descent, oracle: Oracle): Descent {
  const system = cycle[0]!;
  let best = start;
  const strongestFirst = start.assumptions
    .get(system)!
    .toSorted((a, b) => a.constantTerm.compare(b.constantTerm));
  for (const fact of strongestFirst) {
    const facts = best.assumptions.get(system)!;
    if (facts.length === 1 || !facts.includes(fact)) continue;
    const descent = inductive(cycle, new Map([[system, facts.filter((other) => other !== fact)]]), oracle);
    if (descent?.unranked.length === 0) best = descent;
  }
  return best;
}
