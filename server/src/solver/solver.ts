import { evaluate, substitute } from '../algebra/functions.ts';
import { degreeOf } from '../algebra/growth.ts';
import { contradictory, entails } from '../algebra/linear.ts';
import { distinct, newVariable, Poly } from '../algebra/poly.ts';
import { simplified } from '../algebra/prove.ts';
import { withAllowance } from '../algebra/work.ts';
import { countOf, footingsOf, inherit, NO_ASSUMPTIONS } from './assumptions.ts';
import type { Footings } from './assumptions.ts';
import { check } from './checker.ts';
import type { Guess } from './checker.ts';
import { Descent, sitesOf } from './descent.ts';
import type { Site } from './descent.ts';
import { recurrencesFor } from './recurrences.ts';
import type { Recurrences, Setting } from './recurrences.ts';
import { baseCases, greatestPath, iterated, summed } from './substitution.ts';
import { argumentFor, atCall, PRESENCE, recursiveCalls } from './system.ts';
import type { Answer, Assumptions, Bound, Claim, Failure, Inequality, System } from './system.ts';
import { fitted } from './templates.ts';
import type { Fitted } from './templates.ts';
import { unrolled } from './unrolling.ts';
import type { Need, Oracle, Trace } from './trace.ts';

/** Proposes closed forms, the likeliest first. `mostDegree` is set only for amortised costs. */
export type Guesser = (
  recurrences: Recurrences,
  descent: Descent | undefined,
  mostDegree?: number,
) => Iterable<Fitted>;

const ALLOWANCE = 220_000;
const MOST_INHERITANCES = 4;
const TOO_HARD: Failure = { kind: 'too-hard' };

/** Answers questions about systems, each at most once. An answer never depends on what was asked before. */
export class Solver implements Oracle {
  private readonly answers = new WeakMap<System, Map<string, Answer>>();
  private readonly footings = new WeakMap<System, Footings | undefined>();

  constructor(private readonly guesser: Guesser = cheapestFirst) {}

  bound(system: System, objective: Poly, holds: (fact: Poly) => boolean = () => false): Answer {
    const sharper = this.footingsOf(system)?.sharper;
    if (sharper?.assumptions.get(system)!.every(holds)) {
      const answer = this.remembered(system, `sharper ${objective.key}`, () =>
        this.solveUnder({ system, objective }, sharper.assumptions),
      );
      if (answer.kind === 'bound') return answer;
    }
    const general = this.remembered(system, objective.key, () => this.solveBest({ system, objective }));
    const plain = (general.kind === 'bound' && this.withEqualInputs(system, general, holds)) || general;
    if (objective.soleAtom !== system.cost || !mayBeAmortised(system, plain)) return plain;
    const degree = plain.kind === 'bound' ? Math.min(Math.ceil(degreeOf(plain.formula)) - 1, 2) : 1;
    const amortised = this.amortised(system, degree);
    return amortised &&
      (plain.kind !== 'bound' || atEvenSizes(amortised.formula) < atEvenSizes(plain.formula))
      ? amortised
      : plain;
  }

  /** Bounds the cost plus a multiple of each output, so that what a call leaves over pays for later work. */
  amortised(system: System, mostDegree = 1): Bound | undefined {
    if (system.combine !== 'sum') return undefined;
    const answer = this.remembered(system, `amortised ${mostDegree}`, () => {
      const objectives = new Map(
        [system, ...system.cycle].map((member) => [member, costWithRefund(member, this)]),
      );
      const withRefund = (member: System): Poly => objectives.get(member)!;
      const claim = { system, objective: withRefund(system) };
      const answer = this.solve(claim, { withRefund, mostDegree });
      return answer.kind === 'no-descent'
        ? this.solve(claim, { withRefund, mostDegree, peels: true })
        : answer;
    });
    return answer.kind === 'bound' ? answer : undefined;
  }

