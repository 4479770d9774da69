// From paths to guarded inequalities: one for each path, with the calls that leave the cycle replaced by
// their bounds. Everything here is exact; a mistake would not be caught by the checker.
import { directionOf } from '../algebra/eliminate.ts';
import type { Direction } from '../algebra/eliminate.ts';
import { alternatives, max, replaceAtom, replaceAtoms } from '../algebra/functions.ts';
import { distinct, Poly } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { simplified } from '../algebra/prove.ts';
import { argumentFor, atCall, isRough, MOST_CLAIMS, PRESENCE, recursiveCalls } from './system.ts';
import type {
  Assumptions,
  Call,
  Claim,
  Failure,
  Inequality,
  Namer,
  Path,
  Step,
  System,
  Use,
} from './system.ts';
import { Trace } from './trace.ts';
import type { Demands, Oracle } from './trace.ts';

export interface Recurrences {
  /** The first is the one that was asked for. */
  readonly claims: readonly Claim[];
  readonly inequalities: readonly Inequality[];
  /** The inputs that each claim's bound may depend on. */
  readonly relevant: ReadonlyMap<Claim, Demands>;
  readonly traces: readonly Trace[];
}

export interface Setting {
  readonly oracle: Oracle;
  readonly assumptions: Assumptions;
  readonly norms: (system: System) => readonly Poly[];
  /** The objective for the cost of each system of the cycle, where that is more than the cost. */
  readonly withRefund?: (system: System) => Poly;
  readonly avoidsTotals?: boolean;
  readonly peels?: boolean;
  /** With it, a size that has no limit and a call that has no bound become unknowns. */
  readonly namer?: Namer;
  readonly assumesNothing?: boolean;
  /** The cost is then one for each recursive call, and nothing else. */
  readonly countsRounds?: boolean;
  readonly mostClaims?: number;
}

/** A path, or the beginning of one, as it bears on one claim. */
interface Obligation {
  readonly claim: Claim;
  readonly steps: readonly Step[];
  readonly trace: Trace;
  readonly value: Poly;
  readonly isUnfinished: boolean;
  readonly demands: Demands;
  /** What the arguments of the recursive calls are made of. */
  readonly passed: Demands;
  uses: Use[];
}

export function recurrencesFor(root: Claim, setting: Setting): Recurrences | Failure {
  return new Derivation(root, setting).derive();
}

class Derivation {
  private readonly claims: Claim[] = [];
  private readonly relevant = new Map<Claim, Demands>();
  private readonly obligations: Obligation[] = [];
  private readonly prefixesSeen = new Set<Call>();
  private readonly isCost: boolean;
  private failure: Failure | undefined;

  constructor(
    private readonly root: Claim,
    private readonly setting: Setting,
  ) {
    this.isCost = root.objective.variables.has(root.system.cost);
  }

  derive(): Recurrences | Failure {
    this.claimFor(this.root.system, this.root.objective);
    for (;;) {
      if (this.root.system.cycle.length > 0) this.spreadRelevance();
      const obligations = [...this.obligations];
      const inequalities: Inequality[] = [];
      if (!this.failure) for (const obligation of obligations) this.addInequalities(obligation, inequalities);
      if (this.isCost && !this.failure) for (const obligation of obligations) this.addPrefixes(obligation);
      if (this.failure) return this.failure;
      if (this.obligations.length > obligations.length && this.root.system.cycle.length > 0) continue;
      for (let i = obligations.length; i < this.obligations.length && !this.failure; i++) {
        this.addInequalities(this.obligations[i]!, inequalities);
        this.addPrefixes(this.obligations[i]!);
      }
      const { claims, relevant } = this;
      const traces = this.obligations.map((obligation) => obligation.trace);
      return this.failure ?? { claims, relevant, traces, inequalities: withoutRepeats(inequalities, claims) };
    }
  }

  private claimFor(system: System, objective: Poly): Claim {
    const known = this.claims.find(
      (claim) => claim.system === system && claim.objective.key === objective.key,
    );
    if (known) return known;
    const claim = { system, objective };
    if (this.claims.push(claim) > (this.setting.mostClaims ?? MOST_CLAIMS))
      this.failure ??= { kind: 'too-hard' };
    const directions: Direction[] = objective.negated().natural || !objective.natural ? [1, -1] : [1];

    const relevant: Demands = new Map();
    for (const norm of this.setting.norms(system)) {
      for (const input of norm.variables) {
        const slope = directionOf(norm, input);
        const ways = slope ? directions.map((way) => (way * slope) as Direction) : ([1, -1] as const);
        if (!(this.setting.avoidsTotals && input.isTotal)) addWays(relevant, input, ways);
      }
    }
    this.relevant.set(claim, relevant);
    // A cost is not negative wherever the recursion can go, even where no path comes to an end.
    if (this.isCost && system.cycle.length > 0) this.addObligation(claim, { steps: [], results: undefined });
    for (const path of system.paths) if (this.isCost || path.results) this.addObligation(claim, path);
    return claim;
  }

