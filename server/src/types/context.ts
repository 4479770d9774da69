import { isPredefined, isUnseen } from '../core/built-in-types.ts';
import { CHAR, FLOAT, INT, STRING, type Constructor, type DataType, type Type } from '../core/data-types.ts';
import type { Binder, Expr, Literal, Pattern } from '../core/language.ts';
import { isUnseenConstructor } from '../core/tags.ts';
import { isTypedMethod } from '../core/objects.ts';
import type { Problem } from '../text/problem.ts';
import { Elaboration } from './elaborate.ts';
import { expressionMismatch, type Mismatch, type Reason } from './messages.ts';
import { compound, dataOf, resolve, Unifier, type Clash, type Term } from './unify.ts';
import { isTag, NO_ARGUMENT, PRESENT, tagData, VARIANT } from './variants.ts';

export const CONTEXT: Reason = { kind: 'context' };
export const ANNOTATION: Reason = { kind: 'annotation' };
export const TOP_LEVEL = 1;

/** What the rules for expressions and for patterns share, while one group is typed. */
export class Context {
  readonly unifier = new Unifier();
  readonly terms = new Map<Binder | Expr | Pattern, Term>();
  readonly elaboration = new Elaboration(this.terms);
  /** The first failure, if `isStrict`. Inference goes on after it, since a later answer may mend it. */
  problem: Problem | undefined;
  /** The types of the constructors and fields that stood where no type was known. */
  readonly guessed = new Set<DataType>();
  hasClash = false;
  /** Those of them that stood where the compiler may have known the type. */
  readonly guessedBlindly = new Set<DataType>();
  /** Those of them again that would leave a case with nothing to match. */
  readonly suspects = new Set<DataType>();
  /** The types that were expected where a guess was not believed. */
  readonly unanswered: (readonly [guess: DataType, expected: Term])[] = [];
  hasRigidTypes = false;
  private readonly annotationVariables = new Map<number, Term>();

  /** A guess of a `doubted` type is not believed, so that the rest of the group may tell which type is meant. */
  constructor(
    private readonly isStrict: boolean,
    private readonly doubted: ReadonlySet<DataType>,
  ) {}

  /** A tag is `optional` where it is one of the few that a match accepts. `variables` gains the constructor's own. */
  constructorType(constructor: Constructor, optional = false, variables = new Map<number, Term>()): Shape {
    const { name, data, fields, indices } = constructor;
    if (isTag(constructor)) {
      const parts = fields.map(() => this.unifier.opaque());
      const presence = optional ? this.unifier.fresh() : compound(PRESENT);
      const row = compound(tagData(name), [
        presence,
        parts[0] ?? compound(NO_ARGUMENT),
        this.unifier.fresh(),
      ]);
      return [parts, compound(VARIANT, [row])];
    }
    const load = (type: Type): Term => this.unifier.load(type, variables);
    const parameters =
      indices?.map(load) ?? Array.from({ length: data.arity }, (_, id) => load({ kind: 'variable', id }));
    if (isUnseenConstructor(constructor)) return [[this.unifier.opaque()], compound(data, parameters)];
    return [fields.map(load), compound(data, parameters)];
  }

  /** Whether lowering's choice of this constructor says anything of the type that is expected. */
  believes({ data }: Constructor, expected: Term): boolean {
    if (data.open || isPredefined(data)) return true;
    const known = dataOf(expected);
    if (known) return !isUnseen(known);
    this.guessed.add(data);
    const term = resolve(expected);
    if (term.kind === 'unknown' && term.isOpaque) this.guessedBlindly.add(data);
    if (!this.doubted.has(data)) return true;
    this.unanswered.push([data, expected]);
    this.unifier.unify(this.unifier.opaque(), expected);
    return false;
  }

  /** A named variable lasts for the whole group, so no inner `let` may quantify it. */
  annotation(type: Type): Term {
    const { unifier } = this;
    return unifier.load(type, this.annotationVariables, ({ id, rigid = false }) => {
      this.hasRigidTypes ||= rigid;
      return unifier.fresh(id < 0 ? unifier.level : TOP_LEVEL, rigid);
    });
  }

  /** Where the two differ, the expression keeps its own type and what is around it learns nothing. */
  expect(
    expr: Expr,
    found: Term,
    expected: Term,
    reason: Reason,
    assumptions = this.unifier.assumptions.length,
  ): void {
    const clash = this.unifier.unify(found, expected);
    if (!clash && assumptions === this.unifier.assumptions.length) return;
    // A call on the other side would not know where its arguments go.
    if (clash ? hasLabels(found) : this.unifier.assumptions.slice(assumptions).some(hasLabels))
      this.elaboration.conceal(expr);
    if (!clash) return;
    this.fail(() => expressionMismatch(expr, this.mismatch(found, expected, reason, clash)));
    if (expr.kind !== 'construct') this.terms.set(expr, found);
  }

  fail(describe: () => Problem): void {
    this.hasClash = true;
    if (this.isStrict) this.problem ??= describe();
  }

  mismatch(found: Term, expected: Term, reason: Reason, clash: Clash): Mismatch {
    return { found: this.soFar(found), expected: this.soFar(expected), reason, clash };
  }

  soFar(term: Term): Type {
    return this.unifier.finish(term, new Map());
  }

  termOf(node: Binder | Pattern): Term {
    return this.terms.get(node) ?? notInGroup();
  }
}

/** The types of a tuple's or constructor's parts, and of the whole. */
export type Shape = readonly [parts: readonly Term[], whole: Term];

export function hasLabels(term: Term): boolean {
  const terms = new Set([resolve(term)]);
  for (const each of terms) {
    if (each.kind === 'unknown') continue;
    if (each.label) return true;
    const { head, parts } = each;
    parts.forEach((part, index) => {
      if (typeof head === 'string' || !isTypedMethod(head, index)) terms.add(resolve(part));
    });
  }
  return false;
}

const LITERAL_TYPES = { int: INT, float: FLOAT, char: CHAR, string: STRING };

export function literalType({ type }: Literal): Term {
  return compound(LITERAL_TYPES[type]);
}

export function notInGroup(): never {
  throw new Error('This binder or expression is not part of the group');
}
