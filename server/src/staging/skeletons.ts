import type { Field } from './fields.ts';
import { NONE, Table } from './table.ts';

/** Stands for a two-level type: B (static data), Λ (dynamic), a static function, or partly static data. */
export type Variable = number;

/** A field of one skeleton. */
export type Member = number;

export interface Arrow {
  readonly from: Variable;
  readonly to: Variable;
}

/** Data with more fields than this, at all depths, is static or dynamic as a whole. */
export const MOST_FIELDS = 64;

const [PARENT, RANK, FROM, TO, FIRST_MEMBER, MEMBER_COUNT] = [0, 1, 2, 3, 4, 5];
const [WHOLE, PART, NEXT, MERGED_INTO] = [0, 1, 2, 3];

/**
 * The unification half of Henglein's normalisation (Figures 2 and 4).
 *
 * Variables joined by `=` or `≤b` are either all the same function type or all first-order: that is what
 * rules 1c, 1d, 1e and 1i say. We put them in one union-find class, their skeleton, and leave the choice
 * between B and Λ to implications.ts. The paper also merges every dynamic variable with Λ; keeping them
 * apart costs nothing and keeps the cause of each. A skeleton of data has fields, which are unified too.
 */
export class Skeletons {
  /** The pairs of variables that rule 1a makes equal. */
  readonly equations: Table;
  private readonly variables: Table;
  private readonly members: Table;
  private readonly fields: Field[];
  /** The paper's worklist: pairs that have yet to be joined. */
  private readonly pending: Variable[] = [];

  /** Starts empty, or as a copy. */
  constructor(copied?: Skeletons) {
    this.equations = copied?.equations.copy() ?? new Table(2);
    this.variables = copied?.variables.copy() ?? new Table(6);
    this.members = copied?.members.copy() ?? new Table(4);
    this.fields = copied?.fields.slice() ?? [];
  }

  get variableCount(): number {
    return this.variables.size;
  }

  get memberCount(): number {
    return this.members.size;
  }

  fresh(): Variable {
    return this.variables.add(this.variables.size, 0, NONE, NONE, NONE, 0);
  }

  /** The representative. */
  find(variable: Variable): Variable {
    const { variables } = this;
    let current = variable;
    for (let parent = variables.get(current, PARENT); parent !== current;) {
      const grandparent = variables.get(parent, PARENT);
      variables.set(current, PARENT, grandparent);
      current = grandparent;
      parent = variables.get(current, PARENT);
    }
    return current;
  }

  unify(a: Variable, b: Variable): void {
    this.union(a, b);
    this.settle();
  }

  addArrow(of: Variable, from: Variable, to: Variable): void {
    this.mergeArrow(this.find(of), from, to);
    this.settle();
  }

  /** `part` gets the skeleton of that field of `whole`. */
  addField(whole: Variable, field: Field, part: Variable): Member {
    const root = this.find(whole);
    const known = this.memberOf(root, field);
    if (known !== NONE) {
      this.unify(this.partOf(known), part);
      return known;
    }
    this.fields.push(field);
    const member = this.members.add(whole, part, NONE, NONE);
    this.link(root, member);
    return member;
  }

  /** From now on its values are static or dynamic as a whole, so its fields need not be matched up. */
  makeOpaque(variable: Variable): void {
    this.variables.set(this.find(variable), MEMBER_COUNT, MOST_FIELDS + 1);
  }

  isOpaque(variable: Variable): boolean {
    return this.variables.get(this.find(variable), MEMBER_COUNT) > MOST_FIELDS;
  }

  /** The paper's `leq`. */
  arrowOf(variable: Variable): Arrow | undefined {
    const root = this.find(variable);
    const from = this.variables.get(root, FROM);
    return from === NONE ? undefined : { from, to: this.variables.get(root, TO) };
  }

  /** `NONE` if the skeleton lacks the field, or is opaque. */
  memberOf(variable: Variable, { name }: Field): Member {
    let member = this.isOpaque(variable) ? NONE : this.firstMember(variable);
    while (member !== NONE && this.fieldAt(member).name !== name) member = this.nextMember(member);
    return member;
  }

