import { isNameless, isUnseen, unseenType } from '../core/built-in-types.ts';
import type { DataType, Label, Type, WrittenTags } from '../core/data-types.ts';
import { isObject } from '../core/objects.ts';
import { argumentOfTag, TAGS } from '../core/tags.ts';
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
  /** A locally abstract or existential type. It is never solved. */
  isRigid: boolean;
  /** It comes from something that we do not see, so the compiler may know more of it. */
  isOpaque: boolean;
  /** What a rigid one is, inside a case whose GADT pattern tells. */
  equation: Term | undefined;
}

/** An arrow's parts are its argument and its result. */
export interface Compound {
  readonly kind: 'compound';
  readonly head: 'arrow' | 'tuple' | DataType;
  readonly parts: readonly Term[];
  readonly label?: Label;
  readonly tags?: WrittenTags;
  /** An unseen type may be an alias of any other. This is the one that it has been used as. */
  solution?: Term;
}

export type Equation = readonly [rigid: Unknown, term: Term];

type Variable = Extract<Type, { kind: 'variable' }>;

export type Clash = 'different' | 'circular' | 'large';

/** Ends one operation that has done more work than any real program needs. */
class OutOfWork extends Error {}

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
  while (found.solution) found = found.solution;
  for (let step = term; step.solution;) {
    const next: Term = step.solution;
    step.solution = found;
    step = next;
  }
  return found;
}

/** Also follows the equations that hold here. */
export function expand(term: Term): Term {
  const found = resolve(term);
  return found.kind === 'unknown' && found.equation ? expand(found.equation) : found;
}

export function dataOf(term: Term): DataType | undefined {
  const found = expand(term);
  return found.kind === 'compound' && typeof found.head !== 'string' ? found.head : undefined;
}

