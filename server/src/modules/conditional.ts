// Marks the items of a text that goes through cppo: which branches each is in, and which cannot be known.
import type { Preprocessed } from '../syntax/cppo.ts';
import type * as Surface from '../syntax/surface.ts';
import { contains, shiftSpan, touches, type Span } from '../text/span.ts';
import type { ModuleSource, Placed, PlainSource } from './sources.ts';

const CONSTRUCT = "cppo's conditions and macros";

/** `items` were cut from the preprocessed text, from the offset `base` on. */
export function withBranches(
  items: readonly Placed[],
  cppo: Preprocessed,
  original: string,
  base = 0,
): Placed[] {
  return items.map(({ start, source }) => {
    const span = { start: base + start, end: base + start + source.text.length };
    const undecided = cppo.undecided
      .filter((each) => touches(each, span))
      .map((each) => shiftSpan(each, -span.start));
    const branches = cppo.branchesAt(span.start);
    if (source.kind === 'module') {
      const bodies = source.bodies.map((body) => ({
        ...body,
        items: withBranches(body.items, cppo, original, span.start),
      }));
      return { start, branches, source: { ...source, bodies, ...headerInDoubt(source, undecided) } };
    }
    const written = original.slice(span.start, span.end);
    return {
      start,
      branches,
      source: undecided.length > 0 ? unknownIn(source, undecided, written, cppo.directives) : source,
    };
  });
}

/** A module is skipped if what is undecided is not all inside its structures. */
function headerInDoubt(
  { text, dialect, bodies }: ModuleSource,
  undecided: readonly Span[],
): Partial<ModuleSource> {
  let growth = 0;
  const insides = bodies.map(({ at, length }) => {
    const start = at + growth;
    growth += length - 1;
    return { start, end: start + length };
  });
  const span = undecided.find((each) => !insides.some((inside) => contains(inside, each)));
  if (!span) return {};
  const message = `This module depends on ${CONSTRUCT}, which Atmost does not decide.`;
  const problem = { code: 'unsupported', message, span: clipped(span, text) } as const;
  return { parse: () => ({ kind: 'failed', dialect, text, problem }) };
}

/** Each definition that has an undecided part keeps its parameters, and its body becomes an unknown. */
function unknownIn(
  source: PlainSource,
  undecided: readonly Span[],
  text: string,
  directives: string,
): PlainSource {
  const replaced = (body: Surface.Expression, span: Span): Surface.Expression => {
    if (body.kind === 'fun') return { ...body, body: replaced(body.body, span) };
    if (body.kind === 'function') {
      const pattern: Surface.Pattern = { kind: 'any', span };
      return { ...body, cases: [{ pattern, guard: undefined, body: unknown(span) }] };
    }
    return unknown(span);
  };
  const unknown = (span: Span): Surface.Expression => ({
    kind: 'extension',
    name: 'cppo',
    construct: CONSTRUCT,
    payload: `${text}\n${directives}`,
    span: clipped(span, text),
  });
  const inItem = (item: Surface.Item): Surface.Item => {
    if (item.kind === 'expression') return { ...item, expression: unknown(undecided[0]!) };
    if (item.kind !== 'let') return item;
    const bindings = item.bindings.map((binding, index) => {
      const end = item.bindings[index + 1]?.pattern.span.start ?? Infinity;
      const span = undecided.find((each) =>
        touches(each, { start: index && binding.pattern.span.start, end }),
      );
      return span ? { ...binding, value: replaced(binding.value, span) } : binding;
    });
    return { ...item, bindings };
  };
  let parsed: Surface.ParsedItem | undefined;
  const parse = (): Surface.ParsedItem => {
    const first = source.parse();
    return first.kind === 'parsed' ? { ...first, text, item: inItem(first.item) } : { ...first, text };
  };
  return {
    kind: 'plain',
    dialect: source.dialect,
    text,
    names: () => source.names(),
    parse: () => (parsed ??= parse()),
  };
}

function clipped({ start, end }: Span, text: string): Span {
  return { start: Math.max(start, 0), end: Math.min(end, text.length) };
}
