/** A half-open range of UTF-16 offsets. Below `engine/` it is relative to the start of its item. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function shiftSpan(span: Span, by: number): Span {
  return { start: span.start + by, end: span.end + by };
}

/** Code that lowering has brought in from another item has only such spans. */
export function isEmpty({ start, end }: Span): boolean {
  return start === end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function touches(one: Span, other: Span): boolean {
  return one.start <= other.end && other.start <= one.end;
}
