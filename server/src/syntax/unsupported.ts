import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import type { Token } from './tokens.ts';

/** `construct` is a plural, such as `records`. */
export function unsupported(construct: string, span: Span): Problem {
  return { code: 'unsupported', message: `Atmost does not analyse ${construct}.`, span };
}

/** Where the grammar stopped at `tokens[index]`, names the valid OCaml that stands there, if any does. */
export function recogniseUnsupported(tokens: readonly Token[], index: number): Problem | undefined {
  const token = tokens[index];
  if (!token) return undefined;
  const path = modulePathAt(tokens, index);
  if (path) {
    const name = path.map(({ text }) => text).join('');
    return unsupported(name.endsWith('.') ? 'local opens' : `names from modules, such as \`${name}\``, {
      start: token.start,
      end: token.start + name.length,
    });
  }
  const construct = constructAt(tokens, index, token);
  return construct ? unsupported(construct, { start: token.start, end: token.end }) : undefined;
}

/** `List.length`, or as much as `List.` of `List.(…)`. */
function modulePathAt(tokens: readonly Token[], start: number): Token[] | undefined {
  let end = start;
  while (tokens[end]?.kind === 'capitalised' && tokens[end + 1]?.text === '.') end += 2;
  if (end === start) return undefined;
  const kind = tokens[end]?.kind;
  return tokens.slice(start, kind === 'name' || kind === 'capitalised' ? end + 1 : end);
}

function constructAt(tokens: readonly Token[], index: number, token: Token): string | undefined {
  const before = tokens[index - 1];
  const after = tokens[index + 1];
  const inTypeDefinition = tokens[0]?.text === 'type';
  if (token.kind === 'number') {
    if (/^0x.*[.p]/i.test(token.text)) return 'hexadecimal floats';
    return /\d[lLn]$|^0x.*[lLn]$/.test(token.text) ? '`int32`, `int64` and `nativeint` numbers' : undefined;
  }
  if (token.kind === 'string') return token.text.startsWith('{%') ? EXTENSIONS : undefined;
  if (token.kind === 'symbol' && /^(let|and)/.test(token.text)) return BINDING_OPERATORS;
  if (before?.kind === 'symbol' && /^(let|and)/.test(before.text)) return BINDING_OPERATORS;
  switch (token.text) {
    case '.':
      if (tokens[index - 2]?.text === "'") return 'explicitly polymorphic annotations';
      if (before?.text === '->') return 'refutation cases';
      if (after?.text === '(' || after?.text === '{') return 'arrays';
      if (after?.text === '[') return 'string indexing';
      return after?.start === token.end ? 'records' : undefined;
    case ':':
      if (inTypeDefinition && before?.kind === 'capitalised') return 'GADTs';
      return before?.kind === 'name' && before.end === token.start ? LABELS : undefined;
    case '=':
      return inTypeDefinition && tokens.slice(0, index).some(({ text }) => text === '=')
        ? 're-exported types'
        : undefined;
    case 'type':
      return before?.text === '(' || before?.text === ':' ? 'locally abstract types' : undefined;
    case 'exception':
      return index === 0 || before?.text === 'let' ? 'exception declarations' : 'exception handlers';
    case 'val':
      return before?.text === '(' ? 'modules' : undefined;
    case '%':
      return before?.kind === 'keyword' ? EXTENSIONS : undefined;
    case '#':
      return index === 0 ? 'toplevel directives' : 'objects and classes';
    case '<':
      return inTypeDefinition || before?.text === ':' ? 'objects and classes' : undefined;
    case '[':
      return after && ['`', '<', '>', '|'].includes(after.text) ? 'polymorphic variants' : undefined;
    case 'as':
      return after?.text === "'" ? 'aliases inside types' : undefined;
  }
  return CONSTRUCTS.get(token.text);
}

const EXTENSIONS = 'ppx extensions';
const LABELS = 'labelled and optional arguments';
const BINDING_OPERATORS = 'binding operators such as `let*`';

/** Tokens that can mean only one thing where the grammar stops. */
const CONSTRUCTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    records: '{',
    arrays: '[|',
    'exception handlers': 'try',
    '`for` loops': 'for',
    '`while` loops': 'while',
    '`assert`': 'assert',
    'lazy values': 'lazy',
    modules: 'module',
    '`open`': 'open',
    '`include`': 'include',
    '`external` declarations': 'external',
    'objects and classes': 'class object new',
    'polymorphic variants': '`',
    'mutable fields': '<-',
    coercions: ':>',
    'extensible types': '.. +=',
    'private types': 'private',
    'type constraints': 'constraint',
    [LABELS]: '~ ?',
    [EXTENSIONS]: '[% [%%',
  }).flatMap(([construct, texts]) => texts.split(' ').map((text) => [text, construct] as const)),
);
