// What comes along when code is pasted from a paper or a web page.
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';

interface Lookalike {
  readonly pattern: RegExp;
  readonly name: string;
  /** What to type in its place, which may be nothing. */
  readonly typed: string;
}

const like = (pattern: RegExp, name: string, typed: string): Lookalike => ({ pattern, name, typed });

/** The first that fits counts. U+0091 to U+0097 are Windows's punctuation, read as Latin-1. */
const LOOKALIKES: readonly Lookalike[] = [
  like(/[\u00A0\u2007\u202F]/, 'a no-break space', ' '),
  like(/(?! )\p{Zs}/u, 'a typographic space', ' '),
  like(/[\u0085\u2028\u2029]/, 'a Unicode line break', '\n'),
  like(/[\u200B-\u200D\u2060]/, 'a zero-width character', ''),
  like(/\uFEFF/, 'a byte-order mark', ''),
  like(/\u00AD/, 'a soft hyphen', ''),
  like(/[“”„″\u0093\u0094]/, 'a curly quote', '"'),
  like(/[‘’′´\u0091\u0092]/, 'a curly quote', "'"),
  like(/[−‐‑‒–—―\u0096\u0097]/, 'a typographic dash', '-'),
  like(/[→⟶]/, 'an arrow', '->'),
  like(/←/, 'an arrow', '<-'),
  like(/[×∗]/, 'a multiplication sign', '*'),
  like(/≤/, 'a comparison sign', '<='),
  like(/≥/, 'a comparison sign', '>='),
  like(/≠/, 'a comparison sign', '<>'),
  like(/∣/, 'a typographic bar', '|'),
  like(/[˜∼]/, 'a typographic tilde', '~'),
  like(/ˆ/, 'a typographic caret', '^'),
  like(/\p{M}/u, 'a combining accent', ''),
  like(/(?![\t-\r])\p{C}/u, 'an invisible character', ''),
];

/** Ligatures, full-width forms and mathematical letters are plain text in another dress. */
function lookalikeOf(character: string): Omit<Lookalike, 'pattern'> | undefined {
  const known = LOOKALIKES.find(({ pattern }) => pattern.test(character));
  const typed = character.normalize('NFKC');
  // A superscript 2 is no digit 2.
  if (known || typed === character || !/^[!-~]+$/.test(typed) || /\p{No}/u.test(character)) return known;
  return { name: /^[a-z]{2,}$/.test(typed) ? 'a ligature' : `a typographic \`${typed}\``, typed };
}

/**
 * For the character at `span`, if it is such a one. The fix also mends those like it among `later`,
 * which are characters outside strings and comments.
 */
export function explainPasted(
  text: string,
  span: Span,
  language: string,
  later: readonly Span[],
): Problem | undefined {
  const character = text.slice(span.start, span.end);
  const found = lookalikeOf(character);
  if (!found) return undefined;
  const { name, typed } = found;
  const shown = { ' ': 'an ordinary space', '\n': 'an ordinary line break' }[typed] ?? `\`${typed}\``;
  const alike = later.filter(({ start, end }) => lookalikeOf(text.slice(start, end))?.typed === typed);
  const kept = alike.map(({ start }, index) => ({ start: (alike[index - 1] ?? span).end, end: start }));
  return {
    code: 'syntax',
    message: foundMessage(name, character, language),
    span,
    hint: typed ? `Replace it with ${shown}.` : 'Delete it.',
    fix: {
      title: typed ? `Replace with ${shown.replaceAll('`', '')}` : `Delete ${name}`,
      span: { start: span.start, end: (alike.at(-1) ?? span).end },
      replacement: [typed, ...kept.flatMap((between) => [between, typed])],
    },
  };
}

export function foundMessage(name: string, character: string, language: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `Found ${name} (U+${code}), which ${language} does not allow here.`;
}
