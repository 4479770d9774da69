import type { Dialect } from '../syntax/surface.ts';
import type { Problem, ProblemCode } from '../text/problem.ts';
import { shiftSpan, type Span } from '../text/span.ts';
import type { Document, Item } from '../engine/document.ts';
import { shapesOf, type ItemShapes } from '../engine/shapes.ts';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** The one record behind the editor's squiggles and the terminal's reports. Its spans are absolute. */
export interface Diagnostic extends Omit<Problem, 'fix'> {
  readonly severity: Severity;
  /** The code that it would have had outside a `.ml` file, where that is another. */
  readonly cause?: ProblemCode;
  readonly fix?: Rewrite;
}

/** The replacement of a span by new text. */
export interface Rewrite {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
}

const SEVERITIES: Record<ProblemCode, Severity> = {
  syntax: 'error',
  type: 'error',
  'over-budget': 'error',
  unproved: 'warning',
  unbounded: 'warning',
  'binding-time': 'warning',
  'slow-pattern': 'information',
  'always-raises': 'warning',
  unreachable: 'hint',
  unsupported: 'warning',
  limit: 'warning',
  project: 'warning',
};

/** In source order. It works out every item's shapes. */
export function diagnosticsOf({ items, dialect }: Document): Diagnostic[] {
  return items.flatMap((item) => diagnosticsOfItem(item, dialect, shapesOf(item)));
}

export function diagnosticsOfItem(
  { span: { start }, analysis }: Item,
  dialect: Dialect,
  shapes?: ItemShapes,
): Diagnostic[] {
  const problems = shapes?.problems.length ? [...analysis.problems, ...shapes.problems] : analysis.problems;
  return problems.length === 0 ? [] : diagnosticsOfText(problems, analysis.text, start, dialect);
}

/** The problems' spans are relative to `text`, which begins at `start`. */
export function diagnosticsOfText(
  problems: readonly Problem[],
  text: string,
  start: number,
  dialect: Dialect,
): Diagnostic[] {
  const textOf = (piece: string | Span): string =>
    typeof piece === 'string' ? piece : text.slice(piece.start, piece.end);
  // Each name of `let a, b = e` has its own copy of `e`, and so of its problems.
  const distinct = new Map(problems.map((problem) => [`${problem.span.start} ${problem.message}`, problem]));
  return [...distinct.values()]
    .sort((one, other) => one.span.start - other.span.start)
    .map(({ fix, ...problem }) => ({
      ...weigh(problem, dialect),
      span: shiftSpan(problem.span, start),
      ...(problem.related && {
        related: problem.related.map(({ span, label }) => ({ span: shiftSpan(span, start), label })),
      }),
      ...(fix && {
        fix: {
          title: fix.title,
          span: shiftSpan(fix.span, start),
          text: fix.replacement.map(textOf).join(''),
        },
      }),
    }));
}

/** The compiler is the judge of OCaml: what we cannot read there may well be right. */
function weigh(problem: Omit<Problem, 'fix'>, dialect: Dialect): Diagnostic {
  const { code, message } = problem;
  if (
    dialect === 'ml' &&
    (code === 'syntax' || code === 'type' || code === 'unsupported' || code === 'limit')
  ) {
    const quietCode = code === 'limit' ? code : 'unsupported';
    return {
      ...problem,
      code: quietCode,
      cause: code,
      severity: 'hint',
      message: `Not analysed. ${message}`,
    };
  }
  return { ...problem, severity: SEVERITIES[code] };
}
