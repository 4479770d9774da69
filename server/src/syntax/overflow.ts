import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';

export function isOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

/** The problem to report for a stack overflow. Any other error is a fault, and is thrown again. */
export function overflowProblem(error: unknown, span: Span): Problem {
  if (!isOverflow(error)) throw error;
  return {
    code: 'limit',
    message: 'This definition is nested too deeply to analyse.',
    span,
    hint: 'Move some of it into definitions of its own.',
  };
}

/** Where to report a problem with an item as a whole. */
export function firstWordOf(text: string): Span {
  return { start: 0, end: /^\s*\S{0,20}/.exec(text)?.[0].length ?? 0 };
}
