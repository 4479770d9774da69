// Finds the comments and the start of each definition, so that each can be parsed apart.
import type { Span } from '../../text/span.ts';

export const NAME = /[\p{L}_][\p{L}\d_'?]*/u;
const TEXT = /"(?:\\.|[^"\\\n])*"|'(?:\\u\{\w+\}|\\.|.)'?/u;
/** In `(* ∘ f)` the star is multiplication. */
const COMMENT = /(?:--|#|\/\/).*|\/\*[^]*?\*\/|\(\*(?!\s*(?:[∘○◦°·.@:)→]|[-=]>|o\s))[^]*?\*\)/u;
const TOKEN = new RegExp(`${NAME.source}|${TEXT.source}|(${COMMENT.source})`, 'gu');

/** Offsets still hold. */
export function withoutComments(text: string): string {
  return text.replace(TOKEN, (token, comment?: string) => (comment ? ' '.repeat(token.length) : token));
}

/** Of a text without comments. Each starts at a `def`, except perhaps the first, and has no space around it. */
export function splitDefinitions(text: string): Span[] {
  const starts = [...text.matchAll(TOKEN)].flatMap(({ 0: token, index }) => (token === 'def' ? index : []));
  return [text.length - text.trimStart().length, ...starts]
    .map((start, index) => ({ start, end: start + text.slice(start, starts[index]).trimEnd().length }))
    .filter(({ start, end }) => start < end);
}
