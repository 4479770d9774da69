import type { Span } from '../text/span.ts';
import { constructorNamed, NOTHING, OPTION } from './data-types.ts';
import type { Binder, Case, Expr, Pattern } from './language.ts';
import { binding, destructure, local, PARAMETER, syntheticBinder } from './terms.ts';

/**
 * Core patterns cannot look inside references, arrays or lazy values. There the pattern only names the
 * value, and a view reads it and matches what it finds.
 */
export interface View {
  readonly value: Expr;
  readonly pattern: Pattern;
}

export interface Views {
  /** Each may use what earlier ones bind. */
  readonly views: readonly View[];
  /** The user's names, those of the pattern included. */
  readonly binders: readonly Binder[];
}

/** `body`, where the views are known to match. */
export function throughViews(views: readonly View[], body: Expr, span: Span): Expr {
  return views.reduceRight<Expr>(
    (inner, { value, pattern }) =>
      pattern.kind === 'bind' && pattern.pattern.kind === 'any'
        ? { kind: 'let', binder: pattern.binder, value, body: inner, span }
        : destructure(value, pattern, inner, span),
    body,
  );
}

/** `Some (x, (y, ()))` of what the first matching side has for each of `names`, or else `None`. */
export function firstToMatch(
  value: () => Expr,
  sides: readonly (Views & Pick<View, 'pattern'>)[],
  names: readonly Binder[],
  span: Span,
): Expr {
  const [none, some] = [constructorNamed(OPTION, 'None'), constructorNamed(OPTION, 'Some')];
  const match = (scrutinee: Expr, first: Case, second: Case): Expr => ({
    kind: 'match',
    scrutinee,
    cases: [first, second],
    written: 'pattern',
    keyword: span,
    span,
  });
  const tries = sides.map(({ pattern, views, binders }) => {
    const named = names.reduceRight<Expr>(
      (rest, { name }) => ({
        kind: 'tuple',
        parts: [local(binders.find((each) => each.name === name)!), rest],
        span,
      }),
      { kind: 'construct', constructor: NOTHING, fields: [], span },
    );
    return [{ value: value(), pattern }, ...views].reduceRight<Expr>(
      (body, view) =>
        match(
          view.value,
          { pattern: view.pattern, body },
          {
            pattern: { kind: 'any', span },
            body: { kind: 'construct', constructor: none, fields: [], span },
          },
        ),
      { kind: 'construct', constructor: some, fields: [named], span },
    );
  });
  return tries.reduceRight((others, first) => {
    const found = syntheticBinder(PARAMETER, span);
    const failure: Case = {
      pattern: { kind: 'construct', constructor: none, fields: [], span },
      body: others,
    };
    return match(first, failure, { pattern: binding(found), body: local(found) });
  });
}

export function matchesAll(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'any':
      return true;
    case 'bind':
    case 'annotated':
      return matchesAll(pattern.pattern);
    case 'tuple':
      return pattern.parts.every(matchesAll);
    case 'construct': {
      const { constructors, open } = pattern.constructor.data;
      return constructors.length === 1 && !open && pattern.fields.every(matchesAll);
    }
    case 'literal':
    case 'or':
      return false;
  }
}
