import { type Cause, FLOW } from './cause.ts';
import {
  ANY,
  type Aspect,
  CAUSE,
  CONCLUSION,
  type ConstraintSystem,
  FIRST_ORDER,
  FROM,
  HOLDS_FUNCTION,
  PREMISE,
  TO,
  type Variable,
} from './constraints.ts';
import type { Skeletons } from './skeletons.ts';
import { type Slot, Slots } from './slots.ts';
import { NONE } from './table.ts';

/**
 * What facts are about: a variable, or one of the two statements on a skeleton. A fact is a subject and a
 * position, which is 0 but for the slots of a variable.
 */
export type Subject = number;

/** Takes the facts that follow. `cause` is an index into the system's causes. */
export interface Listener {
  conclude(subject: Subject, position: number, cause: number): void;
}

/**
 * The other half of normalisation. Once skeletons are known, every remaining rule of Figure 2 has the
 * form "if this holds, so does that", and the normal form is whatever can be reached. One row serves all
 * the slots of its variable.
 */
export class Implications {
  readonly system: ConstraintSystem;
  readonly skeletons: Skeletons;
  readonly slots: Slots;
  readonly factCount: number;
  /** How many implications have been tried, for those who cap their work. */
  work = 0;
  private readonly variableCount: number;
  private readonly firstFacts: Int32Array;
  /** The rows with one subject in their premise, and last those with none, are stretches of `sortedRows`. */
  private readonly starts: Int32Array;
  private readonly sortedRows: Int32Array;

  /** Completes the system, which takes no more constraints after this. */
  constructor(system: ConstraintSystem) {
    this.system = system;
    this.skeletons = system.skeletons;
    this.slots = new Slots(system.skeletons);
    this.variableCount = system.skeletons.variableCount;
    this.addDerived();
    const subjectCount = this.variableCount + 2 * this.slots.classCount;
    this.firstFacts = new Int32Array(subjectCount);
    let facts = 0;
    for (let subject = 0; subject < subjectCount; subject++) {
      this.firstFacts[subject] = facts;
      facts += this.positionsOf(subject);
    }
    this.factCount = facts;

    const { rows } = system;
    const starts = (this.starts = new Int32Array(subjectCount + 2));
    const keyOf = (row: number): number =>
      rows.get(row, FROM) === NONE
        ? subjectCount
        : this.subjectOf(rows.get(row, FROM), rows.get(row, PREMISE));
    for (let row = 0; row < rows.size; row++) (starts[keyOf(row)] as number)++;
    for (let key = 1; key < starts.length; key++) (starts[key] as number) += starts[key - 1] as number;
    this.sortedRows = new Int32Array(rows.size);
    for (let row = rows.size - 1; row >= 0; row--) this.sortedRows[--(starts[keyOf(row)] as number)] = row;
  }

  subjectOf(variable: Variable, aspect: Aspect): Subject {
    if (aspect !== FIRST_ORDER && aspect !== HOLDS_FUNCTION) return variable;
    return this.variableCount + 2 * this.slots.classOf(variable) + (aspect === FIRST_ORDER ? 0 : 1);
  }

  isVariable(subject: Subject): boolean {
    return subject < this.variableCount;
  }

  positionsOf(subject: Subject): number {
    return this.isVariable(subject) ? 1 + this.slots.countOf(subject) : 1;
  }

  /** Numbers the facts from 0. */
  factOf(subject: Subject, position: number): number {
    return (this.firstFacts[subject] as number) + position;
  }

  /** Tells what holds with no premise. */
  axioms(listener: Listener): void {
    this.followRows(this.firstFacts.length, 0, listener);
  }

  /** Tells what follows from one fact in one step. */
  follow(subject: Subject, position: number, listener: Listener): void {
    this.followRows(subject, position, listener);
    // Rule 1i: only first-order values can be lifted, so nothing in a skeleton with a Λ is a static function.
    if (position === 0 && this.isVariable(subject))
      listener.conclude(this.subjectOf(subject, FIRST_ORDER), 0, 0);
  }

