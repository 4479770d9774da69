// The outline and the folds of a file. They come of its tokens, so broken text has them too.
import { outlineModule, outlineSkipped } from '../../core/outline.ts';
import { closerOf, isCloser, tokenize, type Token } from '../../syntax/tokens.ts';
import { mayBeInterrupted } from '../../text/interruption.ts';
import { contains, shiftSpan, type Span } from '../../text/span.ts';
import type { Placed, Source } from '../../modules/sources.ts';
import type { Space } from './names.ts';

export interface Heading {
  readonly name: string;
  readonly kind: Space | 'function';
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly Heading[];
}

export interface Fold extends Span {
  readonly isComment?: true;
}

/** An edit leaves the sources of other items as they are. */
const headings = new WeakMap<Source, readonly Heading[]>();
const folds = new WeakMap<Source, readonly Fold[]>();

export function outlineOf(items: readonly Placed[]): Heading[] {
  return items.flatMap(({ start, source }) =>
    kept(headings, source, headingsOf).map((each) => shifted(each, start)),
  );
}

export function foldsOf(items: readonly Placed[], text: string): Fold[] {
  const spans = items.map(({ start, source }) => ({ start, end: start + source.text.length }));
  const inner = items.flatMap(({ start, source }) =>
    kept(folds, source, foldsIn).map((fold) => ({ ...fold, ...shiftSpan(fold, start) })),
  );
  return [...inner, ...commentsBetween(spans, text)];
}

function kept<Result>(
  cache: WeakMap<Source, Result>,
  source: Source,
  make: (source: Source) => Result,
): Result {
  if (!cache.has(source)) {
    mayBeInterrupted();
    cache.set(source, make(source));
  }
  return cache.get(source)!;
}

function shifted(heading: Heading, by: number): Heading {
  const { span, nameSpan, children } = heading;
  return {
    ...heading,
    span: shiftSpan(span, by),
    nameSpan: shiftSpan(nameSpan, by),
    children: children.map((child) => shifted(child, by)),
  };
}

function headingsOf(source: Source): Heading[] {
  const { text, dialect } = source;
  const tokens = tokenize(text, dialect);
  const named = (kind: Heading['kind'], { text: name, start, end }: Token): Heading => {
    const span = { start, end };
    return { name, kind, span, nameSpan: span, children: [] };
  };
  const first = (kind: Space, names: readonly string[], isAt: (index: number) => boolean): Heading[] =>
    tokens.flatMap((token, index) => (names.includes(token.text) && isAt(index) ? named(kind, token) : []));
  const follows = (index: number, ...words: string[]): boolean =>
    words.includes(tokens[index - 1]?.text ?? '');

  if (source.kind === 'module') {
    const children = source.bodies.flatMap(({ items }) => outlineOf(items));
    const { role, space, names } = outlineModule(text, dialect);
    if (role !== 'defines') return children;
    const own = names.flatMap((name) => first(space, [name], () => true).slice(0, 1));
    return spread(own, children, tokens);
  }
  const names = source.names();
  if (tokens[0]?.text === 'exception')
    return spread(
      first('constructors', names.constructors, (at) => at === 1),
      [],
      tokens,
    );
  if (tokens[0]?.text === 'type') {
    const isHead = (index: number): boolean =>
      ['=', 'and', '[@@', undefined].includes(tokens[index + 1]?.text);
    const types = names.types.flatMap((name) =>
      first('types', [name], (at) => isHead(at) && !follows(at, "'", 'of', '*', '=', '->', ':')).slice(0, 1),
    );
    const parts = [
      ...first(
        'constructors',
        names.constructors,
        (at) => follows(at, '=', '|', '+=', 'private') && tokens[at + 1]?.text !== '.',
      ),
      ...first('fields', names.fields, (at) => follows(at, '{', ';', 'mutable')),
    ];
    return types.length > 0 ? spread(types, parts, tokens) : parts;
  }
  const values = outlineSkipped(text, dialect).binders.map(({ name, span }) => {
    const at = tokens.findIndex(({ start }) => start >= span.end);
    const [next = '', then = ''] = tokens
      .slice(tokens[at]?.text === ')' ? at + 1 : at)
      .map((token) => token.text);
    const isFunction =
      next === '=' ? ['fun', 'function', 'fix', 'λ', '\\'].includes(then) : /^[\w(~?{[]/.test(next);
    return named(isFunction ? 'function' : 'values', { kind: 'name', text: name, ...span });
  });
  return spread(values, [], tokens);
}

/** Shares an item out among its definitions, at the `and`s between them. */
function spread(own: readonly Heading[], children: readonly Heading[], tokens: readonly Token[]): Heading[] {
  const starts = own.map(({ span }, index) => {
    if (index === 0) return 0;
    const previous = own[index - 1]!.span.end;
    const and = tokens.findLast(
      ({ text, start }) => text === 'and' && previous <= start && start < span.start,
    );
    return (and ?? span).start;
  });
  return own.map((heading, index) => {
    const limit = starts[index + 1] ?? Infinity;
    const end = Math.max(heading.span.end, tokens.findLast((token) => token.end <= limit)?.end ?? 0);
    const span = { start: starts[index]!, end };
    return { ...heading, span, children: children.filter((child) => contains(span, child.span)) };
  });
}

/** The item or its definitions, its comments, and what is in brackets, without the line of a closing one. */
function foldsIn(source: Source): Fold[] {
  const { text, dialect } = source;
  const tokens = tokenize(text, dialect);
  const flat = (all: readonly Heading[]): Span[] =>
    all.flatMap(({ span, children }) => [span, ...flat(children)]);
  const definitions = flat(kept(headings, source, headingsOf));
  const found: Fold[] = [...definitions, { start: 0, end: text.length }, ...commentsBetween(tokens, text)];
  const opened: { start: number; closer: string }[] = [];
  tokens.forEach((token, index) => {
    const closer = closerOf(token);
    if (closer) return void opened.push({ start: token.start, closer });
    // The `let`s of a structure have no `in`.
    if (isCloser(token)) while (token.text !== 'in' && opened.at(-1)?.closer === 'in') opened.pop();
    if (opened.at(-1)?.closer === token.text)
      found.push({ start: opened.pop()!.start, end: tokens[index - 1]!.end });
  });
  return found.filter(({ start, end }) => /[\r\n]/.test(text.slice(start, end)));
}

/** All that is between pieces of code is blanks, comments and `;;`. */
function commentsBetween(code: readonly Span[], text: string): Fold[] {
  return [...code, { start: text.length }].flatMap(({ start: to }, index): Fold[] => {
    const from = code[index - 1]?.end ?? 0;
    const gap = text.slice(from, to);
    const start = gap.indexOf('(*');
    return start < 0 ? [] : [{ start: from + start, end: from + gap.lastIndexOf('*)') + 2, isComment: true }];
  });
}