  /** A loop's end and a value that its body captured are often one and the same, and the sum is then less. */
  private withEqualInputs(
    system: System,
    { formula, objective, assumes }: Bound,
    holds: (fact: Poly) => boolean,
  ): Bound | undefined {
    if (system.cycle.length !== 1 || degreeOf(formula) < 2) return undefined;
    const calls = system.paths.flatMap(({ steps }) => recursiveCalls(system, steps));
    const fixed = system.inputs
      .filter(
        (input, i) =>
          input.role === 'value' &&
          formula.variables.has(input) &&
          calls.every((call) => call.arguments[i]!.soleAtom === input),
      )
      .map(Poly.atom);
    const gaps = fixed.flatMap((a, i) => fixed.slice(0, i).map((b) => [a.minus(b), b.minus(a)]));
    const equalities = gaps.filter((both) => both.every(holds)).flat();
    if (equalities.length === 0) return undefined;
    const key = `${objective.key} if ${equalities.map((fact) => fact.key).join()}`;
    const answer = this.remembered(system, key, () =>
      this.solveUnder({ system, objective }, new Map([[system, [...assumes, ...equalities]]])),
    );
    return answer.kind === 'bound' ? answer : undefined;
  }

  peeled(system: System, objective: Poly): Answer {
    return this.remembered(system, `peeled ${objective.key}`, () =>
      this.solve({ system: { ...system, cycle: [] }, objective }),
    );
  }

  private remembered(system: System, key: string, solve: () => Answer): Answer {
    const known = this.answers.get(system) ?? new Map<string, Answer>();
    this.answers.set(system, known);
    if (!known.has(key))
      known.set(
        key,
        withAllowance(ALLOWANCE, solve, () => TOO_HARD),
      );
    return known.get(key)!;
  }

  private footingsOf({ cycle }: System): Footings | undefined {
    const [first] = cycle;
    if (first && !this.footings.has(first)) {
      this.footings.set(
        first,
        withAllowance(
          ALLOWANCE,
          () => footingsOf(cycle, this),
          () => undefined,
        ),
      );
    }
    return first && this.footings.get(first);
  }

  private solve(claim: Claim, method: Method = {}): Answer {
    const { system } = claim;
    if (system.cycle.length === 0) return this.solveUnder(claim, NO_ASSUMPTIONS, method);
    let failure: Failure = TOO_HARD;
    for (const { assumptions } of this.footingsOf(system)?.attempts ?? []) {
      const answer = this.solveUnder(claim, assumptions, method);
      if (answer.kind !== 'bound') {
        failure = answer;
        continue;
      }
      if (answer.assumes.length === 0 || !answer.formula.constant) return answer;
      // A recursion that costs nothing, or whose result never grows, need not end.
      const unconditional = this.solveUnder(claim, NO_ASSUMPTIONS, method);
      return unconditional.kind === 'bound' && unconditional.formula.key === answer.formula.key
        ? unconditional
        : answer;
    }
    return failure;
  }

  private solveBest(claim: Claim): Answer {
    const { system, objective } = claim;
    const laggards = this.footingsOf(system)?.attempts.at(-1)!.laggards ?? [];
    const plain = this.solveBothWays(claim);
    if (plain.kind === 'no-descent' && objective.soleAtom === system.cost && passesResults(system)) {
      const sharper = this.solve(claim, { peels: true });
      if (sharper.kind === 'bound') return sharper;
    }
    if (laggards.length === 0 || laggards.length > 2) return plain;
    const twice = this.solveBothWays({ ...claim, system: unrolled(system, laggards) });
    if (twice.kind !== 'bound' || plain.kind !== 'bound') return twice.kind === 'bound' ? twice : plain;
    const assumesNoMore = twice.assumes.every((fact) => entails(plain.assumes, fact));
    return assumesNoMore && degreeOf(twice.formula) < degreeOf(plain.formula) ? twice : plain;
  }

  /** A product with a total can be loose: each of `n` suffixes is taken to be as large as the whole. */
  private solveBothWays(claim: Claim): Answer {
    const answer = withAllowance(
      ALLOWANCE,
      () => this.solve(claim),
      () => TOO_HARD,
    );
    const { cycle, fallbacks } = claim.system;
    const isLoose = answer.kind === 'bound' ? multipliesTotal(answer.formula) : answer.kind === 'too-hard';
    if (cycle.length === 0 || fallbacks.length === 0 || !isLoose) return answer;
    const other = withAllowance(
      ALLOWANCE,
      () => this.solve(claim, { avoidsTotals: true }),
      () => TOO_HARD,
    );
    if (other.kind !== 'bound' || answer.kind !== 'bound') return other.kind === 'bound' ? other : answer;
    return atEvenSizes(other.formula) < 0.9 * atEvenSizes(answer.formula) ? other : answer;
  }