  private traceOf(system: System, steps: readonly Step[], unfinished?: Call): Trace {
    const { oracle, assumptions, avoidsTotals, peels, assumesNothing } = this.setting;
    return new Trace(system, steps, {
      oracle,
      assumed: assumptions.get(system) ?? [],
      asksOwnCycle: this.isCost,
      avoidsTotals,
      peels,
      assumesNothing,
      unfinished,
    });
  }

  private addObligation(claim: Claim, { steps, results }: Path, unfinished?: Call): void {
    if (this.failure) return;
    const { system } = claim;
    const trace = this.traceOf(system, steps, unfinished);
    const cost = this.isCost && trace.feasible ? this.costOf(steps, trace) : undefined;
    const value = replaceAtoms(claim.objective, (atom) => {
      if (atom === system.cost) return cost;
      const output = atom.kind === 'variable' ? system.outputs.indexOf(atom) : -1;
      return output < 0 ? undefined : (results?.[output] ?? Poly.ZERO);
    });
    const isUnfinished = unfinished !== undefined || (steps.length === 0 && !results);
    this.obligations.push({
      claim,
      steps,
      trace,
      value,
      isUnfinished,
      demands: new Map(),
      passed: new Map(),
      uses: [],
    });
  }

  /**
   * What a call promises of its outputs is true only if it returns. So the path up to each call whose
   * promise was used must be within the bound by itself.
   */
  private addPrefixes({ claim, steps, trace, uses }: Obligation): void {
    const refunded = this.setting.withRefund ? uses.map((use) => use.call) : [];
    if (trace.consulted.size + refunded.length === 0) return;
    for (const call of [...trace.consulted, ...refunded]) {
      if (this.prefixesSeen.has(call)) continue;
      this.prefixesSeen.add(call);
      this.addObligation(claim, { steps: steps.slice(0, steps.indexOf(call) + 1) }, call);
    }
  }

  private costOf(steps: readonly Step[], trace: Trace): Poly {
    const charges: Poly[] = [];
    for (const step of steps) {
      if (step.kind === 'charge' && !this.setting.countsRounds) charges.push(step.amount);
      if (step.kind === 'call' && !this.failure) charges.push(this.chargeOf(step, trace));
      if (!this.setting.namer && isRough(charges.at(-1) ?? Poly.ZERO))
        this.failure ??= { kind: 'unknown-cost' };
    }
    return trace.system.combine === 'sum'
      ? Poly.sum(charges)
      : charges.reduce((a, b) => max(a, b), Poly.ZERO);
  }

  private chargeOf(call: Call, trace: Trace): Poly {
    const { callee, charge } = call;
    const { namer, countsRounds } = this.setting;
    const [isPaid, isRecursive] = [charge.variables.has(call.cost), trace.system.cycle.includes(callee)];
    if (countsRounds) return isPaid && isRecursive ? Poly.atom(call.cost).plus(1) : Poly.ZERO;
    if (!isPaid || isRecursive) return charge;
    const amortised = this.setting.withRefund && this.setting.oracle.amortised(callee);
    let cost = amortised
      ? trace.apply(amortised, call, true)
      : trace.lemma(call, Poly.atom(callee.cost), true);
    if (!(cost instanceof Poly) && namer)
      cost = Poly.atom(namer.cost(trace.system, call, refuted(cost, trace)));
    if (!(cost instanceof Poly)) {
      this.failure ??= { kind: 'callee', step: call, cause: cost };
      return Poly.ZERO;
    }
    if (amortised) {
      cost = cost.minus(atCall(amortised.objective, call, call.outputs.map(Poly.atom), Poly.ZERO));
      trace.consulted.add(call);
    }
    return replaceAtom(charge, call.cost, cost);
  }

  /** Finds the recursive calls that each value rests on, and the inputs that matter, until nothing is new. */
  private spreadRelevance(): void {
    const extent = (): number => {
      let sum = this.relevant.size;
      for (const demands of this.relevant.values()) for (const ways of demands.values()) sum += ways.size;
      return sum;
    };
    for (let before = -1; before !== extent() && !this.failure;) {
      before = extent();
      for (const obligation of this.obligations) if (obligation.trace.feasible) this.follow(obligation);
    }
  }

  private follow(obligation: Obligation): void {
    const { claim, trace, demands, passed } = obligation;
    trace.demand(obligation.value, 1, demands);
    obligation.uses = [];
    // Latest first, since a later call's arguments can be made of an earlier one's outputs.
    for (const call of recursiveCalls(claim.system, obligation.steps).reverse()) {
      const uses = this.objectivesAt(call, [demands, passed]).map((objective) => ({
        claim: this.claimFor(call.callee, objective),
        call,
        value: atCall(objective, call, call.outputs.map(Poly.atom), Poly.atom(call.cost)),
      }));
      for (const use of uses) {
        this.relevant.get(use.claim)!.forEach((ways, input) => {
          for (const way of ways) trace.demand(argumentFor(input, call)!, way, passed);
        });
      }
      obligation.uses.unshift(...uses.reverse());
    }
    const relevant = this.relevant.get(claim)!;
    const keep = (ways: Set<Direction>, variable: Variable): void => {
      if (trace.isInput(variable)) addWays(relevant, variable, ways);
    };
    demands.forEach(keep);
    passed.forEach(keep);
  }

