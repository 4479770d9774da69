import type { Cause, CausedConstraint, ConstraintSystem, Variable } from './constraints.ts';
import type { Skeletons } from './skeletons.ts';

/** One of three statements about a variable, numbered so that it can index an array. */
export type Fact = number;

/** Why a fact holds: the last link of a shortest chain of constraints. */
export interface Reason {
  readonly fact: Fact;
  readonly cause: Cause;
  readonly previous: Reason | undefined;
  /** The cause at the start of the chain. */
  readonly origin: Cause;
}

interface Implication {
  readonly conclusion: Fact;
  readonly cause: Cause;
  /** The next one with the same premise. */
  readonly next: Implication | undefined;
}

/**
 * The other half of normalisation. Once skeletons are known, every remaining rule of Figure 2 has the
 * form "if this holds, so does that", and the normal form is whatever can be reached.
 */
export class Implications {
  readonly skeletons: Skeletons;
  private readonly axioms: { readonly fact: Fact; readonly cause: Cause }[] = [];
  private readonly byPremise: (Implication | undefined)[];

  constructor(system: ConstraintSystem, skeletons: Skeletons) {
    this.skeletons = skeletons;
    this.byPremise = new Array<Implication | undefined>(3 * system.variableCount).fill(undefined);
    for (const caused of system.constraints) this.translate(caused);
    for (const caused of skeletons.equations) this.translate(caused);
    for (const variable of skeletons.cyclicClasses()) {
      this.axioms.push({ fact: this.firstOrder(variable), cause: { kind: 'occurs-check' } });
    }
  }

  /** The variable is Λ. */
  dynamic(variable: Variable): Fact {
    return 3 * variable;
  }

  /** No variable of this skeleton is a static function. */
  firstOrder(variable: Variable): Fact {
    return 3 * this.skeletons.find(variable) + 1;
  }

  /** The values of this skeleton are used as functions, or as data with functions inside. */
  holdsFunction(variable: Variable): Fact {
    return 3 * this.skeletons.find(variable) + 2;
  }

  /** The facts that hold in every solution, each with its reason. */
  forcedFacts(): readonly (Reason | undefined)[] {
    const reasons = new Array<Reason | undefined>(this.byPremise.length).fill(undefined);
    const queue: Fact[] = [];
    const conclude = (fact: Fact, cause: Cause, previous: Reason | undefined): void => {
      if (reasons[fact]) return;
      reasons[fact] = { fact, cause, previous, origin: previous?.origin ?? cause };
      queue.push(fact);
    };
    for (const { fact, cause } of this.axioms) conclude(fact, cause, undefined);
    for (const fact of queue) {
      for (let link = this.byPremise[fact]; link; link = link.next) {
        conclude(link.conclusion, link.cause, reasons[fact]);
      }
    }
    return reasons;
  }

  /** What would follow if the premise held, itself included. */
  consequences(premise: Fact): ReadonlySet<Fact> {
    const reached = new Set([premise]);
    for (const fact of reached) {
      for (let link = this.byPremise[fact]; link; link = link.next) reached.add(link.conclusion);
    }
    return reached;
  }

  private translate({ constraint, cause }: CausedConstraint): void {
    switch (constraint.kind) {
      case 'function':
        // Rules 1b and 1f: a function that cannot be static is Λ, and so are its argument and result.
        for (const variable of [constraint.of, constraint.from, constraint.to]) {
          this.impliesDynamic(this.firstOrder(constraint.of), variable, cause);
        }
        this.axioms.push({ fact: this.holdsFunction(constraint.of), cause });
        return;
      case 'base':
        this.axioms.push({ fact: this.firstOrder(constraint.of), cause });
        return;
      case 'dynamic':
        this.axioms.push({ fact: this.dynamic(constraint.of), cause });
        this.imply(this.dynamic(constraint.of), this.firstOrder(constraint.of), cause);
        return;
      case 'equal':
        this.impliesDynamic(this.dynamic(constraint.from), constraint.to, cause);
        this.impliesDynamic(this.dynamic(constraint.to), constraint.from, cause);
        return;
      case 'lift': // Rule 1h
      case 'depends': // Rule 3b
        this.impliesDynamic(this.dynamic(constraint.from), constraint.to, cause);
        return;
      case 'supplied': {
        const { of } = constraint;
        const premise = this.skeletons.arrowOf(of) ? this.firstOrder(of) : this.holdsFunction(of);
        this.impliesDynamic(premise, of, cause);
        return;
      }
      case 'contents':
        this.imply(this.holdsFunction(constraint.from), this.holdsFunction(constraint.to), cause);
        return;
      case 'holds-function':
        this.axioms.push({ fact: this.holdsFunction(constraint.of), cause });
        return;
    }
  }

  private impliesDynamic(premise: Fact, variable: Variable, cause: Cause): void {
    this.imply(premise, this.dynamic(variable), cause);
    // Rule 1i: only first-order values can be lifted, so nothing in a skeleton with a Λ is a static function.
    this.imply(premise, this.firstOrder(variable), cause);
  }

  private imply(premise: Fact, conclusion: Fact, cause: Cause): void {
    this.byPremise[premise] = { conclusion, cause, next: this.byPremise[premise] };
  }
}
