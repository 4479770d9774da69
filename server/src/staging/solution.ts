import type { Cause } from './cause.ts';
import { FIRST_ORDER, type Implication, type Variable } from './constraints.ts';
import type { Field } from './fields.ts';
import type { Implications, Listener, Subject } from './implications.ts';
import type { Arrow } from './skeletons.ts';
import type { Slot } from './slots.ts';
import { NONE, Table } from './table.ts';

/** What a division adds to the constraints of a group. */
export interface Assumption extends Implication {
  readonly cause: Cause;
}

/** Why a fact holds: the last link of a shortest chain of constraints, or `NONE` if it does not hold. */
export type Reason = number;

export interface Link {
  readonly cause: Cause;
  /** What the link makes dynamic, wholly or in part. */
  readonly variable: Variable | undefined;
  readonly isPart: boolean;
}

const [SUBJECT, POSITION, CAUSE, PREVIOUS, LENGTH, ORIGIN] = [0, 1, 2, 3, 4, 5];

/**
 * Theorem 4: Λ only where every solution has it, each remaining `≤f` an equation, and B for the rest.
 * The solution under a division holds only what that adds to the group's own, or explains in fewer steps.
 */
export class MinimalSolution implements Listener {
  readonly implications: Implications;
  private readonly base: MinimalSolution | undefined;
  private readonly assumptions: readonly Assumption[];
  /** In the order found, so it is also the queue of a breadth-first search. Numbered after the base's. */
  private readonly reasons = new Table(6);
  private readonly firstReason: Reason;
  /** By fact. The array holds one more than the reason, so that it can start as zeros. */
  private readonly index: Int32Array | Map<number, Reason>;
  private premise: Reason = NONE;

  private constructor(
    implications: Implications,
    base: MinimalSolution | undefined,
    assumptions: readonly Assumption[],
    isSparse: boolean,
  ) {
    this.implications = implications;
    this.base = base;
    this.assumptions = assumptions;
    this.firstReason = base?.reasons.size ?? 0;
    this.index = isSparse ? new Map() : new Int32Array(implications.factCount);
  }

  /** Before any division. */
  static of(implications: Implications): MinimalSolution {
    const solution = new MinimalSolution(implications, undefined, [], false);
    implications.axioms(solution);
    solution.spread(Infinity);
    return solution;
  }

  under(assumptions: readonly Assumption[]): MinimalSolution {
    const solution = new MinimalSolution(this.implications, this, assumptions, false);
    solution.spread(Infinity);
    return solution;
  }

  /** The same at a cost that follows what changes, unless the count of work would pass `limit`. */
  underWithin(assumptions: readonly Assumption[], limit: number): MinimalSolution | undefined {
    const solution = new MinimalSolution(this.implications, this, assumptions, true);
    return solution.spread(limit) ? solution : undefined;
  }

  holds(subject: Subject, position: number): boolean {
    return this.reasonFor(subject, position) !== NONE;
  }

  isDynamic(variable: Variable): boolean {
    return this.holds(variable, 0);
  }

  isDynamicAt(variable: Variable, slot: Slot): boolean {
    const position = this.implications.slots.positionOf(variable, slot);
    return position !== NONE && this.holds(variable, position);
  }

  /** For a field of the value itself, or of its part that has the skeleton of `owner`. */
  isFieldDynamic(variable: Variable, field: Field, owner: Variable = variable): boolean {
    const { skeletons, slots } = this.implications;
    const member = skeletons.memberOf(owner, field);
    return member !== NONE && this.isDynamicAt(variable, slots.ofMember(member));
  }

  timeOf(variable: Variable): 'static' | 'partial' | 'dynamic' {
    if (this.isDynamic(variable)) return 'dynamic';
    return this.whyDynamic(variable) === NONE ? 'static' : 'partial';
  }

  /** Its parts, if it is a static function. */
  arrowOf(variable: Variable): Arrow | undefined {
    const { implications } = this;
    if (this.holds(implications.subjectOf(variable, FIRST_ORDER), 0)) return undefined;
    return implications.skeletons.arrowOf(variable);
  }

