// How deeply OCaml nests, told from its tokens. What this misses, such as `- - - 1`, ends at the end of the stack.
import type { DepthGauge } from './limits.ts';
import { closerOf, isCloser, words, type Token } from './tokens.ts';

/**
 * What is open at a token: a bracket, by its closer, or a part of a construct. A `body` and `cases` reach as far
 * as they can, and an `arrow` is one of a type.
 */
type Level = { readonly closer: string } | Part;
type Part = 'binding' | 'body' | 'test' | 'then' | 'else' | 'subject' | 'cases' | 'parameters' | 'arrow';

const OPENS: ReadonlyMap<string, Part> = new Map([
  ['if', 'test'],
  ['match', 'subject'],
  ['try', 'subject'],
  ['function', 'cases'],
  ['fun', 'parameters'],
  ['λ', 'body'],
  ['\\', 'body'],
]);

/** Each of these ends the nearest part of one kind, with all that is in it, and begins the next. */
const TURNS: ReadonlyMap<string, readonly [from: Part, to: Part]> = new Map([
  ['in', ['binding', 'body']],
  ['and', ['binding', 'binding']],
  ['then', ['test', 'then']],
  ['else', ['then', 'else']],
  ['with', ['subject', 'cases']],
  ['|', ['cases', 'cases']],
] as const);

const ENDED_BY_SEMICOLON: readonly (Level | undefined)[] = ['then', 'else', 'arrow'];
const ENDS_TYPE = words('| = and val type external exception module');

/** For one item, whose own `let` is no level. Nor is the `if` of an `else if`. */
export function depthGauge(): DepthGauge<Token> {
  const open: Level[] = [];
  let previous: Token | undefined;

  /** Looks no further out than the innermost bracket. */
  function turn(from: Part, to: Part): void {
    const index = open.findLastIndex((level) => level === from || typeof level !== 'string');
    if (open[index] === from) open.splice(index, Infinity, to);
  }

  function visit(token: Token): void {
    const { text } = token;
    if (ENDS_TYPE.has(text)) while (open.at(-1) === 'arrow') open.pop();
    if (text === 'if' && previous?.text === 'else' && open.at(-1) === 'else') open.pop();
    const [closer, opens, turns] = [closerOf(token), OPENS.get(text), TURNS.get(text)];
    if (closer) open.push(closer === 'in' ? 'binding' : { closer });
    else if (opens) open.push(opens);
    else if (turns) turn(...turns);
    else if (text === ';') while (ENDED_BY_SEMICOLON.includes(open.at(-1))) open.pop();
    else if (text === '->' && open.at(-1) === 'parameters') turn('parameters', 'body');
    else if (text === '->' && open.at(-1) !== 'cases') open.push('arrow');
    else if (isCloser(token)) {
      const index = open.findLastIndex((level) => typeof level !== 'string' && level.closer === text);
      if (index >= 0) open.length = index;
    }
  }

  return (token) => {
    if (previous || token.text !== 'let') visit(token);
    previous = token;
    return open.length;
  };
}
