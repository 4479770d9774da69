import { shiftSpan, type Span } from '../text/span.ts';
import type { ItemAnalysis } from '../workspace/document.ts';

/** The replacement of `start`…`end` by `length` new characters. */
export interface Edit extends Span {
  readonly length: number;
}

/** A stretch of the current text that has not been touched since `analysis` was made of it. */
export interface Stretch extends Span {
  readonly analysis: ItemAnalysis;
  /** Added to a span of the analysis, it gives that span's place now. */
  readonly shift: number;
}

/** The shortest single replacement that makes `after` of `before`. */
export function editBetween(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let prefix = 0;
  while (prefix < shorter && before.charCodeAt(prefix) === after.charCodeAt(prefix)) prefix++;
  let suffix = 0;
  while (
    prefix + suffix < shorter &&
    before.charCodeAt(before.length - 1 - suffix) === after.charCodeAt(after.length - 1 - suffix)
  ) {
    suffix++;
  }
  return { start: prefix, end: before.length - suffix, length: after.length - suffix - prefix };
}

/** Stretches are always in order, and never overlap. */
export function afterEdit(stretches: readonly Stretch[], { start, end, length }: Edit): Stretch[] {
  const growth = length - (end - start);
  const moved = within(stretches, { start: end, end: Infinity }).map((stretch) => ({
    analysis: stretch.analysis,
    shift: stretch.shift + growth,
    start: stretch.start + growth,
    end: stretch.end + growth,
  }));
  return [...within(stretches, { start: 0, end: start }), ...moved];
}

/** The parts of the stretches that lie in this span. */
export function within(stretches: readonly Stretch[], { start, end }: Span): Stretch[] {
  const found: Stretch[] = [];
  for (let index = firstEndingAfter(stretches, start); ; index++) {
    const stretch = stretches[index];
    if (!stretch || stretch.start >= end) return found;
    const { analysis, shift } = stretch;
    found.push({ analysis, shift, start: Math.max(stretch.start, start), end: Math.min(stretch.end, end) });
  }
}

/** Where a span of the stretch's analysis is now, if it lies wholly in the stretch. */
export function place(stretch: Stretch, span: Span): Span | undefined {
  const placed = shiftSpan(span, stretch.shift);
  return placed.start >= stretch.start && placed.end <= stretch.end ? placed : undefined;
}

function firstEndingAfter(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle]?.end ?? Infinity) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
