// What is known along one path: its own facts, and lemmas about its calls, fetched as they are needed.
import { boundAbove, directionOf, limitsFrom } from '../algebra/eliminate.ts';
import type { Direction } from '../algebra/eliminate.ts';
import { max, min, substitute } from '../algebra/functions.ts';
import { degreeOf } from '../algebra/growth.ts';
import { connectedTo, contradictory, entails, excludes, projected } from '../algebra/linear.ts';
import { Poly, variablesOf, youngest } from '../algebra/poly.ts';
import type { Variable } from '../algebra/poly.ts';
import { proves, simplified } from '../algebra/prove.ts';
import { atCall, isInput, isWide, polysOf, PRESENCE } from './system.ts';
import type { Answer, Bound, Call, Choice, Failure, Namer, Step, System, UnknownSize } from './system.ts';

export interface Oracle {
  /** One that gives up much sooner, and keeps its answers apart. */
  readonly frugal: Oracle;
  /** `holds` tells whether a fact about the system's inputs is true where the answer will be used. */
  bound(system: System, objective: Poly, holds: (fact: Poly) => boolean): Answer;
  /** The bound from following each path once, with the usual bounds for its recursive calls. */
  peeled(system: System, objective: Poly): Answer;
  /** A bound on the cost plus a refund for the outputs, if there is one. */
  amortised(system: System): Bound | undefined;
  /** A bound on a size of the result, in which a size that has no limit is an unknown. */
  withUnknownSizes(system: System, objective: Poly): Answer;
}

export interface TraceOptions {
  readonly oracle: Oracle;
  readonly assumed: readonly Poly[];
  /** Whether to ask about the outputs of recursive calls: not while they are being solved. */
  readonly asksOwnCycle: boolean;
  /** The last call, where the run may never come back from it. */
  readonly unfinished?: Call;
  /** Bounds are not to mention totals, but counts and maxima instead. */
  readonly avoidsTotals?: boolean;
  /** Whether to look one step into callees, which shows that they shorten a list that is not empty. */
  readonly peels?: boolean;
  /** Whether to do without what callees promise on assumptions that are not proved. */
  readonly assumesNothing?: boolean;
}

/** An assumption of a callee that is taken for granted here, and has yet to be justified. */
export interface Need {
  readonly call: Call;
  readonly needed: Poly;
}

/** Variables, each with the directions in which it has to be limited. */
export type Demands = Map<Variable, Set<Direction>>;

const MOST_VARIANTS = 24;
const MOST_CHOICES = 10;

export class Trace {
  readonly facts: Poly[];
  readonly guards: Poly[] = [];
  readonly calls: Call[] = [];
  readonly needs: Need[] = [];
  /** Calls that were taken to return. */
  readonly consulted = new Set<Call>();
  readonly feasible: boolean;
  private choices: Choice[] = [];
  private readonly fallbacks: Poly[] = [];
  // Most traces never need these.
  private exactOutputs: Map<Variable, Poly> | undefined;
  private sizeFailures: Map<Variable, Failure> | undefined;
  private outputLimits: Map<string, Poly | undefined> | undefined;
  private learnt: Set<string> | undefined;

  constructor(
    readonly system: System,
    steps: readonly Step[],
    private readonly options: TraceOptions,
  ) {
    if (options.avoidsTotals) this.fallbacks.push(...system.fallbacks);
    this.facts = system.domain.concat(options.assumed);
    for (const step of steps) {
      if (step.kind === 'choice') this.choices.push(step);
      if (step.kind === 'fact') (step.use === 'fallback' ? this.fallbacks : this.facts).push(step.holds);
      if (step.kind === 'fact' && step.use === 'guard') this.guards.push(step.holds);
      if (step.kind === 'call') this.calls.push(step);
    }
    // The cases of a long table of constants are not worth the work of telling apart.
    if (this.choices.length > MOST_CHOICES) this.choices = this.choices.filter(({ nonZero }) => !nonZero);
    this.narrowChoices();
    const known = this.facts.length;
    this.learnTestedOutputs();
    if (this.facts.length > known) this.narrowChoices();
    const gained = options.assumed.length > 0 || this.consulted.size > 0 || this.choices.length > 0;
    this.feasible =
      this.choices.every(({ alternatives }) => alternatives.length > 0) &&
      !(gained && contradictory(this.facts));
  }