  firstMember(variable: Variable): Member {
    return this.variables.get(this.find(variable), FIRST_MEMBER);
  }

  nextMember(member: Member): Member {
    return this.members.get(member, NEXT);
  }

  /** The member that stands for this one, now that skeletons have been merged. */
  current(member: Member): Member {
    const into = this.members.get(member, MERGED_INTO);
    // Union by rank keeps this recursion logarithmic.
    return into === NONE ? member : this.current(into);
  }

  fieldAt(member: Member): Field {
    return this.fields[member] as Field;
  }

  wholeOf(member: Member): Variable {
    return this.members.get(member, WHOLE);
  }

  partOf(member: Member): Variable {
    return this.members.get(member, PART);
  }

  /**
   * Rule 4a, the occurs check, delayed until unification is over: the function classes on a cycle of G(C).
   * Those below a cycle come too, as rule 1f would make them Λ anyway, so a topological sort is enough.
   */
  cyclicClasses(): Variable[] {
    const { variables } = this;
    const incoming = new Int32Array(variables.size);
    const functions: Variable[] = [];
    const count = (parent: Variable, side: number, change: number): Variable => {
      const child = this.find(variables.get(parent, side));
      incoming[child] = (incoming[child] as number) + change;
      return child;
    };
    for (let variable = 0; variable < variables.size; variable++) {
      if (variables.get(variable, PARENT) !== variable || variables.get(variable, FROM) === NONE) continue;
      functions.push(variable);
      for (let side = FROM; side <= TO; side++) count(variable, side, 1);
    }
    const sorted = functions.filter((variable) => incoming[variable] === 0);
    for (const variable of sorted) {
      for (let side = FROM; side <= TO; side++) {
        const child = count(variable, side, -1);
        if (incoming[child] === 0 && variables.get(child, FROM) !== NONE) sorted.push(child);
      }
    }
    return functions.filter((variable) => incoming[variable] !== 0);
  }

  private settle(): void {
    const { pending } = this;
    while (pending.length > 0) this.union(pending.pop() as Variable, pending.pop() as Variable);
  }

  /** Rule 2c, with union by rank. */
  private union(one: Variable, other: Variable): void {
    const { variables } = this;
    const a = this.find(one);
    const b = this.find(other);
    if (a === b) return;
    const root = variables.get(a, RANK) < variables.get(b, RANK) ? b : a;
    const child = root === a ? b : a;
    variables.set(root, RANK, Math.max(variables.get(root, RANK), variables.get(child, RANK) + 1));
    if (this.isOpaque(child)) this.makeOpaque(root);
    variables.set(child, PARENT, root);
    const from = variables.get(child, FROM);
    if (from !== NONE) this.mergeArrow(root, from, variables.get(child, TO));
    for (let member = variables.get(child, FIRST_MEMBER); member !== NONE;) {
      const next = this.nextMember(member);
      this.mergeMember(root, member);
      member = next;
    }
  }

  /** Rule 1a: two function types below one variable have equal parts. */
  private mergeArrow(root: Variable, from: Variable, to: Variable): void {
    const { variables } = this;
    if (variables.get(root, FROM) === NONE) {
      variables.set(root, FROM, from);
      variables.set(root, TO, to);
      return;
    }
    this.equations.add(variables.get(root, FROM), from);
    this.equations.add(variables.get(root, TO), to);
    this.pending.push(variables.get(root, FROM), from, variables.get(root, TO), to);
  }

  private mergeMember(root: Variable, member: Member): void {
    const known = this.memberOf(root, this.fieldAt(member));
    if (known === NONE) {
      this.link(root, member);
      return;
    }
    this.members.set(member, MERGED_INTO, known);
    this.pending.push(this.partOf(known), this.partOf(member));
  }

  private link(root: Variable, member: Member): void {
    const { variables } = this;
    this.members.set(member, NEXT, variables.get(root, FIRST_MEMBER));
    variables.set(root, FIRST_MEMBER, member);
    variables.set(root, MEMBER_COUNT, variables.get(root, MEMBER_COUNT) + 1);
  }
}
