// Cuts an .mli into its items.
import type { Span } from '../text/span.ts';
import { Brackets } from './brackets.ts';
import { tokenize, words } from './tokens.ts';

const ITEM_KEYWORDS = words('val external type exception module open include class [@@@ [%%');
/** After these, such a keyword goes on with the item. */
const CONTINUING = words('module class with and');

/** Each is without the comments and `;;` around it. */
export function scanInterface(text: string): Span[] {
  const tokens = tokenize(text, 'ml');
  const items: { start: number; end: number }[] = [];
  const brackets = new Brackets();
  tokens.forEach((token, index) => {
    if (token.text === ';;' && !brackets.isOpen) return;
    const startsItem =
      !brackets.isOpen &&
      ((token.kind !== 'name' && ITEM_KEYWORDS.has(token.text)) || token.text.startsWith('{%%')) &&
      !CONTINUING.has(tokens[index - 1]?.text ?? '') &&
      !(token.text === 'module' && tokens[index + 2]?.text === 'of');
    const last = items.at(-1);
    if (last && !startsItem) last.end = token.end;
    else items.push({ start: token.start, end: token.end });
    brackets.pass(token);
  });
  return items;
}
