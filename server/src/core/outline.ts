import { scanItems } from '../syntax/scanner.ts';
import type * as Surface from '../syntax/surface.ts';
import { closerOf, isCloser, tokenize, type Token } from '../syntax/tokens.ts';
import { lowerAttributes } from './attributes.ts';
import type { Attribute, Binder } from './language.ts';
import type { HiddenNames, Scope } from './scope.ts';

/**
 * What a skipped item seems to define, read from its tokens alone. Where in doubt it lists too much:
 * to hide a name costs a bound, but to miss one would give a bound for the wrong function.
 */
export function outlineSkipped(
  text: string,
  dialect: Surface.Dialect,
  scope: Scope,
): { binders: Binder[]; attributes: Attribute[]; hides: HiddenNames } {
  const tokens = tokenize(text, dialect);
  return {
    binders: valuesOf(tokens).map(({ text: name, start, end }) => ({ name, span: { start, end } })),
    attributes: lowerAttributes(attributesOf(tokens, text)),
    hides: namesOf(tokens, { text, dialect, depth: 0, moduleNamed: (name) => scope.moduleNamed(name) }),
  };
}

interface Context {
  readonly text: string;
  readonly dialect: Surface.Dialect;
  /** How many `struct`s are around the text. */
  readonly depth: number;
  moduleNamed(name: string): HiddenNames | undefined;
}

const DEEPEST_MODULE = 32;
const NO_NAMES: HiddenNames = { values: [], constructors: [], types: [], modules: [] };

function namesOf(tokens: readonly Token[], context: Context): HiddenNames {
  switch (tokens[0]?.text) {
    case 'type':
      return {
        ...NO_NAMES,
        types: clausesOf(tokens).flatMap(typeNameOf),
        constructors: constructorsOf(tokens),
      };
    case 'exception':
      return { ...NO_NAMES, constructors: constructorsOf(tokens) };
    case 'open':
    case 'include':
      return contentsOf(tokens, context);
    case 'module':
      return { ...NO_NAMES, modules: clausesOf(tokens).flatMap((clause) => moduleOf(clause, context)) };
    default:
      return { ...NO_NAMES, values: valuesOf(tokens).map(({ text }) => text) };
  }
}

/** The parts between an item's own `and`s, without the keywords, extension and attributes in front. */
function clausesOf(tokens: readonly Token[]): Token[][] {
  const clauses: Token[][] = [];
  let from = 1;
  for (const index of [...outermost(tokens, 1).filter((at) => tokens[at]?.text === 'and'), tokens.length]) {
    while (from < index) {
      const text = tokens[from]?.text;
      if (text === '%') from += 2;
      else if (text === '[@') from = endOfBracket(tokens, from);
      else if (text === 'rec' || text === 'nonrec') from++;
      else break;
    }
    clauses.push(tokens.slice(from, index));
    from = index + 1;
  }
  return clauses;
}

/** The indices of the tokens outside every bracket and inner `let`, with those that open one. */
function outermost(tokens: readonly Token[], from = 0): number[] {
  const indices: number[] = [];
  for (let index = from; index < tokens.length; index = endOfBracket(tokens, index)) indices.push(index);
  return indices;
}

/** The index after the bracket that opens at `start`, or after that token if it opens none. */
function endOfBracket(tokens: readonly Token[], start: number): number {
  const awaited: string[] = [];
  let index = start;
  do {
    const token = tokens[index++];
    if (!token) break;
    const closer = closerOf(token);
    if (closer) awaited.push(closer);
    else if (isCloser(token)) {
      // The `let`s of a `struct` have no `in`.
      while (token.text !== 'in' && awaited.at(-1) === 'in') awaited.pop();
      if (awaited.at(-1) === token.text) awaited.pop();
    }
  } while (awaited.length > 0);
  return Math.min(index, tokens.length);
}

function valuesOf(tokens: readonly Token[]): Token[] {
  const keyword = tokens[0]?.text;
  if (keyword !== 'let' && keyword !== 'external') return [];
  const isExpression = outermost(tokens, 1).some((index) => tokens[index]?.text === 'in');
  return isExpression ? [] : clausesOf(tokens).flatMap(boundNamesOf);
}