  /** The polynomials that are known not to be zero, and whose sign is not known. */
  get nonZero(): Poly[] {
    return this.choices.filter(({ nonZero }) => nonZero).map(({ nonZero }) => this.settled(nonZero!));
  }

  isInput(variable: Variable): boolean {
    return isInput(variable, this.system) && !(this.options.avoidsTotals && variable.isTotal);
  }

  producerOf(variable: Variable): Call | undefined {
    for (const call of this.calls) if (call.outputs.includes(variable)) return call;
    return undefined;
  }

  /** Why nothing limits a variable that this call depends on. */
  unknownSize(variable: Variable, step: Call | undefined): UnknownSize {
    const producer = this.producerOf(variable);
    return {
      kind: 'unknown-size',
      step: step ?? producer,
      variable,
      producer,
      cause: this.sizeFailures?.get(variable),
    };
  }

  /** With the exact values of the outputs that the path tests. */
  settled(poly: Poly): Poly {
    return this.exactOutputs ? substitute(poly, this.exactOutputs) : poly;
  }

  proves(goal: Poly, given: readonly Poly[] = []): boolean {
    if (goal.natural) return true;
    if (goal.constant) return false;
    if (this.facts.some(({ key }) => key === goal.key)) return true;
    const demands = this.demand(goal, -1);
    this.learn(demands);
    const variables = [...demands.keys(), ...variablesOf(given)];
    return this.variants(variables).every((facts) => proves([...facts, ...given], goal));
  }

  /** A bound on the objective at this call. If `insist`, assumptions that are not proved become needs. */
  lemma(call: Call, objective: Poly, insist: boolean, oracle = this.options.oracle): Poly | Failure {
    const answer = oracle.bound(call.callee, objective, (fact) => this.proves(atCall(fact, call)));
    return answer.kind === 'bound' ? this.apply(answer, call, insist) : answer;
  }

  apply(bound: Bound, call: Call, insist: boolean): Poly | Failure {
    for (const needed of bound.assumes) {
      if (this.proves(atCall(needed, call))) continue;
      if (!insist || this.options.assumesNothing) return { kind: 'assumption', step: call, needed };
      this.needs.push({ call, needed });
    }
    return simplified(atCall(bound.formula, call), this.facts);
  }

  /** Follows a polynomial back to every variable that has to be limited if it is. */
  demand(poly: Poly, direction: Direction, demands: Demands = new Map()): Demands {
    for (const variable of poly.variables) {
      const slope = directionOf(poly, variable, this.facts);
      for (const way of slope ? [(slope * direction) as Direction] : ([1, -1] as const)) {
        const ways = demands.get(variable) ?? new Set();
        if (ways.has(way)) continue;
        demands.set(variable, ways.add(way));
        const producer = this.producerOf(variable);
        if (this.isInput(variable) || (producer && !this.mayAskAbout(producer))) continue;
        const lemma = this.outputLimit(variable, way, false);
        const facts = lemma || this.fallbacks.length === 0 ? this.facts : [...this.facts, ...this.fallbacks];
        const limits = [
          lemma,
          this.chosenLimit(variable, way),
          ...limitsFrom(facts, variable, way, () => false),
        ];
        for (const limit of limits) if (limit) this.demand(limit, way, demands);
      }
    }
    return demands;
  }

