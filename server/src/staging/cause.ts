import type { Binder } from '../core/language.ts';
import type { Span } from '../text/span.ts';
import { NONE, Table } from './table.ts';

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

/** The kinds that almost every subterm has. Kept as objects, they would busy the garbage collector. */
const PACKED = ['data', 'stored', 'function', 'test', 'operand', 'summary', 'argument'] as const;
const [KIND, START, END, DETAIL] = [0, 1, 2, 3];

/** Numbers causes. `FLOW` is 0. */
export class Causes {
  private readonly rows: Table;
  /** The names in packed causes, and the whole of the others. */
  private readonly details: (string | Cause | undefined)[];
  private last: Cause = FLOW;

  /** Starts empty, or as a copy. */
  constructor(copied?: Causes) {
    this.rows = copied?.rows.copy() ?? new Table(4);
    this.details = copied?.details.slice() ?? [FLOW];
    if (!copied) this.rows.add(NONE);
  }

  add(cause: Cause): number {
    if (cause === FLOW) return 0;
    if (cause === this.last) return this.rows.size - 1;
    this.last = cause;
    const kind = (PACKED as readonly string[]).indexOf(cause.kind);
    if (kind === NONE || !('span' in cause)) return this.rows.add(NONE, 0, 0, this.details.push(cause) - 1);
    const name = 'name' in cause ? cause.name : 'callee' in cause ? cause.callee : undefined;
    const detail = name === undefined ? NONE : this.details.push(name) - 1;
    return this.rows.add(kind, cause.span.start, cause.span.end, detail);
  }

  get(number: number): Cause {
    const { rows } = this;
    const kind = PACKED[rows.get(number, KIND)];
    const detail = this.details[rows.get(number, DETAIL)];
    const span = { start: rows.get(number, START), end: rows.get(number, END) };
    if (kind === undefined) return detail as Cause;
    if (kind === 'argument') return { kind, span, callee: detail as string | undefined };
    return kind === 'operand' || kind === 'summary' ? { kind, span, name: detail as string } : { kind, span };
  }
}
