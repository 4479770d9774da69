// The wording of a binding time, in hovers and tooltips.
import type { Binder } from '../core/language.ts';
import type { BindingTime, DefinitionStaging } from '../staging/report.ts';
import type { Span } from '../text/span.ts';
import { paragraph, type Block, type Step } from './rich-text.ts';

/** How much of each end of a long chain is kept. */
const KEPT_STEPS = 4;

export function labelOf({ short, isPartial }: BindingTime): string {
  return isPartial ? 'S/D' : short;
}

/** With one parameter and no marks nothing is static, which is not worth saying. */
export function hasStaticInput({ marked, parameters }: DefinitionStaging): boolean {
  return marked || parameters.length > 1;
}

/** `placeOf` gives the present place of a cause, unless its text has been edited. */
export function describeTime(
  binder: Binder,
  time: BindingTime,
  placeOf: (span: Span) => Span | undefined,
): Block[] {
  const { short, full, isPartial, explanation, causes } = time;
  const title = isPartial ? 'Partly static' : short === 'S' ? 'Static' : 'Dynamic';
  const stepsOf = (part: BindingTime['causes']): Step[] =>
    part.map(({ text, span }) => ({ text, offset: placeOf(span)?.start }));
  const omitted = causes.length - 2 * KEPT_STEPS;
  const steps =
    omitted > 1
      ? [
          ...stepsOf(causes.slice(0, KEPT_STEPS)),
          { text: `… ${omitted} more steps …` },
          ...stepsOf(causes.slice(-KEPT_STEPS)),
        ]
      : stepsOf(causes);
  // Of a parameter that is its own cause, the explanation has said it all.
  const leadsElsewhere = causes.some(({ span }) => span.start !== binder.span.start);
  return [
    paragraph(full === short ? '' : ` · \`${full}\``, title),
    paragraph(explanation),
    ...(leadsElsewhere ? [{ kind: 'chain', steps } as const] : []),
  ];
}
