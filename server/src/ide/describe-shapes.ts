// The wording of what a definition can raise and return, in its hover.
import type { ShapeReport } from '../shapes/ocaml/analyse.ts';
import { listed, paragraph, type Block, type Prose } from './rich-text.ts';

const UNKNOWN = paragraph(' · Atmost could not work out what this raises.', 'Exceptions unknown');
const MOST_UNSEEN_NAMES = 4;

/** Without a report, the analysis failed. Of a value, it says only what can go wrong in computing it. */
export function describeShapes(report: ShapeReport | undefined, isFunction: boolean): Block[] {
  if (!report || report.isUnknown) return [UNKNOWN];
  const others = namesOf(report.passesOn);
  const raised = report.raises.map(describeRaised);
  if (report.raisesOthers)
    raised.push(`${raised.length > 0 ? 'other ' : ''}exceptions that Atmost cannot trace`);
  if (!isFunction && report.returns && raised.length + others.length === 0) return [];
  const rest = [
    others.length > 0 && `Passes on what is raised by ${listed(others)}.`,
    !report.returns && 'Never returns.',
    isFunction && report.returns && report.resultPhrase && `The result is ${report.resultPhrase}.`,
  ].filter(Boolean);
  const tail = rest.map((sentence) => ` ${sentence}`).join('');

  if (raised.length === 0)
    return [paragraph(`${others.length > 0 ? ' of its own' : ''}.${tail}`, 'Raises no exception')];
  if (raised.length === 1 || report.raises.every(({ when }) => !when))
    return [paragraph(` ${listed(raised)}.${tail}`, 'Can raise')];
  return [
    paragraph(':', 'Can raise'),
    { kind: 'list', entries: raised },
    ...(tail ? [paragraph(tail.trimStart())] : []),
  ];
}

function describeRaised({ name, when }: ShapeReport['raises'][number]): Prose {
  return when ? `\`${name}\`, ${when.isEnough ? 'when' : 'only when'} ${when.text}` : `\`${name}\``;
}

function namesOf({ parameters, unseen }: ShapeReport['passesOn']): Prose[] {
  const named = unseen.length > MOST_UNSEEN_NAMES ? unseen.slice(0, MOST_UNSEEN_NAMES - 1) : unseen;
  return [
    ...parameters,
    ...named.map((name) => `\`${name}\``),
    ...(named.length < unseen.length ? [`${unseen.length - named.length} more unseen functions`] : []),
  ];
}