  /** Adds to the facts what callees promise of the demanded outputs, singly and together. */
  learn(demands: Demands): void {
    const upward: Variable[] = [];
    for (const [variable, ways] of demands) {
      const producer = this.producerOf(variable);
      if (!producer || !this.mayAskAbout(producer)) continue;
      for (const way of ways) {
        const limit = this.outputLimit(variable, way, false);
        if (limit) this.addFact(limit.minus(Poly.atom(variable)).scaled(way));
        else for (const fact of this.fallbacks) if (youngest(fact.variables) === variable) this.addFact(fact);
      }
      if (ways.has(1)) upward.push(variable);
    }
    for (const variable of upward) {
      const call = this.producerOf(variable)!;
      const parts = upward.filter((other) => this.areSiblings(variable, other));
      if (parts[0] !== variable || variable.unit === PRESENCE) continue;
      // That a result is there at all may have taken something from the input.
      const present = call.outputs.filter(
        (output) => output.unit === PRESENCE && entails(this.facts, Poly.atom(output).minus(1)),
      );
      const sum = Poly.sum([...parts, ...present].map(Poly.atom));
      const limit = sum.terms.length > 1 && this.jointLimit([...parts, ...present]);
      if (limit) this.addFact(limit.minus(sum));
      if (this.options.peels) for (const part of parts) this.learnPeeled(call, part);
    }
  }

  /** An element's size is within both a maximum and a total, and only the solution shows which to use. */
  hasRivalLimits(variable: Variable): boolean {
    return (
      variable.role === 'count' &&
      !this.producerOf(variable) &&
      limitsFrom(this.facts, variable, 1, () => false).length > 1
    );
  }

  /** Whether both are counts of one unit, returned by one call. */
  areSiblings(a: Variable, b: Variable): boolean {
    const isCount = a.role === 'count' && b.role === 'count' && !a.side && !b.side && a.unit === b.unit;
    return isCount && this.producerOf(a)?.outputs.includes(b) === true;
  }

  /** An upper bound in inputs and kept variables, or the variable that has no limit. */
  boundAbove(poly: Poly, isKept: (variable: Variable) => boolean = () => false): Poly | Variable {
    if (poly.constant) return poly;
    const keeps = (variable: Variable): boolean =>
      this.isInput(variable) || variable.role === 'coefficient' || isKept(variable);
    return boundAbove(poly, {
      facts: this.facts,
      keeps,
      limit: (variable, direction) => this.bestLimit(variable, direction, keeps, isKept),
      jointly: (within, variable) => this.boundJointly(within, variable, keeps),
    });
  }

  /** The same, where a variable that has no limit is given one by an unknown. `userOf` finds the call that needs it. */
  boundWithUnknowns(
    poly: Poly,
    namer: Namer,
    userOf: (variable: Variable) => Call | undefined,
    isKept?: (variable: Variable) => boolean,
  ): Poly | Variable {
    for (const named = new Set<Variable>(); ;) {
      const bound = this.boundAbove(poly, isKept);
      if (bound instanceof Poly || named.has(bound)) return bound;
      named.add(bound);
      const failure = this.unknownSize(bound, userOf(bound));
      for (const way of bound.natural ? ([1] as const) : ([1, -1] as const)) {
        const limit =
          (bound.unit === PRESENCE ? Poly.ONE : this.passedOnLimit(failure, way)) ??
          Poly.atom(namer.size(this.system, failure));
        this.addFact(limit.minus(Poly.atom(bound).scaled(way)));
      }
    }
  }

  /** Where a callee only hands on a size that is not known, the unknown stays that of its source. */
  private passedOnLimit({ variable, producer, cause }: UnknownSize, way: Direction): Poly | undefined {
    if (!producer || cause?.kind !== 'unknown-size' || producer.callee.cycle.length > 0) return undefined;
    const answer = this.options.oracle.frugal.withUnknownSizes(
      producer.callee,
      formalSum(producer, [variable]).scaled(way),
    );
    const limit = answer.kind === 'bound' && this.apply(answer, producer, false);
    if (!(limit instanceof Poly)) return undefined;
    this.consulted.add(producer);
    return limit;
  }

