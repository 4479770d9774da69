// The typing rules of patterns.
import { isRecord, type Constructor, type DataType } from '../core/data-types.ts';
import type { Case, Pattern } from '../core/language.ts';
import { variablesIn } from '../core/type-terms.ts';
import { matchesAll } from '../core/views.ts';
import { ANNOTATION, CONTEXT, literalType, TOP_LEVEL, type Context } from './context.ts';
import { areExhaustive } from './coverage.ts';
import { patternMismatch, type Reason } from './messages.ts';
import { compound, dataOf, expand, type Equation, type Term } from './unify.ts';
import { isTag } from './variants.ts';

/** For each case, what its GADT constructors say of rigid types. */
export function checkPatterns(context: Context, cases: readonly Case[], matched: Term): Equation[][] {
  const rules = new PatternRules(context, !cases.some(({ pattern }) => matchesAll(pattern)));
  const equations = cases.map(({ pattern }) => rules.checkApart(pattern, matched, { kind: 'scrutinee' }));
  if (rules.guesses.size > 0) {
    const beforeLast = cases.slice(0, -1).flatMap(({ pattern, guard }) => (guard ? [] : [pattern]));
    if (areExhaustive(beforeLast)) for (const data of rules.guesses) context.suspects.add(data);
  }
  return equations;
}

export function assume(equations: readonly Equation[]): void {
  for (const [rigid, term] of equations) rigid.equation = term;
}

export function retract(equations: readonly Equation[]): void {
  for (const [rigid] of equations) rigid.equation = undefined;
}

class PatternRules {
  /** The variant types that were guessed where the compiler may have known better. */
  readonly guesses = new Set<DataType>();
  private equations: Equation[] = [];

  /** A match `isClosed` if it has no case for all other values. */
  constructor(
    private readonly context: Context,
    private readonly isClosed: boolean,
  ) {}

  /** Returns the pattern's equations, which no longer hold afterwards. */
  checkApart(pattern: Pattern, expected: Term, reason: Reason): Equation[] {
    const outer = this.equations;
    const own = (this.equations = []);
    this.check(pattern, expected, reason);
    retract(own);
    this.equations = outer;
    return own;
  }

  private check(pattern: Pattern, expected: Term, reason: Reason): void {
    const { context } = this;
    context.terms.set(pattern, expected);
    const expect = (found: Term, wanted = expected, why = reason): void => {
      const clash = context.unifier.unify(found, wanted);
      if (clash) context.fail(() => patternMismatch(pattern, context.mismatch(found, wanted, why, clash)));
    };
    switch (pattern.kind) {
      case 'any':
        return;
      case 'bind': {
        this.check(pattern.pattern, expected, reason);
        const term = this.typeOfAlias(pattern.pattern);
        const onOtherSide = this.context.terms.get(pattern.binder);
        if (onOtherSide) expect(term, onOtherSide, CONTEXT);
        else this.context.terms.set(pattern.binder, term);
        return;
      }
      case 'literal':
        return expect(literalType(pattern.literal));
      case 'tuple': {
        const parts = pattern.parts.map(() => this.context.unifier.fresh());
        expect(compound('tuple', parts));
        return pattern.parts.forEach((part, index) => this.check(part, parts[index] as Term, reason));
      }
      case 'construct': {
        const { constructor } = pattern;
        context.terms.set(pattern, expand(expected));
        const variables = new Map<number, Term>();
        const isBelieved = context.believes(constructor, expected);
        const known = dataOf(expected) ?? constructor.data;
        if (context.guessedBlindly.has(constructor.data) && !isRecord(constructor))
          this.guesses.add(constructor.data);
        const refines = isBelieved && constructor.indices && known === constructor.data;
        if (refines) context.unifier.level++;
        const [fields, whole] = context.constructorType(constructor, this.isClosed, variables);
        if (refines) {
          context.unifier.level--;
          this.refine(whole, expected, variables.values());
        } else if (isBelieved) expect(whole);
        // The fields of another type's constructor would mislead the choices that depend on them.
        const fits = constructor.data.open ?? dataOf(expected) === constructor.data;
        return pattern.fields.forEach((field, index) =>
          this.check(field, fits ? (fields[index] as Term) : context.unifier.fresh(), reason),
        );
      }
      case 'or':
        this.checkApart(pattern.left, expected, reason);
        this.checkApart(pattern.right, expected, reason);
        return;
      case 'annotated': {
        const written = this.context.annotation(pattern.type);
        expect(written);
        return this.check(pattern.pattern, written, ANNOTATION);
      }
    }
  }

  /** Indices that do not agree are ignored. The `variables` that the matched type has not taken in are existential. */
  private refine(whole: Term, expected: Term, variables: Iterable<Term>): void {
    const { unifier } = this.context;
    unifier.refine(whole, expected, this.equations);
    for (const variable of variables) {
      if (variable.kind !== 'unknown' || variable.solution || variable.level <= unifier.level) continue;
      variable.isRigid = true;
      variable.level = TOP_LEVEL;
    }
  }

  /** In `None as x`, OCaml gives `x` the most general type that the pattern allows, not that of the value. */
  private typeOfAlias(pattern: Pattern): Term {
    if (pattern.kind === 'bind') return this.typeOfAlias(pattern.pattern);
    if (pattern.kind === 'tuple')
      return compound(
        'tuple',
        pattern.parts.map((part) => this.typeOfAlias(part)),
      );
    if (pattern.kind === 'or') {
      const left = this.typeOfAlias(pattern.left);
      this.context.unifier.unify(left, this.typeOfAlias(pattern.right));
      return left;
    }
    const own = this.context.termOf(pattern);
    if (pattern.kind !== 'construct') return own;
    const { data } = pattern.constructor;
    const isOwn = data.arity === 0 || dataOf(own) !== data || hasExistentials(pattern.constructor);
    if (isOwn && !isTag(pattern.constructor)) return own;
    const [fields, whole] = this.context.constructorType(pattern.constructor);
    pattern.fields.forEach((field, index) =>
      this.context.unifier.unify(fields[index] as Term, this.typeOfAlias(field)),
    );
    return whole;
  }
}

function hasExistentials({ indices, fields }: Constructor): boolean {
  const told = indices?.flatMap(variablesIn);
  return !!told && fields.flatMap(variablesIn).some((id) => !told.includes(id));
}
