// Reads the S-expressions in which dune's files are written.
import type { Span } from '../text/span.ts';

export type Sexp = Atom | List;

export interface Atom extends Span {
  readonly text: string;
}

export interface List extends Span {
  readonly items: readonly Sexp[];
}

export interface Mistake {
  readonly message: string;
  readonly span: Span;
}

export interface Reading {
  /** After a mistake, what there is of them. */
  readonly items: readonly Sexp[];
  readonly mistake?: Mistake;
}

const TOKEN = /;.*|"\\[|>].*|"(?:[^"\\]|\\[^])*"|[()"]|(?:%\{[^}\n]*\}|[^\s()";])+/g;
const DEEPEST = 100;

export function readSexps(text: string): Reading {
  const top: Sexp[] = [];
  const open: { start: number; end: number; items: Sexp[] }[] = [];
  let mistake: Mistake | undefined;
  const note = (message: string, start: number): void => {
    mistake ??= { message, span: { start, end: start + 1 } };
  };
  for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
    const current = open.at(-1)?.items ?? top;
    if (token === '(') {
      if (open.length === DEEPEST) {
        note('These brackets are nested too deeply.', start);
        break;
      }
      open.push({ start, end: text.length, items: [] });
      current.push(open.at(-1)!);
    } else if (token === ')') {
      const closed = open.pop();
      if (closed) closed.end = start + 1;
      else note('This `)` closes nothing.', start);
    } else if (token === '"') note('This string is never closed.', start);
    else if (!token.startsWith(';'))
      current.push({ text: unquoted(token), start, end: start + token.length });
  }
  if (open[0]) note('This `(` is never closed.', open[0].start);
  return { items: top, mistake };
}

export function isAtom(sexp: Sexp): sexp is Atom {
  return 'text' in sexp;
}

/** The word that a list starts with. */
export function headOf(sexp: Sexp): string | undefined {
  const first = isAtom(sexp) ? undefined : sexp.items[0];
  return first && isAtom(first) ? first.text : undefined;
}

/** What follows the first word of a list. */
export function tailOf(sexp: Sexp): readonly Sexp[] {
  return isAtom(sexp) ? [] : sexp.items.slice(1);
}

export function fieldOf(fields: readonly Sexp[], name: string): readonly Sexp[] | undefined {
  const field = fields.find((each) => headOf(each) === name);
  return field && tailOf(field);
}

export function wordOf(fields: readonly Sexp[], name: string): string | undefined {
  return wordsIn(fieldOf(fields, name))[0];
}

/** At any depth. */
export function wordsIn(sexps: readonly Sexp[] = []): string[] {
  return sexps.flatMap((each) => (isAtom(each) ? each.text : wordsIn(each.items)));
}

/** At any depth, outer ones first. */
export function listsIn(sexps: readonly Sexp[]): List[] {
  return sexps.flatMap((each) => (isAtom(each) ? [] : [each, ...listsIn(each.items)]));
}

function unquoted(token: string): string {
  if (!token.startsWith('"')) return token;
  if (/^"\\[|>]/.test(token)) return token.slice(3).trim();
  return token.slice(1, -1).replace(/\\(?:\r?\n\s*|(["\\]))/g, '$1');
}
