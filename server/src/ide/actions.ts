import type { Binder } from '../core/language.ts';
import { ItemParser } from '../syntax/parser.ts';
import type { Dialect, Pattern } from '../syntax/surface.ts';
import { tokenize } from '../syntax/tokens.ts';
import { shiftSpan, touches, type Span } from '../text/span.ts';
import type { Document, Item, ItemAnalysis } from '../engine/document.ts';
import { diagnosticsOfItem, type Diagnostic, type Rewrite } from './diagnostics.ts';
import { switchesIn } from './switch-time.ts';
import type { DocumentView } from './view.ts';

export interface Action extends Rewrite {
  /** What it mends, if it is a quick fix. */
  readonly diagnostic?: Diagnostic;
}

/** From its `let` or `and` to its last token. */
interface WrittenBinding extends Span {
  /** Of its name, unless it binds a pattern. */
  readonly name?: Span;
}

/** Only from the current analysis: an outdated one could write something wrong. */
export function actionsIn(view: DocumentView, span: Span): Action[] {
  const { document } = view;
  return view.itemsIn(span).flatMap((item) => {
    const diagnostics = diagnosticsOfItem(item, document.dialect);
    return [
      ...diagnostics.flatMap((diagnostic) =>
        diagnostic.fix && touches(diagnostic.span, span) ? { ...diagnostic.fix, diagnostic } : [],
      ),
      ...switchesIn(item, span, document.dialect).map(({ mends, ...rewrite }) => ({
        ...rewrite,
        diagnostic: diagnostics.find(
          ({ code, span }) => code === 'binding-time' && span.start === mends?.start,
        ),
      })),
      ...budgetsIn(document, item, span),
    ];
  });
}

function budgetsIn({ text, dialect, metric }: Document, item: Item, span: Span): Action[] {
  const { group, types, costs } = item.analysis;
  return (group?.definitions ?? []).flatMap(({ binder, attributes }) => {
    const isDeclared = attributes.some(({ name }) => name === 'atmost' || name === 'atmost.assume');
    if (isDeclared || binder.synthetic || types?.ofBinder(binder).kind !== 'arrow') return [];
    const report = costs?.reports.get(binder);
    const written = report?.standing === 'settled' ? bindingOf(binder, item.analysis, dialect) : undefined;
    const binding = written && shiftSpan(written, item.span.start);
    if (!report || !binding || !touches(binding, span)) return [];
    return {
      title: `Give ${binder.name} a budget of ${report.order.pretty} (${metric})`,
      span: { start: binding.end, end: binding.end },
      text: `${separatorAfter(text, binding)}[@@atmost "${report.order.plain}"]`,
    };
  });
}

/** A binding of several lines gets its attribute on a line of its own, under the keyword. */
function separatorAfter(text: string, { start, end }: Span): string {
  const newline = /\r\n?|\n/.exec(text.slice(start, end))?.[0];
  if (!newline) return ' ';
  const lineStart = Math.max(text.lastIndexOf('\n', start), text.lastIndexOf('\r', start)) + 1;
  return newline + (/^[ \t]*/.exec(text.slice(lineStart, start))?.[0] ?? '');
}

/** Editors ask at every move of the cursor. */
const writtenBindings = new WeakMap<ItemAnalysis, readonly WrittenBinding[]>();

function bindingOf({ span }: Binder, analysis: ItemAnalysis, dialect: Dialect): Span | undefined {
  const bindings = writtenBindings.get(analysis) ?? findBindings(analysis.text, dialect);
  writtenBindings.set(analysis, bindings);
  return bindings.find(({ name }) => name && touches(name, span));
}

/** By tokens, since the span of a value leaves out its brackets and attributes. */
function findBindings(text: string, dialect: Dialect): WrittenBinding[] {
  const parsed = new ItemParser(dialect).parse(text);
  if (parsed.kind !== 'parsed' || parsed.item.kind !== 'let') return [];
  const { bindings } = parsed.item;
  const tokens = tokenize(text, dialect).filter((token) => token.text !== ';;');
  const keywords = bindings.map(({ pattern }) =>
    tokens.findLastIndex(({ text, end }) => (text === 'let' || text === 'and') && end <= pattern.span.start),
  );
  return bindings.flatMap(({ pattern }, index) => {
    const [first, last] = [tokens[keywords[index] ?? -1], tokens[(keywords[index + 1] ?? tokens.length) - 1]];
    return first && last ? { start: first.start, end: last.end, name: nameIn(pattern) } : [];
  });
}

function nameIn(pattern: Pattern): Span | undefined {
  if (pattern.kind === 'annotated' || pattern.kind === 'attributed') return nameIn(pattern.body);
  return pattern.kind === 'variable' ? pattern.span : undefined;
}
