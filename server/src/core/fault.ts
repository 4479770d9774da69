import { problemOf } from './rejection.ts';
import { Interrupted } from '../text/interruption.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';

/** A pass that threw. `fault` is there if the mistake is ours, and is meant for a log. */
export interface Failure {
  readonly problem: Problem;
  readonly fault?: string;
}

/** Runs one pass on one item, so that a throw costs nothing else. */
export function attempt<Result>(span: Span, pass: () => Result): Result | Failure {
  try {
    return pass();
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    return failureOf(error, span);
  }
}

export function describeFault(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error);
}

function failureOf(error: unknown, span: Span): Failure {
  try {
    return { problem: problemOf(error, span) };
  } catch {
    const [cause] = (error instanceof Error ? error.message : String(error)).split('\n');
    const message = `Atmost failed on this definition (${cause}).`;
    const hint = 'This is a fault in Atmost, not in your code.';
    return { problem: { code: 'unsupported', message, span, hint }, fault: describeFault(error) };
  }
}
