// What is declined before Ohm runs, in all three languages. docs/limits.md states these numbers.
import type { Problem } from '../text/problem.ts';
import { firstWordOf } from './overflow.ts';

/** Bytes on disk, and UTF-16 units in an editor. */
export const LARGEST_FILE = 5_000_000;
export const DEEPEST_NESTING = 2_000;
/** Ohm's table takes kilobytes for each token, and hundreds of bytes for each character of a string or comment. */
export const MOST_TOKENS = 80_000;
export const LONGEST_ITEM = 500_000;

/** How a language nests. It is shown each token of an item in turn, and says how deep that one is. */
export type DepthGauge<Token> = (token: Token) => number;

export function isTooLarge(file: string): boolean {
  return file.length > LARGEST_FILE;
}

export function fileTooLarge(file: string): Problem {
  const { index = 0, 0: word = '' } = /\S{1,20}/.exec(file.slice(0, 100)) ?? {};
  return {
    code: 'limit',
    message: `This file is larger than ${LARGEST_FILE / 1e6} MB, which is too large to analyse.`,
    span: { start: index, end: index + word.length },
    hint: 'Split it into smaller files.',
  };
}

/** Why an item is not to be parsed, if it is not. */
export function exceededLimit<Token>(
  text: string,
  tokenize: () => readonly Token[],
  depthAt: DepthGauge<Token>,
): Problem | undefined {
  // Each level takes a character, so nearly every item is passed at once.
  if (text.length <= DEEPEST_NESTING) return undefined;
  if (text.length > LONGEST_ITEM) return limit(`has more than ${count(LONGEST_ITEM)} characters`, text);
  const tokens = tokenize();
  const deep = tokens.slice(0, MOST_TOKENS).find((token) => depthAt(token) > DEEPEST_NESTING);
  if (deep) return limit(`is nested more than ${count(DEEPEST_NESTING)} deep`, text);
  return tokens.length > MOST_TOKENS ? limit(`has more than ${count(MOST_TOKENS)} tokens`, text) : undefined;
}

function limit(excess: string, text: string): Problem {
  return {
    code: 'limit',
    message: `This definition ${excess}, which is too much to analyse.`,
    span: firstWordOf(text),
    hint: 'Move some of it into definitions of its own.',
  };
}

function count(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}
