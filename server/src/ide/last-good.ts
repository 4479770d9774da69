import { firstWhere, growthOf, type Edit } from '../text/edit.ts';
import { shiftSpan, type Span } from '../text/span.ts';
import type { ItemAnalysis } from '../engine/document.ts';

/** A stretch of the current text that has not been touched since `analysis` was made of it. */
export interface Stretch extends Span {
  readonly analysis: ItemAnalysis;
  /** Added to a span of the analysis, it gives that span's place now. */
  readonly shift: number;
}

/** Stretches are always in order, and never overlap. */
export function afterEdit(stretches: readonly Stretch[], edit: Edit): Stretch[] {
  const [{ start, end }, growth] = [edit, growthOf(edit)];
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
  for (let index = firstWhere(stretches.length, (each) => stretches[each]!.end > start); ; index++) {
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

/** `fresh` ones, in order, take the place of whatever they overlap. */
export function overlaid(stretches: readonly Stretch[], fresh: readonly Stretch[]): Stretch[] {
  const gapBefore = (index: number): Span => ({
    start: fresh[index - 1]?.end ?? 0,
    end: fresh[index]?.start ?? Infinity,
  });
  return [
    ...fresh.flatMap((each, index) => [...within(stretches, gapBefore(index)), each]),
    ...within(stretches, gapBefore(fresh.length)),
  ];
}
