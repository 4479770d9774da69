import type { Span } from '../text/span.ts';
import type { DynamicOperator } from './report.ts';

/** Exactly the text to underline. The core language does not record where each `::` and `,` stands. */
export function operatorToken(itemText: string, { name, span }: DynamicOperator): Span {
  const written = itemText.slice(span.start, span.end);
  const isWholeSpan = name === 'apply' || /^\w*$/.test(written);
  const offset = isWholeSpan ? -1 : written.lastIndexOf(name);
  return offset < 0 ? span : { start: span.start + offset, end: span.start + offset + name.length };
}
