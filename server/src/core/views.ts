import type { Span } from '../text/span.ts';
import type { Binder, Expr, Pattern } from './language.ts';
import { destructure } from './terms.ts';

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
