import type { Binder, Group } from '../core/language.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import { operatorToken } from '../staging/token.ts';
import type { Span } from '../text/span.ts';
import type { Item } from '../engine/document.ts';
import { describeTime, hasStaticInput, labelOf } from './describe-time.ts';
import { place, type Stretch } from './last-good.ts';
import { expressionsOf, namesBoundBy } from './names.ts';
import { paragraph, type Block } from './rich-text.ts';
import type { DocumentView } from './view.ts';

export const HINT_MODES = ['all', 'marked', 'off'] as const;
export type HintMode = (typeof HINT_MODES)[number];

export interface Hint {
  readonly offset: number;
  /** Whether it stands before or after the code that it is about. */
  readonly side: 'before' | 'after';
  readonly label: string;
  /** Missing unless asked for. */
  readonly tooltip?: readonly Block[];
}

/** Following a chain of causes is work, and most tooltips are never seen. */
interface LazyHint extends Omit<Hint, 'tooltip'> {
  readonly explain: () => Block[];
}

/** Binding times and lifts within the span, in source order. */
export function inlayHints(view: DocumentView, span: Span, mode: HintMode, withTooltips = true): Hint[] {
  if (mode === 'off') return [];
  const hints = view
    .itemsIn(span)
    .flatMap((item) =>
      view.stretchesOf(item, 'staging').flatMap((stretch) => hintsIn(view, item, stretch, mode)),
    )
    .filter(({ offset }) => offset >= span.start && offset <= span.end);
  return distinct(hints, ({ offset, side }) => `${offset} ${side}`)
    .sort((a, b) => a.offset - b.offset)
    .map(({ explain, ...hint }) => (withTooltips ? { ...hint, tooltip: explain() } : hint));
}

/** The operators to underline: the dynamic ones of definitions that have marks. */
export function dynamicOperators(view: DocumentView): Span[] {
  const spans = view.document.items
    .flatMap((item) => view.stretchesOf(item, 'staging'))
    .filter(({ analysis }) => analysis.mayHaveMarks)
    .flatMap((stretch) =>
      stagingsOf(stretch)
        .filter(({ marked }) => marked)
        .flatMap(({ dynamicOperators }) =>
          dynamicOperators.flatMap(
            (operator) => place(stretch, operatorToken(stretch.analysis.text, operator)) ?? [],
          ),
        ),
    );
  return distinct(spans, ({ start, end }) => `${start} ${end}`);
}

function hintsIn(view: DocumentView, item: Item, stretch: Stretch, mode: HintMode): LazyHint[] {
  const { group } = stretch.analysis;
  const shown = stagingsOf(stretch).filter((staging) =>
    mode === 'all' ? hasStaticInput(staging) : staging.marked,
  );
  if (!group || shown.length === 0) return [];
  const hinted = hintedNames(group);
  return shown.flatMap(({ binders, lifts }) => [
    ...[...binders].flatMap(([binder, time]): LazyHint[] => {
      const name = hinted.has(binder) && place(stretch, binder.span);
      if (!name) return [];
      const explain = (): Block[] =>
        describeTime(binder, time, (span) => view.placeOf(item, stretch.analysis, span));
      return [{ offset: endOfName(view.document.text, name), side: 'after', label: labelOf(time), explain }];
    }),
    ...lifts.flatMap((lifted) => {
      const head = place(stretch, { start: lifted.start, end: lifted.start + 1 });
      return head ? liftHint(head.start, stretch.analysis.text.slice(lifted.start, lifted.end)) : [];
    }),
  ]);
}

function stagingsOf({ analysis }: Stretch): DefinitionStaging[] {
  return [...(analysis.staging?.definitions.values() ?? [])];
}

function hintedNames(group: Group): Set<Binder> {
  return new Set(expressionsOf(group).flatMap(namesBoundBy));
}

/** A name that is being lengthened keeps its hint at its end. */
function endOfName(text: string, name: Span): number {
  const word = /[\w']*/y;
  word.lastIndex = name.start;
  word.test(text);
  return Math.max(name.end, word.lastIndex);
}

const LONGEST_QUOTATION = 40;

function liftHint(offset: number, code: string): LazyHint {
  const what = code.length <= LONGEST_QUOTATION && !/[`\r\n]/.test(code) ? `\`${code}\`` : 'This value';
  const explanation = `${what} is known early but needed late, so it becomes a constant of the code that remains.`;
  return {
    offset,
    side: 'before',
    label: 'lift',
    explain: () => [paragraph('', 'Lift'), paragraph(explanation)],
  };
}

/** Lowering may copy code, as for `let a, b = e`; the user wrote it once. */
function distinct<Element>(elements: readonly Element[], keyOf: (element: Element) => string): Element[] {
  return [...new Map(elements.map((element) => [keyOf(element), element])).values()];
}
