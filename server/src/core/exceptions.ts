// When two exceptions, or two constructors of another extensible type, are one. That is settled only at run time.
import type { Span } from '../text/span.ts';
import { NOTHING, type Constructor } from './data-types.ts';
import type { Binder, Expr } from './language.ts';
import { isUnseenConstructor, TAGS } from './tags.ts';

export function isExtension({ data }: Constructor): boolean {
  return data.open === true && data !== TAGS;
}

/** Whether we do not see its definition, which may be `exception A = B`. */
export function mayRename(constructor: Constructor): boolean {
  return constructor.isOpaque === true || isUnseenConstructor(constructor);
}

/** Whether two different names may be for one constructor. No module that we follow can name a local one. */
export function mayCoincide(one: Constructor, other: Constructor): boolean {
  const both = [one, other];
  if (one === other || one.isLocal || other.isLocal) return false;
  // They only meet if we took one of them for a constructor of the wrong type.
  if (one.data !== other.data) return true;
  return (
    both.some(mayRename) &&
    isExtension(one) &&
    (one.fields.length === other.fields.length || both.some(isUnseenConstructor))
  );
}

const stamps = new WeakMap<Constructor, Binder>();

/**
 * `let exception E in body` binds a name, its stamp, which stands for the exception that this evaluation has made.
 * Code that mentions `E` captures the stamp as it would any local.
 */
export function letException(declared: Constructor, span: Span, body: (made: Constructor) => Expr): Expr {
  const keyword = { start: span.start, end: span.start };
  const made: Constructor = { ...declared, isLocal: true };
  const binder: Binder = { name: '_', span: keyword, synthetic: true, makes: made };
  stamps.set(made, binder);
  const value: Expr = { kind: 'construct', constructor: NOTHING, fields: [], span: keyword };
  return { kind: 'let', binder, value, body: body(made), span };
}

export function stampOf(constructor: Constructor): Binder | undefined {
  return constructor.isLocal && stamps.get(constructor);
}
