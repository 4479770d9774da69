import { CHAR, FLOAT, INT, STRING, type Constructor, type Type } from '../core/data-types.ts';
import type { Binder, Expr, Literal, Pattern } from '../core/language.ts';
import { Rejection } from '../core/rejection.ts';
import { Elaboration } from './elaborate.ts';
import { expressionMismatch, type Mismatch, type Reason } from './messages.ts';
import { compound, Unifier, type Term } from './unify.ts';
import { isTag, NO_ARGUMENT, PRESENT, tagData, VARIANT } from './variants.ts';

export const CONTEXT: Reason = { kind: 'context' };
export const ANNOTATION: Reason = { kind: 'annotation' };
export const TOP_LEVEL = 1;

/** What the rules for expressions and for patterns share, while one group is typed. */
export class Context {
  readonly unifier = new Unifier();
  readonly terms = new Map<Binder | Expr | Pattern, Term>();
  readonly elaboration = new Elaboration(this.terms);
  private readonly annotationVariables = new Map<number, Term>();

  /** A tag is `optional` where it is one of the few that a match accepts. */
  constructorType(constructor: Constructor, optional = false): Shape {
    const { name, data, fields } = constructor;
    if (isTag(constructor)) {
      const parts = fields.map(() => this.unifier.fresh());
      const presence = optional ? this.unifier.fresh() : compound(PRESENT);
      const row = compound(tagData(name), [
        presence,
        parts[0] ?? compound(NO_ARGUMENT),
        this.unifier.fresh(),
      ]);
      return [parts, compound(VARIANT, [row])];
    }
    const parameters = new Array<null>(data.arity).fill(null).map((): Term => this.unifier.fresh());
    const variables = new Map(parameters.entries());
    return [fields.map((field) => this.unifier.load(field, variables)), compound(data, parameters)];
  }

  /** A named variable lasts for the whole group, so no inner `let` may quantify it. */
  annotation(type: Type): Term {
    const { unifier } = this;
    return unifier.load(type, this.annotationVariables, (id) =>
      unifier.fresh(id < 0 ? unifier.level : TOP_LEVEL),
    );
  }

  expect(expr: Expr, found: Term, expected: Term, reason: Reason): void {
    const mismatch = this.mismatch(found, expected, reason);
    if (mismatch) throw new Rejection(expressionMismatch(expr, mismatch));
  }

  mismatch(found: Term, expected: Term, reason: Reason): Mismatch | undefined {
    const clash = this.unifier.unify(found, expected);
    return (
      clash && { found: this.unifier.finish(found), expected: this.unifier.finish(expected), reason, clash }
    );
  }

  termOf(node: Binder | Pattern): Term {
    return this.terms.get(node) ?? notInGroup();
  }
}

/** The types of a tuple's or constructor's parts, and of the whole. */
export type Shape = readonly [parts: readonly Term[], whole: Term];

const LITERAL_TYPES = { int: INT, float: FLOAT, char: CHAR, string: STRING };

export function literalType({ type }: Literal): Term {
  return compound(LITERAL_TYPES[type]);
}

export function notInGroup(): never {
  throw new Error('This binder or expression is not part of the group');
}
