import type { Case, Pattern } from '../core/language.ts';
import { Rejection } from '../core/rejection.ts';
import { matchesAll } from '../core/views.ts';
import { ANNOTATION, CONTEXT, literalType, type Context } from './context.ts';
import { intendedPattern } from './disambiguate.ts';
import { patternMismatch, type Reason } from './messages.ts';
import { compound, type Term } from './unify.ts';

export function checkPatterns(context: Context, cases: readonly Case[], matched: Term): void {
  const rules = new PatternRules(context, !cases.some(({ pattern }) => matchesAll(pattern)));
  for (const { pattern } of cases) rules.check(pattern, matched, { kind: 'scrutinee' });
}

class PatternRules {
  /** A match `isClosed` if it has no case for all other values. */
  constructor(
    private readonly context: Context,
    private readonly isClosed: boolean,
  ) {}

  check(pattern: Pattern, expected: Term, reason: Reason): void {
    this.context.terms.set(pattern, expected);
    const expect = (found: Term, wanted = expected, why = reason): void => {
      const mismatch = this.context.mismatch(found, wanted, why);
      if (mismatch) throw new Rejection(patternMismatch(pattern, mismatch));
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
        const intended = intendedPattern(pattern, expected);
        if (intended) {
          this.context.elaboration.replacePattern(pattern, intended);
          return this.check(intended, expected, reason);
        }
        const [fields, whole] = this.context.constructorType(pattern.constructor, this.isClosed);
        expect(whole);
        return pattern.fields.forEach((field, index) => this.check(field, fields[index] as Term, reason));
      }
      case 'or':
        this.check(pattern.left, expected, reason);
        return this.check(pattern.right, expected, reason);
      case 'annotated': {
        const written = this.context.annotation(pattern.type);
        expect(written);
        return this.check(pattern.pattern, written, ANNOTATION);
      }
    }
  }

  /** In `None as x`, OCaml gives `x` the most general type that the pattern allows, not that of the value. */
  private typeOfAlias(written: Pattern): Term {
    const pattern = this.context.elaboration.patternFor(written);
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
    if (pattern.kind !== 'construct') return this.context.termOf(pattern);
    const [fields, whole] = this.context.constructorType(pattern.constructor);
    pattern.fields.forEach((field, index) =>
      this.context.unifier.unify(fields[index] as Term, this.typeOfAlias(field)),
    );
    return whole;
  }
}
