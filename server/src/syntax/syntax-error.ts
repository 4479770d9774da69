import type { FailedMatchResult } from 'ohm-js';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import { explainPasted, foundMessage } from './pasted.ts';
import type { Dialect } from './surface.ts';
import { closerOf, tokenize, type Token } from './tokens.ts';

/** Says in plain words why an item did not parse. Call it before the Matcher's next edit. */
export function explainFailure(result: FailedMatchResult, text: string, dialect: Dialect): Problem {
  const position = result.getRightmostFailurePosition();
  const tokens = tokenize(text, dialect);
  const stop = tokens.findIndex(({ end }) => end > position);
  const index = stop < 0 ? tokens.length : stop;
  const found = tokens[index];
  const unclosed = tokens.slice(0, index + 1).find(({ kind }) => kind === 'unclosed');
  if (unclosed) return explainUnclosed(unclosed);
  if (found?.kind === 'stray') return explainStray(found, text, tokens.slice(index + 1));
  return explainUnexpected(tokens.slice(0, index), found, expectations(result));
}

/** The terminals, and the descriptions of rules, that could have come next. */
export function expectations(result: FailedMatchResult): ReadonlySet<string> {
  // Ohm documents this method, but leaves it out of its typings.
  const failures = (
    result as unknown as { getRightmostFailures(): { getText(): string }[] }
  ).getRightmostFailures();
  return new Set(failures.map((failure) => failure.getText()));
}

function explainUnexpected(
  before: Token[],
  found: Token | undefined,
  expected: ReadonlySet<string>,
): Problem {
  const previous = before.at(-1);
  const span = spanOf(found ?? previous);
  const ending = found ? `, but found ${quote(found)}.` : '.';
  const keywordHint =
    found?.kind === 'keyword' &&
    expected.has('_') &&
    previous &&
    ['let', 'rec', 'fun'].includes(previous.text)
      ? `${quote(found)} is a keyword, so it cannot be a name.`
      : undefined;

  const mayEnd = expected.has('end of input');
  const punctuation = PUNCTUATION.find((text) => expected.has(text));
  const phrase = PHRASES.find(([sign]) => expected.has(sign))?.[1];
  // `let f x` may go on with a pattern, and `f x` with a name, but neither has to.
  const needsPhrase = phrase && !mayEnd && (!punctuation || (previous && !endsOperand(previous)));
  if (needsPhrase && previous) {
    const wanted = previous.text === 'rec' ? 'a name' : phrase;
    return syntax(`Expected ${wanted} after ${quote(previous)}${ending}`, span, keywordHint);
  }
  if (mayEnd || !punctuation) {
    if (found) return syntax(`Did not expect ${quote(found)} here.`, span, HINTS.get(found.text));
    return syntax('This definition is not finished.', span);
  }
  const opener = openerOf(punctuation, before);
  if (!opener)
    return syntax(`Expected \`${punctuation}\`${previous ? ` after ${quote(previous)}` : ''}${ending}`, span);
  if (!found) return syntax(`This ${quote(opener)} has no \`${punctuation}\`.`, spanOf(opener));
  return {
    ...syntax(
      `Expected \`${punctuation}\`${ending}`,
      span,
      punctuation === 'then' ? undefined : HINTS.get(found.text),
    ),
    related: [{ span: spanOf(opener), label: `to go with this ${quote(opener)}` }],
  };
}

/** Each kind of phrase, by something that only it can start with. */
const PHRASES = [
  ['if', 'an expression'],
  ['nonrec', 'the name of a type'],
  ['a type variable', 'a type'],
  ['rec', 'a name'],
  ['_', 'a pattern'],
  ['a constructor', 'a constructor'],
  ['a name', 'a name'],
  ['a module', 'a module'],
] as const;

/** What must come sooner or later, as opposed to what only may. */
const PUNCTUATION = [')', ']', '|]', '}', 'end', 'done', 'then', 'do', 'to', 'with', 'in', '=', '->', '.'];

const HINTS: ReadonlyMap<string, string> = new Map([
  ['else', 'An `if` ends at a `;`. Put several steps between `begin` and `end`.'],
  ['fun', 'A function that is an argument needs brackets around it.'],
  ['function', 'A function that is an argument needs brackets around it.'],
  ['λ', 'A function that is an argument needs brackets around it.'],
  ['\\', 'A function that is an argument needs brackets around it.'],
  ['if', 'An `if` that is an argument needs brackets around it.'],
  ['match', 'A `match` that is an argument needs brackets around it.'],
]);

function endsOperand(token: Token): boolean {
  return (
    (token.kind !== 'keyword' && token.kind !== 'symbol') ||
    /^([)\]}_]|\|\]|end|done|true|false)$/.test(token.text)
  );
}

function openerOf(closer: string, before: readonly Token[]): Token | undefined {
  const keywords = { then: ['if'], with: ['match', 'try'], do: ['for', 'while'] }[closer];
  const open: Token[] = [];
  for (const token of before) {
    if (keywords?.includes(token.text) || closerOf(token) === closer) open.push(token);
    else if (token.text === closer) open.pop();
  }
  return open.at(-1);
}

function explainUnclosed({ text, start }: Token): Problem {
  if (!text.startsWith('(*')) return syntax('This string is never closed.', { start, end: start + 1 });
  const hint = text.startsWith('(*)')
    ? 'Write the operator with spaces: `( * )`.'
    : text.includes('"')
      ? 'Quotes must come in pairs, even in a comment.'
      : undefined;
  return syntax('This comment is never closed.', { start, end: start + 2 }, hint);
}

function explainStray(token: Token, text: string, after: readonly Token[]): Problem {
  const strays = after.filter(({ kind }) => kind === 'stray');
  const pasted = explainPasted(text, spanOf(token), 'OCaml', strays);
  if (pasted) return pasted;
  const isLambda = token.text === 'λ' || token.text === '\\';
  const hint = isLambda ? 'Write `fun x -> …`, or name the file `.atm`.' : undefined;
  return syntax(foundMessage(isLambda ? 'a lambda' : quote(token), token.text, 'OCaml'), spanOf(token), hint);
}

function syntax(message: string, span: Span, hint?: string): Problem {
  return { code: 'syntax', message, span, ...(hint && { hint }) };
}

function spanOf(token: Token | undefined): Span {
  return { start: token?.start ?? 0, end: token?.end ?? 0 };
}

function quote(token: Token): string {
  return token.kind === 'string' ? 'a string' : `\`${token.text}\``;
}
