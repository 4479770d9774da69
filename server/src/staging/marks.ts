import type { Problem } from '../text/problem.ts';
import type { DefinitionStaging } from './report.ts';

/** A warning for each `[@static]` that cannot be honoured at all. Partly static data honours it. */
export function brokenMarks(staging: DefinitionStaging): Problem[] {
  if (!staging.marked) return [];
  const { parameters, binders } = staging;
  const unnamed = parameters.filter(({ binder }) => binder.synthetic);
  return [...unnamed, ...[...binders].map(([binder, time]) => ({ binder, time }))]
    .filter(({ binder, time }) => binder.mark === 'static' && time.short === 'D' && !time.isPartial)
    .map(({ binder, time }) => ({
      code: 'binding-time',
      message: time.explanation,
      span: binder.span,
      related: time.causes.map(({ text, span }) => ({ span, label: text })),
    }));
}