  private objectivesAt(call: Call, demanded: readonly Demands[]): Poly[] {
    const { callee } = call;
    if (this.isCost) {
      const objective = this.setting.withRefund?.(callee) ?? Poly.atom(callee.cost);
      return call.charge.variables.has(call.cost) ? [objective] : [];
    }
    const wanted = callee.outputs.flatMap((formal, i) =>
      [...new Set(demanded.flatMap((demands) => [...(demands.get(call.outputs[i]!) ?? [])]))]
        .filter((way) => formal.side !== (way > 0 ? 'least' : 'most'))
        .map((way) => Poly.atom(formal).scaled(way)),
    );
    // A bound on a sum of outputs is proved from the same sum, not from its parts.
    const { objective, system } = this.root;
    if (objective.variables.size < 2) return wanted;
    const units = [...objective.variables].map(({ unit }) => unit);
    const summed = wanted.filter((each) => each.natural && units.includes([...each.variables][0]!.unit));
    const presences = units.includes(PRESENCE)
      ? callee.outputs.filter(({ unit }) => unit === PRESENCE).map(Poly.atom)
      : [];
    const isOwn = callee === system && summed.every((each) => objective.minus(each).natural);
    const sum = isOwn ? objective : Poly.sum(distinct([...summed, ...presences]));
    return [...(summed.length > 0 ? [sum] : []), ...wanted.filter((each) => !summed.includes(each))];
  }

  private addInequalities(obligation: Obligation, inequalities: Inequality[]): void {
    const { claim, isUnfinished, trace, value, demands, passed, uses } = obligation;
    if (!trace.feasible) return;
    const isRecursive = claim.system.cycle.length > 0;
    const passedOn = [...passed.keys()];
    const isHypothetical = (variable: Variable): boolean =>
      uses.some((use) => use.value.variables.has(variable));
    const isKept = (variable: Variable): boolean =>
      isHypothetical(variable) ||
      passed.has(variable) ||
      (isRecursive && !variable.isTotal && trace.hasRivalLimits(variable)) ||
      passedOn.some((other) => trace.areSiblings(variable, other));
    const { namer } = this.setting;
    const userOf = (variable: Variable): Call | undefined =>
      trace.calls.find((call) => this.dependsOn(call, variable, trace));
    const bound = namer
      ? trace.boundWithUnknowns(value, namer, userOf, isKept)
      : trace.boundAbove(value, isKept);
    if (!(bound instanceof Poly)) {
      this.failure ??= trace.unknownSize(bound, userOf(bound));
      return;
    }
    if (demands.size + passed.size > 0) {
      const kept: Demands = new Map();
      const keep = (ways: Set<Direction>, variable: Variable): void => {
        if (isKept(variable)) addWays(kept, variable, ways);
      };
      demands.forEach(keep);
      passed.forEach(keep);
      trace.learn(kept);
    }
    const values = alternatives('max', simplified(bound, trace.facts), (atom) =>
      [...atom.variables].some(isHypothetical),
    );
    const subjects = isRecursive
      ? [...this.relevant.get(claim)!.keys(), ...passedOn, ...bound.variables]
      : claim.system.inputs;
    for (const facts of trace.variants(subjects))
      for (const each of values) inequalities.push({ claim, facts, uses, value: each, isUnfinished });
  }

  private dependsOn(call: Call, variable: Variable, trace: Trace): boolean {
    if (!this.isCost || trace.system.cycle.includes(call.callee)) return false;
    return trace.demand(this.chargeOf(call, trace), 1).has(variable);
  }
}

/** Notes where an assumption is not only unproved, but false. */
function refuted(failure: Failure, trace: Trace): Failure {
  if (failure.kind !== 'assumption') return failure;
  return { ...failure, isFalse: trace.proves(atCall(failure.needed, failure.step).negated().minus(1)) };
}

function addWays(demands: Demands, variable: Variable, ways: Iterable<Direction>): void {
  const known = demands.get(variable);
  if (known) for (const way of ways) known.add(way);
  else demands.set(variable, new Set(ways));
}

function withoutRepeats(inequalities: Inequality[], claims: readonly Claim[]): Inequality[] {
  if (inequalities.length < 2) return inequalities;
  const seen = new Set<string>();
  return inequalities.filter(({ claim, facts, uses, value }) => {
    let key = `${claims.indexOf(claim)}`;
    for (const fact of facts) key += `;${fact.key}`;
    key += `;${value.key}`;
    for (const use of uses) key += `;${use.value.key}`;
    return !seen.has(key) && seen.add(key);
  });
}
