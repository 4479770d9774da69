import type { DataType, Label, Type } from '../core/data-types.ts';
import { TAGS } from '../core/tags.ts';
import { covariantParameters } from './variance.ts';
import { VARIANT } from './variants.ts';

/** A type during inference. */
export type Term = Unknown | Compound;

/** `level` is the depth of the outermost `let` that can see it, after Rémy. */
export interface Unknown {
  readonly kind: 'unknown';
  readonly id: number;
  level: number;
  solution: Term | undefined;
}

/** An arrow's parts are its argument and its result. */
export interface Compound {
  readonly kind: 'compound';
  readonly head: 'arrow' | 'tuple' | DataType;
  readonly parts: readonly Term[];
  readonly label?: Label;
}

export type Clash = 'different' | 'circular';

/** Thrown once inference has done more work than any real program needs. */
export class OutOfWork extends Error {}

export function compound(head: Compound['head'], parts: readonly Term[] = []): Compound {
  return { kind: 'compound', head, parts };
}

export function arrow(from: Term, to: Term, label?: Label): Compound {
  return label
    ? { kind: 'compound', head: 'arrow', parts: [from, to], label }
    : compound('arrow', [from, to]);
}

/** Follows solved unknowns, and shortens the way for next time. */
export function resolve(term: Term): Term {
  let found = term;
  while (found.kind === 'unknown' && found.solution) found = found.solution;
  for (let step = term; step.kind === 'unknown' && step.solution;) {
    const next: Term = step.solution;
    step.solution = found;
    step = next;
  }
  return found;
}

/** Each tag with its presence and its argument. */
interface Row {
  readonly tags: ReadonlyMap<Compound['head'], readonly Term[]>;
  readonly end: Unknown;
}

function rowOf(variant: Compound): Row {
  const tags = new Map<Compound['head'], readonly Term[]>();
  let end = resolve(variant.parts[0] as Term);
  for (; end.kind === 'compound'; end = resolve(end.parts[2] as Term))
    tags.set(end.head, end.parts.slice(0, 2));
  return { tags, end };
}

function isVariant({ head }: Compound): boolean {
  return head === VARIANT || head === TAGS;
}

/** The level outside every definition. */
export const WEAK = 0;
const GENERALISED = Infinity;
const MOST_WORK = 5_000_000;

/** Unification and let-polymorphism for one group. */
export class Unifier {
  level = 0;
  private unknowns = 0;
  private work = 0;
  private readonly finished = new Map<Term, Type>();

  fresh(level = this.level): Unknown {
    return { kind: 'unknown', id: this.unknowns++, level, solution: undefined };
  }

  unify(first: Term, second: Term): Clash | undefined {
    this.spend();
    const [left, right] = [resolve(first), resolve(second)];
    if (left === right) return undefined;
    if (left.kind === 'unknown') return this.solve(left, right);
    if (right.kind === 'unknown') return this.solve(right, left);
    if (left.head === VARIANT && right.head === VARIANT) return this.unifyRows(left, right);
    if (isVariant(left) && isVariant(right)) return undefined;
    if (left.head !== right.head || left.parts.length !== right.parts.length) return 'different';
    if (left.label?.name !== right.label?.name || left.label?.optional !== right.label?.optional)
      return 'different';
    for (const [index, part] of left.parts.entries()) {
      const clash = this.unify(part, right.parts[index] as Term);
      if (clash) return clash;
    }
    return undefined;
  }

  /** Quantifies the unknowns that belong to a `let` just left, and says whether there were any. */
  generalise(term: Term): boolean {
    this.spend();
    const found = resolve(term);
    if (found.kind === 'compound')
      return found.parts.reduce((any, part) => this.generalise(part) || any, false);
    if (found.level > this.level) found.level = GENERALISED;
    return found.level === GENERALISED;
  }

  /** The relaxed value restriction: of a computed value's unknowns, only the covariant may be quantified. */
  restrict(term: Term, covariant = true): void {
    this.spend();
    const found = resolve(term);
    if (found.kind === 'unknown') {
      if (!covariant && found.level !== GENERALISED) found.level = Math.min(found.level, this.level);
      return;
    }
    const { head, parts } = found;
    const variances = head === 'arrow' ? [false, true] : head === 'tuple' ? [] : covariantParameters(head);
    parts.forEach((part, index) => this.restrict(part, covariant && (variances[index] ?? true)));
  }