  private solveUnder(claim: Claim, given: Assumptions, method: Method = {}): Answer {
    const { system } = claim;
    let assumptions = given;
    for (let round = 0; ; round++) {
      const descent = this.descentOf(system, assumptions);
      const norms = (member: System): Poly[] => descent?.norms(member) ?? [];
      const recurrences = recurrencesFor(claim, { oracle: this, assumptions, norms, ...method });
      if ('kind' in recurrences) return recurrences;
      const needs = [
        ...recurrences.traces.flatMap((trace) => trace.needs.map((need) => ({ need, trace }))),
        // The cycle's own assumptions were chosen by proving that every call meets them.
        ...(this.footingOf(system, assumptions) ? [] : this.unpreserved(claim, assumptions)),
      ];
      if (needs.length === 0) return this.closedForm(recurrences, descent, assumptions, method);
      const { call, needed } = needs[0]!.need;
      const more = round < MOST_INHERITANCES && withInherited(assumptions, needs);
      if (!more) return { kind: 'assumption', step: call, needed };
      if ('kind' in more) return more;
      assumptions = more;
    }
  }

  private descentOf(system: System, assumptions: Assumptions): Descent | undefined {
    if (system.cycle.length === 0) return undefined;
    const { cycle } = system;
    return (
      this.footingOf(system, assumptions) ??
      new Descent(cycle, assumptions, sitesOf(cycle, assumptions, this)).measured()
    );
  }

  private footingOf(system: System, assumptions: Assumptions): Descent | undefined {
    const { attempts = [], sharper } = this.footingsOf(system) ?? {};
    return [...attempts, sharper].find((known) => known?.assumptions === assumptions);
  }

  /** The assumptions that a recursive call is not proved to meet. */
  private unpreserved({ system, objective }: Claim, assumptions: Assumptions): Pending[] {
    if (countOf(assumptions) === 0) return [];
    return sitesOf(system.cycle, assumptions, this, objective.variables.has(system.cost)).flatMap(
      ({ call, trace }) => {
        const unmet = (assumptions.get(call.callee) ?? []).filter(
          (needed) => !trace.proves(atCall(needed, call)),
        );
        return unmet.map((needed) => ({ need: { call, needed }, trace }));
      },
    );
  }

  private closedForm(
    recurrences: Recurrences,
    descent: Descent | undefined,
    assumptions: Assumptions,
    { withRefund: refund, mostDegree }: Method,
  ): Answer {
    const claim = recurrences.claims[0]!;
    const assumes = assumptions.get(claim.system) ?? [];
    for (const { guess, coefficients } of this.guesser(recurrences, descent, mostDegree)) {
      const settle = (poly: Poly): Poly => (refund ? substitute(poly, coefficients) : poly);
      const inequalities = refund
        ? recurrences.inequalities.map((each) => mapInequality(each, settle))
        : recurrences.inequalities;
      const refundsAreNatural = !refund || recurrences.claims.every((each) => settle(each.objective).natural);
      if (!refundsAreNatural || !check(inequalities, guess)) continue;
      const formula = simplified(guess.get(claim)!, [...claim.system.domain, ...assumes]);
      return {
        kind: 'bound',
        formula,
        assumes,
        objective: settle(claim.objective),
        inequalities,
        solution: guess,
      };
    }
    return { ...diagnose(recurrences, descent), inequalities: recurrences.inequalities };
  }
}

