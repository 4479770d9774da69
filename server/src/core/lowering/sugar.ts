// Pieces of surface tree, for the rules that rewrite one construct as others.
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';

export function unitAt(span: Span): Surface.Expression & Surface.Pattern {
  return { kind: 'constructor', name: { name: '()', span }, span };
}

export function thunk(body: Surface.Expression): Surface.Expression {
  const { span } = body;
  return {
    kind: 'fun',
    parameters: [{ pattern: unitAt({ start: span.start, end: span.start }) }],
    body,
    span,
  };
}