function boundNamesOf(clause: readonly Token[]): Token[] {
  const [first, second] = clause;
  const single = first?.kind === 'name' ? first : operatorAt(clause, 0);
  const next = (first === single ? second : clause[3])?.text ?? '';
  if (single && ![',', '::', '|', 'as'].includes(next)) return [single];

  const end = outermost(clause).find((index) => clause[index]?.text === '=');
  const names: Token[] = [];
  let depth = 0;
  let depthOfType = Infinity;
  clause.slice(0, end).forEach((token, index) => {
    if (closerOf(token)) depth++;
    else if (isCloser(token) && --depth < depthOfType) depthOfType = Infinity;
    else if (token.text === ':') depthOfType = Math.min(depth, depthOfType);
    const name = token.kind === 'name' ? token : operatorAt(clause, index);
    if (name && depthOfType === Infinity && clause[index - 1]?.text !== '[@') names.push(name);
  });
  return names;
}

/** The `+` of `( + )`. */
function operatorAt(tokens: readonly Token[], index: number): Token | undefined {
  const operator = tokens[index + 1];
  if (!operator || tokens[index]?.text !== '(' || tokens[index + 2]?.text !== ')') return undefined;
  return /^([!$%&*+\-/:<=>?@^|~#]|(let|and)\W|(mod|land|lor|lxor|lsl|lsr|asr|or)$)/.test(operator.text)
    ? operator
    : undefined;
}

function typeNameOf(clause: readonly Token[]): string[] {
  // `type t += …` defines only constructors.
  if (clause.some(({ text }) => text === '+=')) return [];
  const name = clause.find(({ kind }, index) => kind === 'name' && clause[index - 1]?.text !== "'");
  return name ? [name.text] : [];
}

function constructorsOf(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ kind, text }, index) => {
    const [before, after] = [tokens[index - 1]?.text ?? '', tokens[index + 1]?.text ?? ''];
    if (kind === 'capitalised') return before === '`' || after === '.' ? [] : [text];
    if (text === '::' || text === 'true' || text === 'false') return [text];
    return ['[]', '()'].includes(text + after) ? [text + after] : [];
  });
}

function moduleOf([name, ...body]: readonly Token[], context: Context): HiddenNames['modules'] {
  return name?.kind === 'capitalised' ? [{ name: name.text, contents: contentsOf(body, context) }] : [];
}

/** What a module expression may hold: all that its `struct`s define, and all of each module that it names. */
function contentsOf(tokens: readonly Token[], context: Context): HiddenNames {
  const found: HiddenNames[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.text === 'struct' && context.depth < DEEPEST_MODULE) {
      index = endOfBracket(tokens, index) - 1;
      found.push(namesOfStructure(context.text.slice(token.end, tokens[index]?.end), context));
    } else if (token.kind === 'capitalised') {
      let contents = context.moduleNamed(token.text);
      for (; tokens[index + 1]?.text === '.'; index += 2)
        contents = memberOf(contents, tokens[index + 2]?.text);
      if (contents) found.push(contents);
    }
  }
  return union(found);
}

function namesOfStructure(text: string, outer: Context): HiddenNames {
  const found: HiddenNames[] = [];
  const modules = new Map<string, HiddenNames>();
  const moduleNamed = (name: string): HiddenNames | undefined => modules.get(name) ?? outer.moduleNamed(name);
  for (const { start, end } of scanItems(text, outer.dialect)) {
    const item = text.slice(start, end);
    const context = { text: item, dialect: outer.dialect, depth: outer.depth + 1, moduleNamed };
    const names = namesOf(tokenize(item, outer.dialect), context);
    for (const { name, contents } of names.modules) modules.set(name, contents);
    found.push(names);
  }
  return union(found);
}

function memberOf(module: HiddenNames | undefined, member: string | undefined): HiddenNames | undefined {
  return module?.modules.findLast(({ name }) => name === member)?.contents;
}

function union(all: readonly HiddenNames[]): HiddenNames {
  return {
    values: [...new Set(all.flatMap(({ values }) => values))],
    constructors: [...new Set(all.flatMap(({ constructors }) => constructors))],
    types: [...new Set(all.flatMap(({ types }) => types))],
    modules: [...new Set(all.flatMap(({ modules }) => modules))],
  };
}

function attributesOf(tokens: readonly Token[], text: string): Surface.Attribute[] {
  return tokens.flatMap((open, index) => {
    if ((open.text !== '[@@' && open.text !== '[@') || tokens[index + 1]?.text !== 'atmost') return [];
    const span = { start: open.start, end: tokens[endOfBracket(tokens, index) - 1]?.end ?? open.end };
    const [, name = '', payload = ''] =
      /(atmost[\w.]*)([^]*?)\]?$/.exec(text.slice(span.start, span.end)) ?? [];
    return [{ name, payload, span }];
  });
}
