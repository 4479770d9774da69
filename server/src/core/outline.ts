import type * as Surface from '../syntax/surface.ts';
import { Brackets } from '../syntax/brackets.ts';
import {
  canonical,
  closerOf,
  feedClosedTokens,
  feedTokens,
  isCloser,
  tokenize,
  words,
  type Token,
} from '../syntax/tokens.ts';
import { lowerAttributes } from './attributes.ts';
import type { Attribute, Binder } from './language.ts';
import { valueOfClass } from './objects.ts';
import type { HiddenNames } from './scope.ts';

/**
 * What a skipped item seems to define, read from its tokens alone. Where in doubt it lists too much:
 * to hide a name costs a bound, but to miss one would give a bound for the wrong function.
 */
export function outlineSkipped(
  text: string,
  dialect: Surface.Dialect,
): { binders: Binder[]; attributes: Attribute[]; hides: HiddenNames } {
  const { heads, attributes } = feedTokens(text, dialect, () => new Abridged());
  return {
    binders: valuesOf(heads).map(({ text, start, end }) => ({ name: canonical(text), span: { start, end } })),
    attributes: lowerAttributes(attributesOf(attributes, text)),
    hides: namesOf(heads),
  };
}

/** The same names, for an index of items that are not parsed yet. */
export function namesDefinedBy(text: string, dialect: Surface.Dialect): HiddenNames {
  const first = new Abridged();
  // Without either word, nothing after the first `=` bears on the names.
  const isOneClause = !/\b(and|in)\b/.test(text);
  if (isOneClause && feedClosedTokens(text, dialect, first, 0, () => first.isInBody))
    return namesOf(first.heads);
  return namesOf(feedTokens(text, dialect, () => new Abridged()).heads);
}

export interface ModuleOutline {
  readonly role: 'defines' | 'open' | 'include';
  readonly space: 'modules' | 'signatures';
  readonly names: readonly string[];
  /** All that it could define itself. */
  readonly words: ReadonlySet<string>;
  /** The modules that it could take more names from. */
  readonly paths: readonly (readonly string[])[];
}

/** Of a `module`, `open` or `include` that is skipped. */
export function outlineModule(text: string, dialect: Surface.Dialect): ModuleOutline {
  const tokens = tokenize(text, dialect);
  const keyword = tokens[0]?.text;
  const paths = tokens.flatMap((token, index) => {
    if (token.kind !== 'capitalised' || tokens[index - 1]?.text === '.') return [];
    const path = [token.text];
    for (let at = index + 1; tokens[at]?.text === '.'; at += 2) path.push(tokens[at + 1]?.text ?? '');
    return path.every((name) => /^\p{Lu}/u.test(name)) ? [path] : [];
  });
  return {
    role: keyword === 'open' || keyword === 'include' ? keyword : 'defines',
    space: tokens[1]?.text === 'type' ? 'signatures' : 'modules',
    names: clausesOf(tokens).flatMap(
      ([first, second]) => (first?.text === 'type' ? second : first)?.text ?? [],
    ),
    words: new Set(tokens.map((token) => token.text)),
    paths,
  };
}

/** Keeps only the tokens that an outline reads, since an item may have millions. */
class Abridged {
  /** All but what follows the `=` in each clause of a `let`. */
  readonly heads: Token[] = [];
  /** Those of each `[@@atmost…]`. */
  readonly attributes: Token[] = [];
  isInBody = false;
  private readonly inItem = new Brackets();
  private readonly inAttribute = new Brackets();
  private previous: Token | undefined;

  push(token: Token): void {
    const { previous, inItem, inAttribute } = this;
    const { text } = token;
    const isOutermost = !inItem.isOpen;
    if (previous) inItem.pass(token);
    if (isOutermost && (text === 'and' || text === 'in')) this.isInBody = false;
    if (!this.isInBody) this.heads.push(token);
    if (isOutermost && text === '=' && this.heads[0]?.text === 'let') this.isInBody = true;

    if (!inAttribute.isOpen && previous && startsAttribute(previous, token)) this.keep(previous);
    if (inAttribute.isOpen) this.keep(token);
    this.previous = token;
  }

  private keep(token: Token): void {
    this.attributes.push(token);
    this.inAttribute.pass(token);
  }
}

const NO_NAMES: HiddenNames = { values: [], constructors: [], types: [], fields: [] };

