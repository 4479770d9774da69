import { substitute } from '../algebra/functions.ts';
import { atEvenSizes, degreeOf } from '../algebra/growth.ts';
import { entails } from '../algebra/linear.ts';
import { Poly } from '../algebra/poly.ts';
import { simplified } from '../algebra/prove.ts';
import { costWithRefund, mayBeAmortised, passesResults, withRefunds } from './amortisation.ts';
import { countOf, footingsOf, NO_ASSUMPTIONS, withInherited } from './assumptions.ts';
import type { Footings, Pending } from './assumptions.ts';
import { check } from './checker.ts';
import { Descent, sitesOf } from './descent.ts';
import { diagnose } from './diagnosis.ts';
import { cheapestFirst, termByTerm } from './guessers.ts';
import type { Guesser } from './guessers.ts';
import { recurrencesFor } from './recurrences.ts';
import type { Recurrences } from './recurrences.ts';
import { partialCost } from './partial.ts';
import type { Method, Workbench } from './partial.ts';
import { byPotential } from './potential.ts';
import {
  asking,
  atCall,
  boundOf,
  isWide,
  MOST_FOR_A_QUESTION,
  MOST_WHEN_FRUGAL,
  recursiveCalls,
  surveying,
  TOO_HARD,
} from './system.ts';
import type { Answer, Assumptions, Bound, Claim, Failure, Namer, Notes, System } from './system.ts';
import { unrolled } from './unrolling.ts';

const PARTIAL = 'partial';
const MOST_INHERITANCES = 4;
/** Where totals were what made a question too hard, it is easy without them. */
const MOST_FOR_A_SECOND_TRY = 50_000;
/** Where there are unknowns, the rounds times the dearest round is nearly as good as a closed form, and far cheaper. */
const MOST_FOR_A_ROUGH_GUESS = 8000;

/** Answers questions about systems, each at most once. An answer never depends on what was asked before. */
export class Solver implements Workbench {
  readonly frugal: Solver;

  /** With a `namer`, a cost that has no closed form gets a bound in unknowns. */
  constructor(
    private readonly guesser: Guesser = cheapestFirst,
    private readonly namer?: Namer,
    private readonly most = MOST_FOR_A_QUESTION,
  ) {
    this.frugal = most === MOST_WHEN_FRUGAL ? this : new Solver(guesser, namer, MOST_WHEN_FRUGAL);
  }

  bound(system: System, objective: Poly, holds: (fact: Poly) => boolean = () => false): Answer {
    if (system.stated) {
      const known = system.stated(objective);
      return known ? boundOf(objective, known.formula, known.assumes) : TOO_HARD;
    }
    const whole = isWide(system)
      ? this.wideBound(system, objective)
      : this.closedBound(system, objective, holds);
    if (whole.kind === 'bound' || objective.soleAtom !== system.cost || !this.namer) return whole;
    system.allowance.economise();
    const { namer } = this;
    return this.once(system, PARTIAL, () => partialCost(system, whole, this, namer));
  }

  /** Whether its cost has been asked for, and had no closed form. */
  hasSettledForLess(system: System): boolean {
    return this.notesOn(system).answers.has(PARTIAL);
  }

  withUnknownSizes(system: System, objective: Poly): Answer {
    return this.remembered(system, `unknowns ${objective.key}`, () =>
      this.solve({ system, objective }, { namer: this.namer, assumesNothing: true }),
    );
  }

  /** Only a count of the result. A cost goes by its rounds. */
  private wideBound(system: System, objective: Poly): Answer {
    if (![...objective.variables].every(({ role, side }) => role === 'count' && !side) || !objective.natural)
      return TOO_HARD;
    const find = (): Answer => byPotential({ system, objective }, this);
    return this.once(system, objective.key, () => surveying(system, find));
  }

