import type { CausedConstraint, ConstraintSystem, Variable } from './constraints.ts';

export interface Arrow {
  readonly from: Variable;
  readonly to: Variable;
}

/**
 * The unification half of Henglein's normalisation (Figures 2 and 4).
 *
 * Variables joined by `=` or `≤b` are either all the same function type or all first-order: that is what
 * rules 1c, 1d, 1e and 1i say. We put them in one union-find class, their skeleton, and leave the choice
 * between B and Λ to implications.ts. The paper also merges every dynamic variable with Λ; keeping them
 * apart costs nothing and keeps the cause of each.
 */
export class Skeletons {
  /** The equations that rule 1a derives. */
  readonly equations: CausedConstraint[] = [];
  private readonly parents: Int32Array;
  private readonly ranks: Uint8Array;
  /** The paper's `leq`, by representative. */
  private readonly arrows: (Arrow | undefined)[];

  constructor(system: ConstraintSystem) {
    this.parents = Int32Array.from({ length: system.variableCount }, (_, variable) => variable);
    this.ranks = new Uint8Array(system.variableCount);
    this.arrows = new Array<Arrow | undefined>(system.variableCount).fill(undefined);
    for (const caused of system.constraints) this.unify(caused);
    // The list grows while we walk it: it is the paper's worklist.
    for (const caused of this.equations) this.unify(caused);
  }

  /** The representative. A variable made after unification is alone in its class. */
  find(variable: Variable): Variable {
    let current = variable;
    for (let parent = this.parents[current] ?? current; parent !== current;) {
      const grandparent = this.parents[parent] as Variable;
      this.parents[current] = grandparent;
      current = grandparent;
      parent = this.parents[current] as Variable;
    }
    return current;
  }

  arrowOf(variable: Variable): Arrow | undefined {
    return this.arrows[this.find(variable)];
  }

  /**
   * Rule 4a, the occurs check, delayed until unification is over: the function classes on a cycle of G(C).
   * Those below a cycle come too, as rule 1f would make them Λ anyway, so a topological sort is enough.
   */
  cyclicClasses(): Variable[] {
    const incoming = new Int32Array(this.parents.length);
    const functions = [...this.parents.keys()].filter((v) => this.parents[v] === v && this.arrows[v]);
    for (const variable of functions) {
      for (const child of this.childClasses(variable)) incoming[child] = (incoming[child] as number) + 1;
    }
    const sorted = functions.filter((variable) => incoming[variable] === 0);
    for (const variable of sorted) {
      for (const child of this.childClasses(variable)) {
        incoming[child] = (incoming[child] as number) - 1;
        if (incoming[child] === 0) sorted.push(child);
      }
    }
    return functions.filter((variable) => incoming[variable] !== 0);
  }

  private childClasses(variable: Variable): Variable[] {
    const arrow = this.arrows[variable];
    return arrow ? [this.find(arrow.from), this.find(arrow.to)] : [];
  }

  private unify(caused: CausedConstraint): void {
    const { constraint } = caused;
    if (constraint.kind === 'function') this.addArrow(this.find(constraint.of), constraint, caused);
    if (constraint.kind === 'equal' || constraint.kind === 'lift') {
      this.union(this.find(constraint.from), this.find(constraint.to), caused);
    }
  }

  /** Rule 2c, with union by rank. */
  private union(a: Variable, b: Variable, caused: CausedConstraint): void {
    if (a === b) return;
    const [rankOfA, rankOfB] = [this.ranks[a] as number, this.ranks[b] as number];
    const [root, child] = rankOfA < rankOfB ? [b, a] : [a, b];
    if (rankOfA === rankOfB) this.ranks[root] = rankOfA + 1;
    this.parents[child] = root;
    const arrow = this.arrows[child];
    if (arrow) this.addArrow(root, arrow, caused);
  }

  /** Rule 1a: two function types below one variable have equal parts. */
  private addArrow(root: Variable, arrow: Arrow, { cause }: CausedConstraint): void {
    const known = this.arrows[root];
    if (!known) {
      this.arrows[root] = arrow;
      return;
    }
    this.equations.push(
      { constraint: { kind: 'equal', from: known.from, to: arrow.from }, cause },
      { constraint: { kind: 'equal', from: known.to, to: arrow.to }, cause },
    );
  }
}