function namesOf(tokens: readonly Token[]): HiddenNames {
  switch (tokens[0]?.text) {
    case 'type':
      return {
        values: [],
        types: clausesOf(tokens).flatMap(typeNameOf),
        constructors: constructorsOf(tokens),
        fields: fieldsOf(tokens),
      };
    case 'class': {
      const isType = tokens[1]?.text === 'type';
      const types = clausesOf(tokens).flatMap(typeNameOf);
      const values = isType
        ? []
        : types.flatMap((name) => [valueOfClass(name, 'new'), valueOfClass(name, 'inherit')]);
      return { ...NO_NAMES, types, values };
    }
    case 'exception':
      return { ...NO_NAMES, constructors: constructorsOf(tokens) };
    default:
      return { ...NO_NAMES, values: valuesOf(tokens).map(({ text }) => canonical(text)) };
  }
}

/** The parts between an item's own `and`s, without the keywords, extension and attributes in front. */
function clausesOf(tokens: readonly Token[]): Token[][] {
  const clauses: Token[][] = [];
  let from = 1;
  for (const index of [...outermost(tokens, 1).filter((at) => tokens[at]?.text === 'and'), tokens.length]) {
    while (from < index) {
      const text = tokens[from]?.text;
      if (text === '%' || (text === '.' && from > 1)) from += 2;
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
  const brackets = new Brackets();
  for (let index = start; index < tokens.length; index++) {
    brackets.pass(tokens[index]!);
    if (!brackets.isOpen) return index + 1;
  }
  return tokens.length;
}

function valuesOf(tokens: readonly Token[]): Token[] {
  const keyword = tokens[0]?.text;
  if (keyword !== 'let' && keyword !== 'external' && keyword !== 'val') return [];
  const isExpression = outermost(tokens, 1).some((index) => tokens[index]?.text === 'in');
  return isExpression ? [] : clausesOf(tokens).flatMap(boundNamesOf);
}

function boundNamesOf(clause: readonly Token[]): Token[] {
  const indexing = indexOperatorOf(clause);
  if (indexing) return [indexing];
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

/** `( .%() )` or `( .%{}<- )`, as one token. */
function indexOperatorOf(clause: readonly Token[]): Token | undefined {
  const [open, first] = clause;
  if (open?.text !== '(' || !first?.text.startsWith('.')) return undefined;
  const parts = clause.slice(1, endOfBracket(clause, 0) - 1);
  return { ...first, text: parts.map(({ text }) => text).join(''), end: parts.at(-1)?.end ?? first.end };
}

function typeNameOf(clause: readonly Token[]): string[] {
  // `type t += …` defines only constructors.
  if (clause.some(({ text }) => text === '+=')) return [];
  const name = clause.find(({ kind }, index) => kind === 'name' && clause[index - 1]?.text !== "'");
  return name ? [canonical(name.text)] : [];
}

function constructorsOf(tokens: readonly Token[]): string[] {
  const names: string[] = [];
  tokens.forEach(({ kind, text }, index) => {
    const after = tokens[index + 1]?.text;
    if (kind === 'capitalised' && tokens[index - 1]?.text !== '`' && after !== '.')
      names.push(canonical(text));
    else if (text === '::' || text === 'true' || text === 'false') names.push(text);
    else if ((text === '[' && after === ']') || (text === '(' && after === ')')) names.push(text + after);
  });
  return names;
}

const BEFORE_FIELD = words('{ ; mutable');

function fieldsOf(tokens: readonly Token[]): string[] {
  return tokens
    .filter(({ kind }, index) => kind === 'name' && BEFORE_FIELD.has(tokens[index - 1]?.text ?? ''))
    .map(({ text }) => canonical(text));
}

function startsAttribute(open: Token, name: Token | undefined): boolean {
  return name?.text === 'atmost' && (open.text === '[@@' || open.text === '[@');
}

function attributesOf(tokens: readonly Token[], text: string): Surface.Attribute[] {
  return tokens.flatMap((open, index) => {
    if (!startsAttribute(open, tokens[index + 1])) return [];
    const span = { start: open.start, end: tokens[endOfBracket(tokens, index) - 1]?.end ?? open.end };
    const [, name = '', payload = ''] =
      /(atmost[\w.]*)([^]*?)\]?$/.exec(text.slice(span.start, span.end)) ?? [];
    return [{ name, payload, span }];
  });
}
