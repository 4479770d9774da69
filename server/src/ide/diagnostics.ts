import type { Dialect } from '../syntax/surface.ts';
import type { Problem, ProblemCode } from '../text/problem.ts';
import { shiftSpan } from '../text/span.ts';
import type { Document, Item } from '../workspace/document.ts';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** The one record behind the editor's squiggles and the terminal's reports. Its spans are absolute. */
export interface Diagnostic extends Problem {
  readonly severity: Severity;
}

const SEVERITIES: Record<ProblemCode, Severity> = {
  syntax: 'error',
  type: 'error',
  'over-budget': 'error',
  unbounded: 'warning',
  'binding-time': 'warning',
  unsupported: 'warning',
  limit: 'warning',
};

/** In source order. */
export function diagnosticsOf({ items, dialect }: Document): Diagnostic[] {
  return items.flatMap((item) => diagnosticsOfItem(item, dialect));
}

function diagnosticsOfItem({ span: { start }, analysis }: Item, dialect: Dialect): Diagnostic[] {
  if (analysis.problems.length === 0) return [];
  // Each name of `let a, b = e` has its own copy of `e`, and so of its problems.
  const distinct = new Map(
    analysis.problems.map((problem) => [`${problem.span.start} ${problem.message}`, problem]),
  );
  return [...distinct.values()]
    .sort((one, other) => one.span.start - other.span.start)
    .map((problem) => ({
      ...weigh(problem, dialect),
      span: shiftSpan(problem.span, start),
      ...(problem.related && {
        related: problem.related.map(({ span, label }) => ({ span: shiftSpan(span, start), label })),
      }),
    }));
}

/** The compiler is the judge of OCaml: what we cannot read there may well be right. */
function weigh(problem: Problem, dialect: Dialect): Diagnostic {
  const { code, message } = problem;
  if (
    dialect === 'ml' &&
    (code === 'syntax' || code === 'type' || code === 'unsupported' || code === 'limit')
  ) {
    const quietCode = code === 'limit' ? code : 'unsupported';
    return { ...problem, code: quietCode, severity: 'hint', message: `Not analysed. ${message}` };
  }
  return { ...problem, severity: SEVERITIES[code] };
}
