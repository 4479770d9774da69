import type { Dialect } from '../../syntax/surface.ts';
import { closerOf, tokenize } from '../../syntax/tokens.ts';

/** The keyword that has to follow each of these. */
const AWAITED = new Map(
  Object.entries({ if: 'then', match: 'with', try: 'with', when: '->', fun: '->', while: 'do', for: 'do' }),
);
const ENDINGS = new Map(
  Object.entries({
    in: 'in 0',
    then: 'then 0',
    with: 'with _ -> 0',
    '->': '-> 0',
    do: 'do () done',
    '=': '= 0',
  }),
);

/** The start of an item, with an ending for all that is open in it. */
export function completedAfter(start: string, dialect: Dialect): string {
  const awaited: string[] = [];
  for (const [index, token] of tokenize(start, dialect).entries()) {
    const { text } = token;
    const closes = text === '=' ? awaited.at(-1) === text : awaited.includes(text);
    // The `with` of `{ r with … }` and the `->` of a type close nothing outside their brackets.
    const isInBracket = (text === 'with' || text === '->') && awaited.at(-1) !== text;
    if (closes && !isInBracket) awaited.length = awaited.lastIndexOf(text);
    const startsCase = text === 'function' || (text === 'with' && closes && !isInBracket);
    const mayStartCase = (text === '|' && start.startsWith('let')) || text === 'when';
    if (startsCase || mayStartCase) {
      if (awaited.at(-1) !== '->') awaited.push('->');
      continue;
    }
    const closer = index === 0 && text === 'let' ? undefined : (closerOf(token) ?? AWAITED.get(text));
    if (closer) awaited.push(closer);
    if (text === 'let' || text === 'and') awaited.push('=');
  }
  return [start, ...awaited.reverse().map((closer) => ENDINGS.get(closer) ?? closer)].join(' ');
}