  /** Why it is dynamic or, failing that, the shortest reason why a part of it is. */
  whyDynamic(variable: Variable): Reason {
    let best = this.reasonFor(variable, 0);
    if (best !== NONE) return best;
    for (let position = this.implications.slots.countOf(variable); position > 0; position--) {
      const reason = this.reasonFor(variable, position);
      if (reason === NONE) continue;
      if (best === NONE || this.cell(reason, LENGTH) < this.cell(best, LENGTH)) best = reason;
    }
    return best;
  }

  /** The cause at the start of the chain. */
  originOf(reason: Reason): Cause {
    return this.causeAt(this.cell(reason, ORIGIN));
  }

  /** From the fact back to its origin. */
  chainOf(last: Reason): Link[] {
    const links: Link[] = [];
    for (let reason = last; reason !== NONE; reason = this.cell(reason, PREVIOUS)) {
      const subject = this.cell(reason, SUBJECT);
      links.push({
        cause: this.causeAt(this.cell(reason, CAUSE)),
        variable: this.implications.isVariable(subject) ? subject : undefined,
        isPart: this.cell(reason, POSITION) > 0,
      });
    }
    return links;
  }

  conclude(subject: Subject, position: number, cause: number): void {
    const { premise, index } = this;
    const known = this.reasonFor(subject, position);
    if (known >= this.firstReason) return;
    const length = premise === NONE ? 1 : this.cell(premise, LENGTH) + 1;
    if (known !== NONE && this.cell(known, LENGTH) <= length) return;
    const origin = premise === NONE ? cause : this.cell(premise, ORIGIN);
    const reason = this.firstReason + this.reasons.add(subject, position, cause, premise, length, origin);
    const fact = this.implications.factOf(subject, position);
    if (index instanceof Map) index.set(fact, reason);
    else index[fact] = reason + 1;
  }

  /** Tells whether it came to the end. */
  private spread(limit: number): boolean {
    const { implications, reasons } = this;
    const conditional = new Map<Subject, number[]>();
    for (const [number, { from, premise }] of this.assumptions.entries()) {
      if (from === NONE) {
        this.applyAssumption(number, NONE, 0);
        continue;
      }
      const subject = implications.subjectOf(from, premise);
      if (!conditional.get(subject)?.push(number)) conditional.set(subject, [number]);
    }
    for (const [subject, numbers] of conditional) {
      for (let position = 0; position < implications.positionsOf(subject); position++) {
        this.premise = this.base?.reasonFor(subject, position) ?? NONE;
        if (this.premise !== NONE)
          for (const number of numbers) this.applyAssumption(number, subject, position);
      }
    }
    for (let row = 0; row < reasons.size; row++) {
      if (implications.work > limit) return false;
      const subject = reasons.get(row, SUBJECT);
      const position = reasons.get(row, POSITION);
      this.premise = this.firstReason + row;
      implications.follow(subject, position, this);
      const numbers = conditional.get(subject);
      if (numbers) for (const number of numbers) this.applyAssumption(number, subject, position);
    }
    return true;
  }

  /** The causes of assumptions have negative numbers. */
  private applyAssumption(number: number, subject: Subject, position: number): void {
    const { premise, to, conclusion } = this.assumptions[number] as Assumption;
    this.implications.apply(subject, position, premise, to, conclusion, ~number, this);
  }

  private causeAt(cause: number): Cause {
    return cause < 0
      ? (this.assumptions[~cause] as Assumption).cause
      : this.implications.system.causes.get(cause);
  }

  private reasonFor(subject: Subject, position: number): Reason {
    const { index, base } = this;
    const fact = this.implications.factOf(subject, position);
    const own = index instanceof Map ? (index.get(fact) ?? NONE) : (index[fact] as number) - 1;
    return own === NONE && base ? base.reasonFor(subject, position) : own;
  }

  private cell(reason: Reason, column: number): number {
    if (this.base && reason < this.firstReason) return this.base.reasons.get(reason, column);
    return this.reasons.get(reason - this.firstReason, column);
  }
}
