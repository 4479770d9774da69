// Cuts an .mli into its items.
import type { Span } from '../text/span.ts';
import { Brackets } from './brackets.ts';
import { tokenize, words, type Token } from './tokens.ts';

const ITEM_KEYWORDS = words('val external type exception module open include class [@@@ [%%');
/** After these, such a keyword goes on with the item. */
const CONTINUING = words('module class with and');

/** Each is without the comments and `;;` around it. If a bracket is never closed, every keyword in column 0 starts one. */
export function scanInterface(text: string): Span[] {
  const tokens = tokenize(text, 'ml');
  const { items, isClosed } = cut(tokens, () => false);
  return isClosed ? items : cut(tokens, ({ start }) => text[start - 1] === '\n').items;
}

function cut(
  tokens: readonly Token[],
  closesAll: (keyword: Token) => boolean,
): { items: Span[]; isClosed: boolean } {
  const items: { start: number; end: number }[] = [];
  let brackets = new Brackets();
  tokens.forEach((token, index) => {
    if (token.text === ';;' && !brackets.isOpen) return;
    const mayStart = mayStartItem(tokens, index);
    if (mayStart && closesAll(token)) brackets = new Brackets();
    const last = items.at(-1);
    if (last && (brackets.isOpen || !mayStart)) last.end = token.end;
    else items.push({ start: token.start, end: token.end });
    brackets.pass(token);
  });
  return { items, isClosed: !brackets.isOpen };
}

function mayStartItem(tokens: readonly Token[], index: number): boolean {
  const { kind, text } = tokens[index]!;
  if (kind === 'string') return text.startsWith('{%%');
  if (kind === 'name' || !ITEM_KEYWORDS.has(text) || CONTINUING.has(tokens[index - 1]?.text ?? ''))
    return false;
  return !(text === 'module' && tokens[index + 2]?.text === 'of');
}
