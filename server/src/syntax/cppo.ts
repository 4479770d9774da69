// Reads cppo's directives without deciding any condition, and blanks them so that every offset stays.
import type { Span } from '../text/span.ts';
import { scanItems, scanStructures } from './scanner.ts';
import { tokenize } from './tokens.ts';

/** Which branch of each `#if` around it a place is in. An `#if` is known by where it starts. */
export type Branches = ReadonlyMap<number, number>;

export interface Preprocessed {
  /** It has every branch where these are whole items, and otherwise the first. */
  readonly text: string;
  /** The text of all the directives. */
  readonly directives: string;
  /** Parts of items that depend on a condition or a macro. */
  readonly undecided: readonly Span[];
  branchesAt(offset: number): Branches;
}

interface Directive extends Span {
  readonly word: string;
}

interface Conditional extends Span {
  /** The `#if`, and each `#elif`, `#else` and `#endif`. */
  readonly lines: Directive[];
  end: number;
}

const SIGN_OF_CPPO =
  /^(?:[ \t]*#[ \t]*(?:if|ifdef|ifndef|include)|#[ \t]*(?:define|def)|[ \t]*\[%%if\w*)(?![\w'])/m;
const DIRECTIVE =
  /^([ \t]*)#[ \t]*(if|ifdef|ifndef|elif|else|endif|include|define|undef|def|enddef|scope|endscope|error|warning)(?![\w'])(?:\\\r?\n|.)*/gm;
/** The same conditions, as ppx_optcomp writes them. */
const EXTENSION = /^([ \t]*)\[%%(if|ifdef|ifndef|elif|elifdef|elifndef|else|endif)(?![\w'.])[^\]]*\]/gm;
/** No module has this name, so what it includes is unseen. */
const INCLUDED = 'include X__';

/** Nothing, for a text without directives. */
export function preprocess(original: string): Preprocessed | undefined {
  if (!SIGN_OF_CPPO.test(original)) return undefined;
  const tokens = tokenize(original, 'ml');
  const directives = directivesIn(original, new Set(tokens.map(({ start }) => start)));
  if (directives.length === 0) return undefined;
  const includes = directives.filter(
    ({ word, start, end }) => word === 'include' && end - start >= INCLUDED.length,
  );
  const withAll = blanked(original, directives);
  const conditionals = conditionalsOf(directives, original.length);
  const structureAt = structuresIn(withAll);
  const isWhole = ({ lines }: Conditional): boolean =>
    lines.every(
      ({ start }) => structureAt(start) !== undefined && structureAt(start) === structureAt(lines[0]!.start),
    );
  const [whole, partial] = [conditionals.filter(isWhole), conditionals.filter((each) => !isWhole(each))];

  const laterBranches = partial.map(({ lines, end }) => ({ start: lines[1]?.start ?? end, end }));
  let text = blanked(withAll, laterBranches);
  const undecided: Span[] = [...partial];
  for (const include of includes) {
    if (structureAt(include.start) === undefined) undecided.push(include);
    else text = text.slice(0, include.start) + INCLUDED + text.slice(include.start + INCLUDED.length);
  }
  const lines = directives.map(({ start, end }) => original.slice(start, end)).join('\n');
  const macros = new Set([...lines.matchAll(/^#\s*def(?:ine)?\s+([\w']+)/gm)].map(([, name]) => name));
  for (const token of tokens) if (macros.has(token.text) && text[token.start] !== ' ') undecided.push(token);

  function branchesAt(offset: number): Branches {
    const around = whole.filter(({ start, end }) => start <= offset && offset < end);
    // An included file may define any name again, so what precedes it is no more certain than a branch.
    const before = includes.filter(({ start }) => offset < start);
    return new Map([
      ...around.map(
        ({ start, lines }) => [start, lines.findLastIndex((line) => line.start <= offset)] as const,
      ),
      ...before.map(({ start }) => [start, 0] as const),
    ]);
  }
  return { text, directives: lines, undecided, branchesAt };
}

/** One in a string or a comment starts at no token. */
function directivesIn(text: string, tokenStarts: ReadonlySet<number>): Directive[] {
  const directives: Directive[] = [];
  const matches = [...text.matchAll(DIRECTIVE), ...text.matchAll(EXTENSION)].sort(
    (one, other) => one.index - other.index,
  );
  for (const { 0: line, 1: indent = '', 2: word = '', index } of matches) {
    const [start, end, last] = [index + indent.length, index + line.length, directives.at(-1)];
    if (!tokenStarts.has(start)) continue;
    if (word === 'enddef' && last?.word === 'def') directives[directives.length - 1] = { ...last, end };
    else directives.push({ word, start, end });
  }
  return directives;
}

/** One that is never closed runs to the end. */
function conditionalsOf(directives: readonly Directive[], end: number): Conditional[] {
  const [all, open]: [Conditional[], Conditional[]] = [[], []];
  for (const directive of directives) {
    if (directive.word.startsWith('if')) {
      open.push({ start: directive.start, end, lines: [] });
      all.push(open.at(-1)!);
    }
    if (/^(if|el|endif)/.test(directive.word)) open.at(-1)?.lines.push(directive);
    if (directive.word === 'endif' && open.length > 0) open.pop()!.end = directive.end;
  }
  return all;
}

/** For an offset between two items, where their structure starts. */
function structuresIn(text: string, base = 0): (offset: number) => number | undefined {
  const items = scanItems(text, 'ml');
  const inner = new Map<number, ReturnType<typeof structuresIn>>();
  return (offset) => {
    const at = offset - base;
    const item = items.find(({ start, end }) => start < at && at < end);
    if (!item) return base;
    const written = text.slice(item.start, item.end);
    const bodies = /^(module|open|include)(?![\w'])/.test(written) ? scanStructures(written, 'ml') : [];
    const body = bodies.find(({ start, end }) => item.start + start <= at && at < item.start + end);
    if (!body) return undefined;
    const start = base + item.start + body.start;
    if (!inner.has(start)) inner.set(start, structuresIn(written.slice(body.start, body.end), start));
    return inner.get(start)!(offset);
  };
}

function blanked(text: string, spans: readonly Span[]): string {
  let [result, copied] = ['', 0];
  for (const { start, end } of spans.toSorted((one, other) => one.start - other.start)) {
    if (end <= copied) continue;
    const from = Math.max(start, copied);
    result += text.slice(copied, from) + text.slice(from, end).replace(/[^\r\n]/g, ' ');
    copied = end;
  }
  return result + text.slice(copied);
}