  /** The facts that bear on some variables, once for each way that the choices about them can go. */
  variants(variables: readonly Variable[]): Poly[][] {
    if (this.facts.length + this.choices.length === 0) return [[]];
    const wanted = new Set(variables);
    let variants = [this.facts];
    for (const choice of this.choices) {
      const subject = youngest(variablesOf(polysOf(choice)));
      if (!subject || !wanted.has(subject) || variants.length * choice.alternatives.length > MOST_VARIANTS)
        continue;
      variants = variants.flatMap((facts) =>
        choice.alternatives.filter((more) => !excludes(facts, more)).map((more) => [...facts, ...more]),
      );
    }
    return variants.map((facts) => projected(connectedTo(wanted, facts), wanted));
  }

  private learnPeeled(call: Call, output: Variable): void {
    const peeled = this.options.oracle.peeled(call.callee, formalSum(call, [output]));
    const limit = peeled.kind === 'bound' && this.apply(peeled, call, false);
    if (!(limit instanceof Poly)) return;
    this.consulted.add(call);
    this.addFact(limit.minus(Poly.atom(output)));
  }

  private addFact(fact: Poly): void {
    if (this.learnt?.has(fact.key)) return;
    (this.learnt ??= new Set()).add(fact.key);
    this.facts.push(fact);
  }

  /** Drops alternatives that the facts rule out. */
  private narrowChoices(): void {
    for (let before = -1; before !== this.facts.length && this.choices.length > 0;) {
      before = this.facts.length;
      const open: Choice[] = [];
      for (const { alternatives: all, nonZero } of this.choices) {
        const alternatives = all.filter((more) => !excludes(this.facts, more));
        if (alternatives.length !== 1) open.push({ kind: 'choice', alternatives, nonZero });
        else this.facts.push(...alternatives[0]!);
        if (alternatives.length === 1 && nonZero) this.guards.push(this.settled(alternatives[0]![0]!));
      }
      this.choices = open;
    }
  }

  /** A test of `length xs` is a test of `xs`. */
  private learnTestedOutputs(): void {
    const calls = this.calls.filter(({ callee }) => !this.system.cycle.includes(callee));
    if (calls.length === 0 || this.guards.length + this.choices.length === 0) return;
    const tests = [...this.guards, ...this.choices.flatMap(polysOf)];
    const tested = variablesOf(tests.filter((test) => test.linear));
    for (const output of calls.flatMap(({ outputs }) => outputs)) {
      if (!tested.has(output) || output.role !== 'value') continue;
      const [high, low] = [this.outputLimit(output, 1, false), this.outputLimit(output, -1, false)];
      if (high && high.key === low?.key) (this.exactOutputs ??= new Map()).set(output, this.settled(high));
      for (const way of [1, -1] as const) this.learn(this.demand(Poly.atom(output), way));
    }
    this.guards.forEach((guard, i) => (this.guards[i] = this.settled(guard)));
  }

  private mayAskAbout(call: Call): boolean {
    return (
      call !== this.options.unfinished &&
      !call.raised &&
      (this.options.asksOwnCycle || !this.system.cycle.includes(call.callee))
    );
  }

  private sizeLemma(
    parts: readonly Variable[],
    direction: Direction,
    insist: boolean,
  ): Poly | Failure | undefined {
    const call = this.producerOf(parts[0]!);
    if (!call || !this.mayAskAbout(call)) return undefined;

    const { allowance } = this.system;
    const oracle = allowance.isFrugal ? this.options.oracle.frugal : this.options.oracle;
    const lemma = this.lemma(call, formalSum(call, parts).scaled(direction), insist, oracle);
    if (!(lemma instanceof Poly) && lemma.kind === 'too-hard' && !isWide(call.callee) && !call.callee.stated)
      allowance.giveWay();
    if (!(lemma instanceof Poly)) return lemma;
    this.consulted.add(call);
    return lemma.scaled(direction);
  }

