import type { FailedMatchResult } from 'ohm-js';
import { explainPasted } from '../../syntax/pasted.ts';
import { expectations } from '../../syntax/syntax-error.ts';
import type { Problem } from '../../text/problem.ts';

/** What closes or continues something that has begun, in the order in which to name it. */
const WANTED = ['"', 'def', '≡', ';', ',', '>', '≻', ']', ')'];
/** These are no mistakes of pasting in FL. */
const OWN_SIGNS = '→×≤≥≠';

/** `operand` is what the grammar calls the things that can start with a bracket. */
export function syntaxProblem(result: FailedMatchResult, text: string, operand: string): Problem {
  const expected = new Set([...expectations(result)].map((each) => each.replaceAll('`', '')));
  const position = result.getRightmostFailurePosition();
  const [character = ''] = text.slice(position, position + 2);
  const here = { start: position, end: position + character.length };
  const closingQuote = /[“„]/.test(character) ? text.indexOf('”', position) : -1;
  const later = closingQuote < 0 ? [] : [{ start: closingQuote, end: closingQuote + 1 }];
  const pasted = OWN_SIGNS.includes(character) ? undefined : explainPasted(text, here, 'FL', later);
  if (pasted) return pasted;
  const found = /^(?:[\p{L}\d_]{1,30}|\S)/u.exec(text.slice(position))?.[0];
  const last = /(?:[\p{L}\d_]{1,30}|\S)$/u.exec(
    text.slice(Math.max(0, position - 40), position).trimEnd(),
  )?.[0];
  const end = text.slice(0, position).trimEnd().length;
  const span = found
    ? { start: position, end: position + found.length }
    : { start: end - (last?.length ?? 0), end };
  const ending = found ? `, but found \`${found}\`.` : last ? ` after \`${last}\`.` : '.';
  const mayEnd = expected.has('end of input');
  const startsOperand = expected.has('(') && expected.has('a name');
  const signs = WANTED.filter((sign) => expected.has(sign)).map((sign) => `\`${sign}\``);
  const words = [...expected].filter((each) => /^an? /.test(each));
  const others = mayEnd ? 'an operator or the end' : (signs.length > 0 ? signs : words).join(' or ');
  return {
    code: 'syntax',
    message: `Expected ${startsOperand ? operand : others || [...expected].map((each) => `\`${each}\``).join(' or ')}${ending}`,
    span,
    ...(expected.has(':') &&
      /^[\p{L}\d<⟨("']/u.test(found ?? '') && {
        hint: 'Application is written `f:x`, and composition `f ∘ g`.',
      }),
  };
}