  instantiate(term: Term, copies = new Map<Term, Term>()): Term {
    this.spend();
    const found = resolve(term);
    const known = copies.get(found);
    if (known) return known;
    let copy = found;
    if (found.kind === 'compound') {
      const parts = found.parts.map((part) => this.instantiate(part, copies));
      if (parts.some((part, index) => part !== found.parts[index])) copy = { ...found, parts };
    } else if (found.level === GENERALISED) copy = this.fresh();
    copies.set(found, copy);
    return copy;
  }

  /** A finished type as a term. `variables` has the term for each variable, and gains those that it lacks. */
  load(type: Type, variables = new Map<number, Term>(), make = (_id: number): Term => this.fresh()): Term {
    this.spend();
    const loadAll = (types: readonly Type[]): Term[] => types.map((part) => this.load(part, variables, make));
    switch (type.kind) {
      case 'variable': {
        const term = variables.get(type.id) ?? make(type.id);
        variables.set(type.id, term);
        return term;
      }
      case 'arrow':
        return arrow(this.load(type.from, variables, make), this.load(type.to, variables, make), type.label);
      case 'tuple':
        return compound('tuple', loadAll(type.parts));
      case 'data':
        return compound(type.data, loadAll(type.arguments));
    }
  }

  /** Call it only once nothing more will be unified. */
  finish(term: Term): Type {
    const found = resolve(term);
    const type = this.finished.get(found) ?? this.build(found);
    this.finished.set(found, type);
    return type;
  }

  private build(term: Term): Type {
    if (term.kind === 'unknown')
      return { kind: 'variable', id: term.id, ...(term.level === WEAK && { weak: true }) };
    const parts = term.parts.map((part) => this.finish(part));
    if (term.head === 'arrow')
      return {
        kind: 'arrow',
        from: parts[0] as Type,
        to: parts[1] as Type,
        ...(term.label && { label: term.label }),
      };
    return term.head === 'tuple'
      ? { kind: 'tuple', parts }
      : { kind: 'data', data: term.head, arguments: parts };
  }

  private solve(unknown: Unknown, term: Term): Clash | undefined {
    const solution = this.occurs(unknown, term) ? this.cutVariants(unknown, term) : term;
    if (solution !== term && this.occurs(unknown, solution)) return 'circular';
    unknown.solution = solution;
    return undefined;
  }

  /** A copy in which the variants that contain `unknown` are forgotten, since OCaml lets those be recursive. */
  private cutVariants(unknown: Unknown, term: Term): Term {
    this.spend();
    const found = resolve(term);
    if (found.kind === 'unknown') return found;
    if (found.head === VARIANT && this.occurs(unknown, found)) return compound(TAGS);
    return { ...found, parts: found.parts.map((part) => this.cutVariants(unknown, part)) };
  }

  /** Each row gains the tags that only the other has. */
  private unifyRows(first: Compound, second: Compound): Clash | undefined {
    const [left, right] = [rowOf(first), rowOf(second)];
    const end = this.fresh();
    const extend = (row: Row, other: Row): Clash | undefined => {
      const gained = [...other.tags].filter(([tag]) => !row.tags.has(tag));
      return this.solve(
        row.end,
        gained.reduce<Term>((rest, [tag, parts]) => compound(tag, [...parts, rest]), end),
      );
    };
    let clash = left.end === right.end ? undefined : (extend(left, right) ?? extend(right, left));
    for (const [tag, parts] of left.tags) {
      this.spend();
      const others = right.tags.get(tag);
      if (others) clash ??= this.unify(compound('tuple', parts), compound('tuple', others));
    }
    return clash;
  }

  /** Also lowers the levels in `term`, since whatever sees `unknown` is about to see them. */
  private occurs(unknown: Unknown, term: Term): boolean {
    this.spend();
    const found = resolve(term);
    if (found.kind === 'compound') return found.parts.some((part) => this.occurs(unknown, part));
    found.level = Math.min(found.level, unknown.level);
    return found === unknown;
  }

  private spend(): void {
    if (++this.work > MOST_WORK) throw new OutOfWork();
  }
}