export function* cheapestFirst(
  recurrences: Recurrences,
  descent: Descent | undefined,
  mostDegree?: number,
): Generator<Fitted> {
  const coefficients: Fitted['coefficients'] = new Map();
  if (mostDegree !== undefined || !descent) {
    yield* mostDegree === undefined
      ? [{ guess: greatestPath(recurrences), coefficients }]
      : fitted(recurrences, descent, mostDegree);
    return;
  }
  const direct = (guesses: Iterable<Guess>): Fitted[] =>
    [...guesses].map((guess) => ({ guess, coefficients }));
  const [claim] = recurrences.claims;
  const variables = [...claim!.objective.variables];
  yield* direct(summed(recurrences, descent));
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

interface Method extends Pick<Setting, 'withRefund' | 'avoidsTotals' | 'peels'> {
  readonly mostDegree?: number;
}

function multipliesTotal(formula: Poly): boolean {
  return [...formula.terms.values()].some(
    ({ factors }) =>
      degreeOf(Poly.product(factors)) >= 2 &&
      factors.some((atom) => [...atom.variables].some((each) => each.isTotal)),
  );
}

/** Its value where every structure has a thousand elements, each of that size. */
function atEvenSizes(formula: Poly): number {
  return evaluate(formula, ({ role, isTotal }) => (role === 'cost' ? 0 : isTotal ? 1e6 : 1e3));
}

interface Pending {
  readonly need: Need;
  readonly trace: Trace;
}

function withInherited(assumptions: Assumptions, needs: readonly Pending[]): Assumptions | Failure {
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

function costWithRefund(system: System, oracle: Oracle): Poly {
  const { cost, inputs, outputs } = system;
  // A refund for an output that never grows would have no limit.
  const grows = (count: Poly): boolean => {
    const answer = oracle.bound(system, count, () => false);
    return answer.kind === 'bound' && degreeOf(answer.formula) === 1;
  };
  const rates = [Poly.ONE, ...inputs.filter((input) => input.role === 'cost').map(Poly.atom)];
  const counts = outputs
    .filter(({ role, side, unit }) => role === 'count' && !side && unit !== PRESENCE)
    .map(Poly.atom)
    .filter(grows);
  const refunds = counts.flatMap((count) => rates.map((rate) => count.times(rate)));
  return Poly.sum([
    Poly.atom(cost),
    ...refunds.map((refund) => refund.times(Poly.atom(newVariable({ role: 'coefficient' })))),
  ]);
}

/** Amortisation can only help a cycle that goes on with what some call has left over. */
function mayBeAmortised(system: System, plain: Answer): boolean {
  if (
    plain.kind === 'bound'
      ? degreeOf(plain.formula) < 2
      : plain.kind !== 'no-descent' && plain.kind !== 'no-closed-form'
  )
    return false;
  return passesResults(system);
}

/** Whether some recursive call is given a count that a call has returned. */
function passesResults(system: System): boolean {
  return system.cycle.some((member) =>
    member.paths.some(({ steps }) => {
      const outputs = steps.flatMap((step) => (step.kind === 'call' ? step.outputs : []));
      const counts = outputs.filter((output) => output.role === 'count' && !output.side);
      const passed = recursiveCalls(member, steps).flatMap((call) => call.arguments);
      return passed.some((argument) => counts.some((count) => argument.variables.has(count)));
    }),
  );
}

function mapInequality({ uses, value, ...rest }: Inequality, change: (poly: Poly) => Poly): Inequality {
  return { ...rest, value: change(value), uses: uses.map((use) => ({ ...use, value: change(use.value) })) };
}

function diagnose({ inequalities, relevant, traces }: Recurrences, descent: Descent | undefined): Failure {
  for (const trace of traces) {
    for (const { call, claim } of inequalities
      .flatMap((each) => each.uses)
      .filter((use) => trace.calls.includes(use.call))) {
      for (const [input, ways] of relevant.get(claim)!) {
        const argument = argumentFor(input, call)!;
        const bound = trace.boundAbove(ways.has(1) ? argument : argument.negated());
        if (bound instanceof Poly || trace.system.cycle.includes(trace.producerOf(bound)?.callee as System))
          continue;
        return trace.unknownSize(bound, call);
      }
    }
  }
  const lessensNothing = ({ call }: Site): boolean =>
    call.arguments.every((argument) => argument.constantTerm.s > 0n);
  const unranked = descent?.unranked.find(lessensNothing) ?? descent?.unranked[0];
  const site = unranked ?? descent?.sites[0];
  return site ? { kind: unranked ? 'no-descent' : 'no-closed-form', step: site.call } : TOO_HARD;
}