  private closedBound(system: System, objective: Poly, holds: (fact: Poly) => boolean): Answer {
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
    if (system.combine !== 'sum' || system.stated || isWide(system)) return undefined;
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

  /** A loop's end and a value that its body captured are often one apart at most, and the sum is then less. */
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
          input.role !== 'cost' &&
          !input.side &&
          formula.variables.has(input) &&
          calls.every((call) => call.arguments[i]!.soleAtom === input),
      )
      .map(Poly.atom);
    const pairs = fixed.flatMap((a, i) => fixed.slice(0, i).map((b) => a.minus(b)));
    const integral = pairs.filter((gap) => [...gap.variables].some(({ natural }) => !natural));
    const gaps = integral.flatMap((gap) =>
      [0, 1, -1].map((offset) => [gap.plus(offset), gap.plus(offset).negated()]),
    );
    const equalities = gaps.filter((both) => both.every(holds)).flat();
    if (equalities.length === 0) return undefined;
    const key = `${objective.key} if ${equalities.map((fact) => fact.key).join()}`;
    const answer = this.remembered(system, key, () =>
      this.solveUnder({ system, objective }, new Map([[system, [...assumes, ...equalities]]])),
    );
    return answer.kind === 'bound' ? answer : undefined;
  }

  peeled(system: System, objective: Poly): Answer {
    if (system.stated) return TOO_HARD;
    return this.remembered(system, `peeled ${objective.key}`, () =>
      this.solve({ system: { ...system, cycle: [], notes: undefined }, objective }),
    );
  }

  private notesOn(system: System): OwnNotes {
    for (let notes = system.notes; notes; notes = notes.others)
      if (notes.solver === this) return notes as OwnNotes;
    const notes: OwnNotes = { solver: this, others: system.notes, answers: new Map(), footings: undefined };
    return (system.notes = notes);
  }

  once(system: System, key: string, find: () => Answer): Answer {
    const { answers } = this.notesOn(system);
    let answer = answers.get(key);
    if (!answer) answers.set(key, (answer = find()));
    return answer;
  }

  private remembered(system: System, key: string, solve: () => Answer): Answer {
    return this.once(system, key, () => asking(system, solve, () => TOO_HARD, this.most));
  }

  private footingsOf({ cycle }: System): Footings | undefined {
    if (cycle.length === 0) return undefined;
    const notes = this.notesOn(cycle[0]!);
    notes.footings ??= asking<Footings | false>(
      cycle[0]!,
      () => footingsOf(cycle, this),
      () => false,
      this.most,
    );
    return notes.footings || undefined;
  }

  solve(claim: Claim, method: Method = {}): Answer {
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
    const answer = asking(
      claim.system,
      () => this.solve(claim),
      () => TOO_HARD,
      this.most,
    );
    const { cycle, fallbacks } = claim.system;
    const isLoose =
      answer.kind === 'bound'
        ? multipliesTotal(answer.formula)
        : answer.kind === 'too-hard' && this.frugal !== this && !claim.system.allowance.isFrugal;
    if (cycle.length === 0 || fallbacks.length === 0 || !isLoose) return answer;
    const other = asking(
      claim.system,
      () => this.solve(claim, { avoidsTotals: true }),
      () => TOO_HARD,
      answer.kind === 'bound' ? this.most : MOST_FOR_A_SECOND_TRY,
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
      const recurrences = recurrencesFor(claim, { ...method, oracle: this, assumptions, norms });
      if ('kind' in recurrences) return recurrences;
      const needs: Pending[] = [];
      for (const trace of recurrences.traces) for (const need of trace.needs) needs.push({ need, trace });
      // The cycle's own assumptions were chosen by proving that every call meets them.
      if (assumptions.size > 0 && !this.footingOf(system, assumptions))
        needs.push(...this.unpreserved(claim, assumptions));
      if (needs.length === 0) {
        const close = (): Answer => this.closedForm(recurrences, descent, assumptions, method);
        const isModest = method.namer && descent && !method.countsRounds;
        return isModest
          ? system.allowance.spendOn(MOST_FOR_A_ROUGH_GUESS, close, () => diagnose(recurrences, descent))
          : close();
      }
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
    const footings = this.footingsOf(system);
    if (footings?.sharper?.assumptions === assumptions) return footings.sharper;
    return footings?.attempts.find((known) => known.assumptions === assumptions);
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
    { withRefund: refund, mostDegree, namer }: Method,
  ): Answer {
    const claim = recurrences.claims[0]!;
    const assumes = assumptions.get(claim.system) ?? [];
    const guesser = namer && !descent ? termByTerm : this.guesser;
    for (const { guess, coefficients } of guesser(recurrences, descent, mostDegree)) {
      const settle = (poly: Poly): Poly => (refund ? substitute(poly, coefficients) : poly);
      const inequalities = refund
        ? recurrences.inequalities.map((each) => withRefunds(each, coefficients))
        : recurrences.inequalities;
      const refundsAreNatural = !refund || recurrences.claims.every((each) => settle(each.objective).natural);
      if (!refundsAreNatural || !check(inequalities, guess)) continue;
      const formula = simplified(guess.get(claim)!, claim.system.domain.concat(assumes));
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

interface OwnNotes extends Notes {
  readonly answers: Map<string, Answer>;
  /** Of the cycle that the system is first in. `false` if finding them takes too much work. */
  footings: Footings | false | undefined;
}

function multipliesTotal(formula: Poly): boolean {
  if (formula.linear) return false;
  return formula.terms.some(
    ({ factors }) =>
      degreeOf(Poly.product(factors)) >= 2 &&
      factors.some((atom) => [...atom.variables].some((each) => each.isTotal)),
  );
}