  private outputLimit(variable: Variable, direction: Direction, insist: boolean): Poly | undefined {
    if (!this.producerOf(variable) || variable.side === (direction > 0 ? 'least' : 'most')) return undefined;
    const key = `${variable.key}${direction}`;
    const known = (this.outputLimits ??= new Map<string, Poly | undefined>());
    if (known.get(key) || (known.has(key) && !insist)) return known.get(key);
    const lemma = this.sizeLemma([variable], direction, insist);
    if (lemma && !(lemma instanceof Poly)) (this.sizeFailures ??= new Map()).set(variable, lemma);
    known.set(key, lemma instanceof Poly ? lemma : undefined);
    return known.get(key);
  }

  private jointLimit(parts: readonly Variable[]): Poly | undefined {
    const lemma = this.sizeLemma(parts, 1, false);
    return lemma instanceof Poly ? lemma : undefined;
  }

  /** The limit that holds whichever way the choice that defines the variable goes. */
  private chosenLimit(variable: Variable, direction: Direction): Poly | undefined {
    for (const choice of this.choices) {
      const { alternatives, nonZero } = choice;
      if (nonZero || youngest(variablesOf(polysOf(choice))) !== variable) continue;
      const limits = alternatives.map((facts) => limitsFrom(facts, variable, direction, () => false)[0]);
      if (limits.every((limit) => limit !== undefined)) return (direction > 0 ? max : min)(...limits);
    }
    return undefined;
  }

  private bestLimit(
    variable: Variable,
    direction: Direction,
    keeps: (variable: Variable) => boolean,
    isKept: (variable: Variable) => boolean,
  ): Poly | undefined {
    const candidates = [
      this.outputLimit(variable, direction, true) ?? this.chosenLimit(variable, direction),
      ...limitsFrom(this.facts, variable, direction, keeps),
      ...limitsFrom(this.fallbacks, variable, direction, keeps),
    ].filter((limit) => limit !== undefined);
    const constant = candidates.find((limit) => limit.constant);
    const varying = candidates.filter((limit) => !limit.constant);
    let best = varying[0];
    let least = Infinity;
    for (const limit of varying.length > 1 ? varying : []) {
      const bound = this.boundAbove(limit.scaled(direction), isKept);
      const degree = bound instanceof Poly ? degreeOf(bound) : Infinity;
      if (degree < least) [best, least] = [limit, degree];
      if (degree <= 1) break;
    }
    if (!best || !constant) return best ?? constant;
    const isBounded = this.boundAbove(best.scaled(direction), isKept) instanceof Poly;
    return isBounded && constant !== candidates[0] ? (direction > 0 ? min : max)(best, constant) : constant;
  }

  /** Two halves of a split are each as long as the whole, but so is their sum. */
  private boundJointly(poly: Poly, variable: Variable, keeps: (variable: Variable) => boolean): Poly {
    const slopeOf = (part: Variable): Poly | undefined => poly.splitBy(part)?.slope;
    const parts = [...poly.variables].filter(
      (part) => !keeps(part) && this.areSiblings(variable, part) && slopeOf(part)?.natural,
    );
    if (parts.length < 2) return poly;
    const slope = min(...parts.map((part) => slopeOf(part)!));
    const joint = !parts.some((part) => slope.variables.has(part)) && this.jointLimit(parts);
    if (!joint) return poly;
    const singly = parts.map((part) => this.outputLimit(part, 1, false));
    const gainsNothing =
      singly.every((limit) => limit !== undefined) && joint.minus(Poly.sum(singly)).natural;
    return gainsNothing ? poly : poly.plus(slope.times(joint.minus(Poly.sum(parts.map(Poly.atom)))));
  }
}

/** The sum of some of a call's outputs, in the callee's variables. */
function formalSum({ callee, outputs }: Call, parts: readonly Variable[]): Poly {
  return Poly.sum(parts.map((part) => Poly.atom(callee.outputs[outputs.indexOf(part)]!)));
}
