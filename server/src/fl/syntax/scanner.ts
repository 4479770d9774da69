// Finds the comments and the start of each definition, so that each can be parsed apart.
import type { Span } from '../../text/span.ts';

export const NAME = /[\p{L}_][\p{L}\d_'?]*/u;
const CHARACTER = /'(?:\\u\{\w+\}|\\.|.)'?/u;
const LINE_COMMENT = /(?:--|#|\/\/).*/u;
/** In `(* ∘ f)` the star is multiplication. */
const BLOCK_COMMENT = /\/\*|\(\*(?!\s*(?:[∘○◦°·.@:)→]|[-=]>|o\s))/u;
const OTHER = /\d+|[-=|]>|<\||[<>]=|\S/u;
/** Of a string or a block comment, it matches only the start. */
const TOKEN = new RegExp(
  `(${LINE_COMMENT.source})|(${BLOCK_COMMENT.source})|${NAME.source}|${CHARACTER.source}|${OTHER.source}`,
  'gu',
);

/** Offsets still hold. */
export function withoutComments(text: string): string {
  let [code, copied] = ['', 0];
  scan(text, (start, end, isComment) => {
    if (isComment) [code, copied] = [code + text.slice(copied, start) + ' '.repeat(end - start), end];
  });
  return code + text.slice(copied);
}

/** Of a text without comments. Each starts at a `def`, except perhaps the first, and has no space around it. */
export function splitDefinitions(text: string): Span[] {
  const starts: number[] = [];
  scan(text, (start, end) => end - start === 3 && text.startsWith('def', start) && starts.push(start));
  return [text.length - text.trimStart().length, ...starts]
    .map((start, index) => ({ start, end: start + text.slice(start, starts[index]).trimEnd().length }))
    .filter(({ start, end }) => start < end);
}

/** Of a text without comments. */
export function tokenize(text: string): string[] {
  const tokens: string[] = [];
  scan(text, (start, end) => tokens.push(text.slice(start, end)));
  return tokens;
}

/** What is not closed is no string or comment. That is remembered, so that many do not each scan the text. */
function scan(text: string, visit: (start: number, end: number, isComment: boolean) => unknown): void {
  const missing = new Set<string>();
  let noStringBefore = 0;
  const pattern = new RegExp(TOKEN);
  for (let match; (match = pattern.exec(text));) {
    const { 0: token, 1: line, 2: block, index: start } = match;
    let isComment = line !== undefined;
    if (block) {
      const closer = block === '/*' ? '*/' : '*)';
      const found = missing.has(closer) ? -1 : text.indexOf(closer, start + 2);
      if (found < 0) missing.add(closer);
      isComment = found >= 0;
      pattern.lastIndex = isComment ? found + 2 : start + 1;
    } else if (token === '"' && start >= noStringBefore) {
      const stop = stopOfString(text, start);
      if (text[stop] === '"') pattern.lastIndex = stop + 1;
      else noStringBefore = stop;
    }
    visit(start, pattern.lastIndex, isComment);
  }
}

/** Where its closing quote is, or else the end of its line. */
function stopOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at] !== '\n')
    at += text[at] === '\\' && text[at + 1] !== '\n' ? 2 : 1;
  return at;
}
