import type { Definition } from '../core/language.ts';
import type { Span } from '../text/span.ts';
import type { DefinitionStaging, DynamicOperator } from './report.ts';
import { operatorToken } from './token.ts';

/** How to colour the annotations. The text reads the same without colour. */
export interface StagedStyle {
  dynamic(text: string): string;
  note(text: string): string;
}

const PLAIN: StagedStyle = { dynamic: (text) => text, note: (text) => text };

/**
 * The user's own text as a two-level term: `x:D` is a binding time, `_*_` an operator that the paper would
 * underline, `_apply_(f) x` a dynamic call, and `lift(e)` a static value that is needed late.
 */
export function printStaged(
  itemText: string,
  definition: Definition,
  staging: DefinitionStaging,
  style: StagedStyle = PLAIN,
): string {
  const nameStarts = new Set([definition.binder, ...staging.binders.keys()].map(({ span }) => span.start));
  const mark = ({ name, span }: DynamicOperator): Annotation => {
    if (name === 'apply' || nameStarts.has(span.start)) {
      return { span, before: style.dynamic(`_${name}_(`), after: style.dynamic(')') };
    }
    const token = operatorToken(itemText, { name, span });
    return { span: token, instead: style.dynamic(`_${itemText.slice(token.start, token.end)}_`) };
  };
  // A name in an array pattern is bound twice, for the test and for the body.
  const times = new Map([...staging.binders].map((entry) => [entry[0].span.start, entry]));
  return annotate(itemText, extentOf(itemText, definition), [
    ...staging.dynamicOperators.map(mark),
    ...staging.lifts.map((span) => ({ span, before: style.note('lift('), after: style.note(')') })),
    ...[...times.values()].map(([{ span }, { short, full }]) => ({
      span,
      after: style.note(full === short ? `:${short}` : `:(${full})`),
    })),
  ]);
}

interface Annotation {
  readonly span: Span;
  readonly before?: string;
  readonly instead?: string;
  readonly after?: string;
}

/** Spans nest. Of two that are equal, the earlier in the list goes outside. */
function annotate(text: string, extent: Span, annotations: readonly Annotation[]): string {
  let output = '';
  let position = extent.start;
  const open: Annotation[] = [];
  const copyTo = (end: number): void => {
    output += text.slice(position, end);
    position = Math.max(position, end);
  };
  const advanceTo = (end: number): void => {
    for (let inner = open.at(-1); inner && inner.span.end <= end; inner = open.at(-1)) {
      copyTo(inner.span.end);
      output += open.pop()?.after ?? '';
    }
    copyTo(end);
  };
  for (const next of annotations.toSorted((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)) {
    advanceTo(next.span.start);
    // One `function` stands for both a `fun` and a `match`.
    if (position > next.span.start) continue;
    output += (next.before ?? '') + (next.instead ?? '');
    if (next.instead !== undefined) position = next.span.end;
    open.push(next);
  }
  advanceTo(extent.end);
  return output;
}

/** From its `let` or `and` to its last closing bracket: the item may hold other definitions too. */
function extentOf(text: string, { binder, value }: Definition): Span {
  const brackets = /^(?:\s*\))*/.exec(text.slice(value.span.end))?.[0] ?? '';
  return { start: lastKeywordIn(text.slice(0, binder.span.start)), end: value.span.end + brackets.length };
}

/** Read backwards, so that only the comments between the keyword and the name have to be told from code. */
function lastKeywordIn(text: string): number {
  let openComments = 0;
  for (const { 0: found, index } of [...text.matchAll(/\(\*|\*\)|\b(?:let|and)\b/g)].reverse()) {
    if (found === '*)') openComments++;
    else if (found === '(*') openComments--;
    else if (openComments === 0) return index;
  }
  return 0;
}