  /** Tells what one implication makes of a fact about the subject of its premise. */
  apply(
    subject: Subject,
    position: number,
    premise: Aspect,
    to: Variable,
    conclusion: Aspect,
    cause: number,
    listener: Listener,
  ): void {
    const { slots } = this;
    const slot = position === 0 ? NONE : slots.at(subject, position);
    if (!this.meets(slot, premise)) return;
    if (conclusion === ANY) listener.conclude(to, position, cause);
    else if (conclusion < 0) listener.conclude(this.subjectOf(to, conclusion), 0, cause);
    else this.write(to, conclusion & 1 ? slots.ofMember(conclusion >> 1) : slot, cause, listener);
  }

  private followRows(subject: Subject, position: number, listener: Listener): void {
    const { rows } = this.system;
    const start = this.starts[subject] as number;
    const end = this.starts[subject + 1] as number;
    this.work += 1 + end - start;
    for (let at = start; at < end; at++) {
      const row = this.sortedRows[at] as number;
      const premise = rows.get(row, PREMISE);
      this.apply(
        subject,
        position,
        premise,
        rows.get(row, TO),
        rows.get(row, CONCLUSION),
        rows.get(row, CAUSE),
        listener,
      );
    }
  }

  private meets(slot: Slot, premise: Aspect): boolean {
    if (premise === ANY) return true;
    if (premise < 0 || slot === NONE) return premise < 0 && slot === NONE;
    const { slots } = this;
    return premise & 1
      ? slots.ofMember(premise >> 1) === slot
      : slots.positionOf(premise >> 1, slot) !== NONE;
  }

  /** Where the slot may be inside a part that has no slots, all of that part is Λ. */
  private write(to: Variable, slot: Slot, cause: number, listener: Listener): void {
    const { slots } = this;
    const position = slots.positionOf(to, slot);
    if (position !== NONE) listener.conclude(to, position, cause);
    if (position !== NONE && !slots.isHidden(slots.ownerOf(slot))) return;
    if (slots.isWhole(to)) listener.conclude(to, 0, cause);
    for (let other = slots.countOf(to); other > 0; other--) {
      const member = slots.memberAt(slots.at(to, other));
      if (member !== NONE && slots.isWhole(this.skeletons.partOf(member)))
        listener.conclude(to, other, cause);
    }
  }

  private addDerived(): void {
    const { system, skeletons, slots } = this;
    const { equations } = skeletons;
    for (let row = 0; row < equations.size; row++) system.equal(equations.get(row, 0), equations.get(row, 1));
    const occursCheck: Cause = { kind: 'occurs-check' };
    for (const variable of skeletons.cyclicClasses()) system.base(variable, occursCheck);
    for (let member = 0; member < skeletons.memberCount; member++) {
      const whole = skeletons.wholeOf(member);
      if (slots.isHidden(whole))
        system.imply(skeletons.partOf(member), HOLDS_FUNCTION, whole, HOLDS_FUNCTION, FLOW);
    }
  }
}

/** What would follow from one fact, beyond what is known to hold. One search reuses the last one's memory. */
export class Consequences implements Listener {
  private readonly implications: Implications;
  private readonly holds: (subject: Subject, position: number) => boolean;
  private readonly reachedIn: Int32Array;
  private readonly pending: number[] = [];
  private search = 0;

  constructor(implications: Implications, holds: (subject: Subject, position: number) => boolean) {
    this.implications = implications;
    this.holds = holds;
    this.reachedIn = new Int32Array(implications.factCount);
  }

  assume(subject: Subject, position: number): void {
    const { pending } = this;
    this.search += 1;
    this.conclude(subject, position);
    while (pending.length > 0)
      this.implications.follow(pending.pop() as Subject, pending.pop() as number, this);
  }

  has(subject: Subject, position: number): boolean {
    return this.reachedIn[this.implications.factOf(subject, position)] === this.search;
  }

  conclude(subject: Subject, position: number): void {
    if (this.has(subject, position) || this.holds(subject, position)) return;
    this.reachedIn[this.implications.factOf(subject, position)] = this.search;
    this.pending.push(position, subject);
  }
}
