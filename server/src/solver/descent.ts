// What shrinks at the recursive calls of a cycle. This only steers the guessing: nothing here is trusted.
import Fraction from 'fraction.js';
import { bits, min, positivePart } from '../algebra/functions.ts';
import { distinct, isPositive, Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { simplified } from '../algebra/prove.ts';
import { OutOfWork } from '../algebra/work.ts';
import { uninterrupted } from '../text/interruption.ts';
import { asking, atCall, recursiveCalls } from './system.ts';
import type { Assumptions, Call, System } from './system.ts';
import { Trace } from './trace.ts';
import type { Oracle } from './trace.ts';

/** A recursive call, with what is known on the way to it. */
export interface Site {
  readonly call: Call;
  readonly trace: Trace;
}

export function sitesOf(
  cycle: readonly System[],
  assumptions: Assumptions,
  oracle: Oracle,
  asksOwnCycle = false,
): Site[] {
  const sites: Site[] = [];
  const seen = new Set<Call>();
  for (const system of cycle) {
    const options = { oracle, assumed: assumptions.get(system) ?? [], asksOwnCycle };
    for (const { steps } of system.paths) {
      for (const call of recursiveCalls(system, steps)) {
        if (seen.has(call)) continue;
        seen.add(call);
        const trace = new Trace(system, steps.slice(0, steps.indexOf(call)), options);
        if (trace.feasible) sites.push({ call, trace });
      }
    }
  }
  return sites;
}

type FinerMeasures = Record<'depths' | 'logarithms', Poly[]>;

export class Descent {
  /** Calls left over by a lexicographic argument for termination. With several systems, those that lessen no distance. */
  readonly unranked: readonly Site[];
  private readonly distances = new Map<System, Poly[]>();
  private readonly knownNorms = new Map<System, Poly[]>();
  private finer: readonly FinerMeasures[] | undefined;
  private readonly shrinking = new Map<string, boolean[]>();

  constructor(
    private readonly cycle: readonly System[],
    readonly assumptions: Assumptions,
    readonly sites: readonly Site[],
  ) {
    for (const system of cycle) {
      const found: Poly[] = [];
      for (const site of sites) if (site.trace.system === system) found.push(...distancesAt(site));
      this.distances.set(
        system,
        found.length < 2 ? found : distinct([...extremes(found, -1), ...extremes(found, 1)]),
      );
    }
    this.unranked =
      cycle.length === 1 ? this.rank(this.sites) : this.sites.filter((site) => !this.descends(site));
  }

  /** Works out the norms now, so that no later question's allowance depends on which came first. */
  measured(): this {
    for (const system of this.cycle) this.knownNorms.set(system, this.findNorms(system));
    return this;
  }

  /** Natural measures of how far the system is from its base cases. */
  norms(system: System): Poly[] {
    return this.knownNorms.get(system)!;
  }

  /** Measures that fall at every call: exponents, where the calls branch. */
  depths(system: System): Poly[] {
    return this.finerMeasures(system).depths;
  }

  /** Logarithmic measures, for calls that halve a distance or double a counter. */
  logarithms(system: System): Poly[] {
    return this.finerMeasures(system).logarithms;
  }

  /** Where other calls halve a distance, those that only step down. */
  get laggards(): Call[] {
    if (this.cycle.length > 1 || this.sites.length < 2) return [];
    const system = this.cycle[0]!;
    const steppingDown = (measures: readonly Poly[]): Call[] =>
      this.sites
        .map(({ call }) => call)
        .filter(
          (call) => !call.raised && measures.some((each) => each.minus(atCall(each, call)).constant?.gt(0)),
        );
    if (steppingDown(this.distances.get(system)!).length === 0) return [];
    return steppingDown(
      this.logarithms(system).flatMap(({ soleAtom }) => (soleAtom?.kind === 'bits' ? soleAtom.operands : [])),
    );
  }

  /** Most recurrences need none. Finding them adds to the traces, so it is done once, whoever asks first. */
  private finerMeasures(system: System): FinerMeasures {
    const find = (): Descent['finer'] =>
      this.cycle.map((each) => ({ depths: this.findDepths(each), logarithms: this.findLogarithms(each) }));
    this.finer ??= uninterrupted(() => asking(system, find, () => []));
    const found = this.finer?.[this.cycle.indexOf(system)];
    if (!found) throw new OutOfWork();
    return found;
  }

  private findNorms(system: System): Poly[] {
    const distances = this.distances.get(system)!;
    const norms = distances.map((distance) => this.clamped(system, distance));
    if (norms.length < 2 && this.unranked.length === 0) return norms;
    const steady = extremes(
      distances.filter((distance) => this.shrinksEverywhere(distance)),
      -1,
    );
    const strideOf = (distance: Poly): number =>
      Math.min(
        ...this.sites.map(({ call }) => distance.minus(atCall(distance, call)).constant?.valueOf() ?? 1),
      );
    const together = steady.map((distance) =>
      this.clamped(system, distance).scaled(new Fraction(1, Math.max(strideOf(distance), 1))),
    );
    // Where no test shows what shrinks, it may be a sum of counts, by what some callee promises.
    if (this.unranked.length > 0 && this.cycle.length === 1) {
      const changes = (input: Variable, i: number): boolean =>
        input.role === 'count' &&
        !input.side &&
        this.sites.some(({ call }) => call.arguments[i]!.soleAtom !== input);
      return distinct([...norms, ...system.inputs.filter(changes).map(Poly.atom)]);
    }
    const isChain = system.paths.every((path) => recursiveCalls(system, path.steps).length <= 1);
    return together.length > 1 && isChain
      ? distinct([...norms, this.plain(system, min(...together))])
      : norms;
  }

  private findDepths(system: System): Poly[] {
    const distances = this.distances.get(system)!;
    const steady = extremes(
      distances.filter((distance) => this.shrinksEverywhere(distance)),
      1,
    );
    const depths = steady.map((distance) => this.clamped(system, distance));
    return depths.length > 0
      ? depths
      : [Poly.sum(distances.map((distance) => this.clamped(system, distance)))];
  }

  private findLogarithms(system: System): Poly[] {
    const sites = this.sites.filter((site) => site.trace.system === system && site.call.callee === system);
    const halvings = (operand: Poly): number =>
      sites.filter(
        ({ call, trace }) =>
          trace.proves(operand.minus(atCall(operand, call).scaled(2))) && trace.proves(operand.minus(1)),
      ).length;
    return distinct(
      this.distances.get(system)!.flatMap((distance) => {
        // A steady step halves only the last few values.
        if (sites.every(({ call }) => distance.minus(atCall(distance, call)).constant)) return [];
        // Nor is a part of a tree sure to be half of it.
        if (distance.soleAtom?.kind === 'variable' && distance.soleAtom.role === 'height') return [];
        const bare = distance.filter((term) => term.factors.length > 0);
        const operands = distinct([bare, distance, bare.minus(1)]);
        const counts = operands.map(halvings);
        const most = Math.max(...counts);
        return most > 0 ? [bits(operands[counts.indexOf(most)]!)] : doublings(distance, sites);
      }),
    );
  }

  private plain(system: System, poly: Poly): Poly {
    return simplified(poly, [...system.domain, ...(this.assumptions.get(system) ?? [])]);
  }

  private clamped(system: System, distance: Poly): Poly {
    return distance.linear && distance.natural ? distance : this.plain(system, positivePart(distance));
  }

  private shrinksEverywhere(distance: Poly): boolean {
    return this.cycle.length === 1 && this.shrinksAt(distance).every(Boolean);
  }

  private shrinksAt(distance: Poly): boolean[] {
    const known = this.shrinking.get(distance.key);
    if (known) return known;
    const found = this.sites.map(
      ({ call, trace }) =>
        trace.proves(distance.minus(atCall(distance, call)).minus(1)) && trace.proves(distance.minus(1)),
    );
    this.shrinking.set(distance.key, found);
    return found;
  }

  private descends({ call, trace }: Site): boolean {
    const later = this.distances.get(call.callee)!.map((distance) => atCall(distance, call));
    return this.distances
      .get(trace.system)!
      .some((now) => later.some((then) => trace.proves(now.minus(then).minus(1))));
  }

  private rank(sites: readonly Site[]): readonly Site[] {
    for (const distance of this.distances.get(this.cycle[0]!)!) {
      const shrinks = this.shrinksAt(distance);
      const rest = sites.filter((site) => !shrinks[this.sites.indexOf(site)]);
      if (rest.length === sites.length) continue;
      const neverRises = ({ call, trace }: Site): boolean =>
        trace.proves(distance.minus(atCall(distance, call))) ||
        trace.proves(atCall(distance, call).negated());
      if (rest.every(neverRises)) return this.rank(rest);
    }
    return sites;
  }
}

/** Of those that differ by a constant, the least (−1) or the greatest (1). */
function extremes(distances: readonly Poly[], way: 1 | -1): Poly[] {
  const beats = (a: Poly, b: Poly): boolean => (a.minus(b).constant?.valueOf() ?? 0) * way > 0;
  return distinct(distances.filter((distance) => !distances.some((other) => beats(other, distance))));
}

/** Polynomials in the inputs that are positive at this call, and that it may lessen. */
function distancesAt({ call, trace }: Site): Poly[] {
  const { system } = trace;
  const fall = (poly: Poly): Poly | undefined =>
    call.callee === system ? poly.minus(trace.settled(atCall(poly, call))) : undefined;
  const mayFall = (poly: Poly): boolean => !fall(poly)?.negated().natural;

  const guarded = trace.guards
    .map(linearised)
    .filter((guard) => {
      if (!guard.linear || guard.filter((term) => term.factors.length > 0).natural || guard.negated().natural)
        return false;
      if (![...guard.variables].every((variable) => trace.isInput(variable))) return false;
      const step = fall(guard);
      return !step || (mayFall(guard) && trace.proves(step.minus(1)));
    })
    .map((guard) => {
      // Counting in whole strides makes the last, short one cost as much as the others.
      const stride = fall(guard)?.constant;
      return guard.plus(stride && isPositive(stride) ? Poly.of(stride) : Poly.ONE);
    });
  // As in Euclid's subtractions, where the gap falls by one of its own ends.
  const isSubtractive = (guard: Poly): boolean => {
    const step = fall(guard)?.soleAtom;
    return step?.kind === 'variable' && guard.variables.size > 1 && guard.variables.has(step);
  };
  const positive = system.inputs
    .filter((input) => input.role !== 'cost' && input.side !== 'least' && (input.natural || !input.side))
    .filter(
      (input) =>
        input.natural || !guarded.some((guard) => guard.variables.has(input) && !isSubtractive(guard)),
    )
    .map(Poly.atom)
    .filter((size) => mayFall(size) && trace.proves(size.minus(1)));
  return [...guarded, ...positive];
}

/** `n − d²` is at most `n − d` for every integer `d`. */
function linearised(guard: Poly): Poly {
  if (guard.linear) return guard;
  return Poly.fromTerms(
    guard.terms.map(({ coefficient, factors }) => {
      const isSquare =
        factors.length === 2 && factors[0]!.key === factors[1]!.key && !isPositive(coefficient);
      return { coefficient, factors: isSquare ? factors.slice(1) : factors };
    }),
  );
}

function doublings(distance: Poly, sites: readonly Site[]): Poly[] {
  const counter = distance
    .filter((term) => term.factors.length > 0 && !isPositive(term.coefficient))
    .negated();
  const doubles = ({ call, trace }: Site): boolean =>
    trace.proves(atCall(counter, call).minus(counter.scaled(2))) && trace.proves(counter.minus(1));
  if (counter.isZero || !sites.some(doubles)) return [];
  return [positivePart(bits(distance.plus(counter).minus(1)).minus(bits(counter)).plus(1))];
}
