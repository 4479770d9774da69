import type { Binder } from '../core/language.ts';
import type { Span } from '../text/span.ts';

/** Why a constraint is there. */
export type Cause =
  /** A value is passed on, in a way that needs no telling. */
  | { readonly kind: 'flow' }
  /** The value is an argument of a call, of this name if it has one. */
  | { readonly kind: 'argument'; readonly callee: string | undefined; readonly span: Span }
  /** The value is an operand of this primitive. */
  | { readonly kind: 'operand'; readonly name: string; readonly span: Span }
  /** A value is put in data or taken out of it, or a pattern needs first-order data. */
  | { readonly kind: 'stored' | 'data'; readonly span: Span }
  /** A function is made or called here. */
  | { readonly kind: 'function'; readonly span: Span }
  /** A branch is chosen by this test. */
  | { readonly kind: 'test'; readonly span: Span }
  /** This argument of a recursive call is the parameter with more around it. */
  | { readonly kind: 'growth'; readonly parameter: Binder; readonly span: Span }
  /** A top-level name that has no summary, or a library's. */
  | { readonly kind: 'unknown'; readonly name: string; readonly span: Span }
  /** Mutation, laziness, a handler or input and output, which must happen when the program runs. */
  | { readonly kind: 'effect'; readonly what: string; readonly span: Span }
  /** Copied from the summary of a top-level name. */
  | { readonly kind: 'summary'; readonly name: string; readonly span: Span }
  /** The division: a mark, the lack of one where others have it, or the place of the last parameter. */
  | { readonly kind: 'marked' | 'unmarked' | 'last'; readonly binder: Binder }
  /** What the caller may do with a static parameter. */
  | { readonly kind: 'caller'; readonly binder: Binder }
  | { readonly kind: 'occurs-check' };

export const FLOW: Cause = { kind: 'flow' };