function isUnseenTerm(term: Term): boolean {
  return term.kind === 'compound' && typeof term.head !== 'string' && isUnseen(term.head);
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
const MOST_AT_ONCE = 200_000;
/** After so much work in all, an operation may only take a little. */
const MOST_WORK = 5_000_000;
const LEAST_AT_ONCE = 500;

/** Unification and let-polymorphism for one group. */
export class Unifier {
  level = 0;
  /** Some type was too large to follow. */
  gaveUp = false;
  /** The types that an unseen one has been taken for. */
  readonly assumptions: Term[] = [];
  /** The declared types that have been found to differ from another. */
  readonly clashed = new Set<DataType>();
  private unknowns = 0;
  private work = 0;
  private limit = Infinity;
  /** Set while a GADT pattern may add to them. */
  private equations: Equation[] | undefined;
  private readonly finished = new Map<Term, Type>();

  fresh(level = this.level, isRigid = false): Unknown {
    return {
      kind: 'unknown',
      id: this.unknowns++,
      level,
      solution: undefined,
      isRigid,
      isOpaque: false,
      equation: undefined,
    };
  }

  opaque(): Unknown {
    const unknown = this.fresh();
    unknown.isOpaque = true;
    return unknown;
  }

  unify(first: Term, second: Term): Clash | undefined {
    return this.bounded(() => this.equate(first, second), 'large');
  }

  /** Unifies, but a rigid type gets an equation where it would clash. Each is added to `equations`, and holds. */
  refine(first: Term, second: Term, equations: Equation[]): void {
    this.equations = equations;
    this.unify(first, second);
    this.equations = undefined;
  }

  /** Quantifies the unknowns that belong to a `let` just left, and says whether there were any. */
  generalise(term: Term): boolean {
    return this.bounded(() => this.quantify(term), true);
  }

  /** The relaxed value restriction: of a computed value's unknowns, only the covariant may be quantified. */
  restrict(term: Term): void {
    this.bounded(() => this.weaken(term, true), undefined);
  }

  /** Inside its own definition, a name is already polymorphic in the rigid types from `ownLevel` on. */
  instantiate(term: Term, ownLevel = GENERALISED): Term {
    return this.bounded(() => this.copy(term, ownLevel, new Map()), undefined) ?? this.fresh();
  }

  /** Takes from `declared` only what inference could not tell, since the code may be more general than its interface. */
  complete(term: Term, declared: Term): void {
    this.bounded(() => this.fillIn(term, declared), undefined);
  }

  private fillIn(term: Term, declared: Term): void {
    this.spend();
    const [own, other] = [resolve(term), resolve(declared)];
    if (other.kind === 'unknown') return;
    if (own.kind === 'unknown') {
      if (!own.isRigid && (own.isOpaque || own.level === WEAK)) this.solve(own, other);
    } else if (own.head !== other.head) {
      if (!isVariant(own) && !isUnseenTerm(other)) this.reconcile(own, other);
    } else if (own.parts.length === other.parts.length && own.label?.name === other.label?.name)
      own.parts.forEach((part, index) => this.fillIn(part, other.parts[index] as Term));
  }

  private equate(first: Term, second: Term): Clash | undefined {
    this.spend();
    const [left, right] = [resolve(first), resolve(second)];
    if (left === right) return undefined;
    if (left.kind === 'unknown' && !left.isRigid) return this.solve(left, right);
    if (right.kind === 'unknown' && !right.isRigid) return this.solve(right, left);
    if (left.kind === 'unknown' || right.kind === 'unknown') return this.equateRigid(left, right);
    if (left.head === VARIANT && right.head === VARIANT) return this.unifyRows(left, right);
    if (isVariant(left) && isVariant(right))
      return this.unifyArguments(left, right) ?? this.unifyArguments(right, left);
    if (left.head !== right.head) return this.reconcile(left, right);
    if (left.parts.length !== right.parts.length) return 'different';
    if (left.label?.name !== right.label?.name || left.label?.optional !== right.label?.optional)
      return 'different';
    for (const [index, part] of left.parts.entries()) {
      const clash = this.equate(part, right.parts[index] as Term);
      if (clash) return clash;
    }
    return undefined;
  }

  private equateRigid(left: Term, right: Term): Clash | undefined {
    if (left.kind === 'unknown' && left.equation) return this.equate(left.equation, right);
    if (right.kind === 'unknown' && right.equation) return this.equate(left, right.equation);
    const [rigid, other] = right.kind === 'unknown' ? [right, left] : [left as Unknown, right];
    if (!this.equations) return isUnseenTerm(other) ? undefined : 'different';
    if (this.contains(other, rigid)) return 'circular';
    rigid.equation = other;
    this.equations.push([rigid, other]);
    return undefined;
  }

  /** Two types of different names are one if either is unseen. The one that says more then stands for both. */
  private reconcile(left: Compound, right: Compound): Clash | undefined {
    const [vague, other] = vagueness(left) >= vagueness(right) ? [left, right] : [right, left];
    if (!isUnseenTerm(vague)) {
      for (const { head } of [left, right]) if (typeof head !== 'string') this.clashed.add(head);
      return 'different';
    }
    this.assumptions.push(other);
    if (vagueness(vague) > vagueness(other) && !this.contains(other, vague)) vague.solution = other;
    return undefined;
  }

  private contains(whole: Term, part: Term): boolean {
    this.spend();
    const found = expand(whole);
    return (
      found === part || (found.kind === 'compound' && found.parts.some((each) => this.contains(each, part)))
    );
  }

  private quantify(term: Term): boolean {
    this.spend();
    const found = resolve(term);
    if (found.kind === 'compound')
      return found.parts.reduce((any, part) => this.quantify(part) || any, false);
    if (found.level > this.level) found.level = GENERALISED;
    return found.level === GENERALISED;
  }

  private weaken(term: Term, covariant: boolean): void {
    this.spend();
    const found = resolve(term);
    if (found.kind === 'unknown') {
      if (!covariant && found.level !== GENERALISED) found.level = Math.min(found.level, this.level);
      return;
    }
    const { head, parts } = found;
    const variances = head === 'arrow' ? [false, true] : head === 'tuple' ? [] : covariantParameters(head);
    parts.forEach((part, index) => this.weaken(part, covariant && (variances[index] ?? true)));
  }

  private copy(term: Term, ownLevel: number, copies: Map<Term, Term>): Term {
    this.spend();
    const found = resolve(term);
    const known = copies.get(found);
    if (known) return known;
    let copy = found;
    if (found.kind === 'compound') {
      const parts = found.parts.map((part) => this.copy(part, ownLevel, copies));
      if (parts.some((part, index) => part !== found.parts[index])) copy = { ...found, parts };
    } else if (found.level >= (found.isRigid ? ownLevel : GENERALISED))
      copy = found.isOpaque ? this.opaque() : this.fresh();
    copies.set(found, copy);
    return copy;
  }

  /** A finished type as a term. `variables` has the term for each variable, and gains those that it lacks. */
  load(
    type: Type,
    variables = new Map<number, Term>(),
    make = ({ opaque, weak }: Variable): Term => ((opaque ?? weak) ? this.opaque() : this.fresh()),
  ): Term {
    const loadAll = (types: readonly Type[]): Term[] => types.map((part) => this.load(part, variables, make));
    switch (type.kind) {
      case 'variable': {
        const term = variables.get(type.id) ?? make(type);
        variables.set(type.id, term);
        return term;
      }
      case 'arrow':
        return arrow(this.load(type.from, variables, make), this.load(type.to, variables, make), type.label);
      case 'tuple':
        return compound('tuple', loadAll(type.parts));
      case 'data':
        if (type.tags) return { ...compound(TAGS), tags: type.tags };
        return compound(type.data, loadAll(type.arguments));
    }
  }

  /** While more may be unified, give it a table of its own for what it has `finished`. */
  finish(term: Term, finished = this.finished): Type {
    const found = resolve(term);
    const type = finished.get(found) ?? this.build(found, finished);
    finished.set(found, type);
    return type;
  }

  private build(term: Term, finished: Map<Term, Type>): Type {
    if (term.kind === 'unknown')
      return {
        kind: 'variable',
        id: term.id,
        ...(term.level === WEAK && { weak: true }),
        ...(term.isOpaque && { opaque: true }),
      };
    const parts = term.parts.map((part) => this.finish(part, finished));
    if (term.head === 'arrow')
      return {
        kind: 'arrow',
        from: parts[0] as Type,
        to: parts[1] as Type,
        ...(term.label && { label: term.label }),
      };
    return term.head === 'tuple'
      ? { kind: 'tuple', parts }
      : { kind: 'data', data: term.head, arguments: parts, ...(term.tags && { tags: term.tags }) };
  }

  private solve(unknown: Unknown, term: Term): Clash | undefined {
    const solution = this.occurs(unknown, term) ? this.cutVariants(unknown, term) : term;
    if (solution !== term && this.occurs(unknown, solution)) return 'circular';
    unknown.solution = solution;
    return undefined;
  }

  /** A copy in which the variants and objects that contain `unknown` are forgotten, since OCaml lets those be recursive. */
  private cutVariants(unknown: Unknown, term: Term): Term {
    this.spend();
    const found = resolve(term);
    if (found.kind === 'unknown') return found;
    if (found.head === VARIANT && this.occurs(unknown, found)) return compound(TAGS);
    const isRecursiveObject =
      typeof found.head !== 'string' && isObject(found.head) && this.occurs(unknown, found);
    if (isRecursiveObject) return compound(unseenType('< >', 0));
    return { ...found, parts: found.parts.map((part) => this.cutVariants(unknown, part)) };
  }

  /** The tags of a row take the arguments that a written type gives them. */
  private unifyArguments(row: Compound, { tags }: Compound): Clash | undefined {
    if (row.head !== VARIANT || !tags) return undefined;
    let clash: Clash | undefined;
    for (const [tag, [, argument]] of rowOf(row).tags) {
      const type = argumentOfTag(tags, (tag as DataType).name);
      if (type)
        clash ??= this.equate(
          argument!,
          this.load(type, new Map(), () => this.opaque()),
        );
    }
    return clash;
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
      if (others) clash ??= this.equate(compound('tuple', parts), compound('tuple', others));
    }
    return clash;
  }

  /** Also lowers the levels in `term`, since whatever sees `unknown` is about to see them. */
  private occurs(unknown: Unknown, term: Term): boolean {
    this.spend();
    const found = resolve(term);
    if (found.kind === 'compound') return found.parts.some((part) => this.occurs(unknown, part));
    found.level = Math.min(found.level, unknown.level);
    found.isOpaque ||= unknown.isOpaque;
    return found === unknown;
  }

  private bounded<Result>(operation: () => Result, otherwise: Result): Result {
    this.limit = this.work + (this.work < MOST_WORK ? MOST_AT_ONCE : LEAST_AT_ONCE);
    try {
      return operation();
    } catch (error) {
      if (!(error instanceof OutOfWork)) throw error;
      this.gaveUp = true;
      return otherwise;
    }
  }

  private spend(): void {
    if (++this.work > this.limit) throw new OutOfWork();
  }
}

/** An unseen type says less than any other, and least if not even its name is known. */
function vagueness(term: Compound): number {
  return isUnseenTerm(term) ? 1 + Number(isNameless(term.head as DataType)) : 0;
}
