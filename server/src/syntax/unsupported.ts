import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import type { Token } from './tokens.ts';

/** `construct` is a plural, such as `GADTs`. */
export function unsupported(construct: string, span: Span): Problem {
  return { code: 'unsupported', message: `Atmost does not analyse ${construct}.`, span };
}

export const OBJECTS = 'objects and classes';
export const FIRST_CLASS_MODULES = 'first-class modules';
export const EXTENSIONS = 'ppx extensions';
export const GADTS = 'GADTs';
export const LOCAL_MODULES = 'modules that are made inside an expression';

/** Where the grammar stopped at `tokens[index]`, names the valid OCaml that stands there, if any does. */
export function recogniseUnsupported(tokens: readonly Token[], index: number): Problem | undefined {
  const token = tokens[index];
  const construct = token && constructAt(tokens, index, token);
  return construct ? unsupported(construct, { start: token.start, end: token.end }) : undefined;
}

function constructAt(tokens: readonly Token[], index: number, token: Token): string | undefined {
  const before = tokens[index - 1];
  if (before?.text === 'struct' && tokens.slice(index).some(({ text }) => text === 'end'))
    return LOCAL_MODULES;
  if (token.kind === 'string' && token.text.startsWith('{%')) return EXTENSIONS;
  if (token.kind === 'number') return /^\d[\d_.]*[g-zG-Z]$/.test(token.text) ? EXTENSIONS : undefined;
  if (before?.text === 'effect' && ['|', 'with'].includes(tokens[index - 2]?.text ?? ''))
    return 'effect handlers';
  switch (token.text) {
    case '.':
      return before?.text === '->' ? 'refutation cases' : undefined;
    case 'type':
      return before?.text === '(' ? GADTS : undefined;
    case 'module':
      return before?.text === '(' ? FIRST_CLASS_MODULES : undefined;
    case '%':
      return before?.kind === 'keyword' || before?.text === ';' ? EXTENSIONS : undefined;
    case '#':
      return index === 0 ? 'toplevel directives' : OBJECTS;
    case 'class':
    case 'object':
    case 'new':
      return OBJECTS;
    case '[%':
    case '[%%':
      return EXTENSIONS;
    default:
      return undefined;
  }
}
