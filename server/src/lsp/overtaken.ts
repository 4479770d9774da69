// An edit may overtake a request that waits for analysis. The protocol leaves it to the client to cancel, so the
// question moves to the new text, and its answer moves back, without whatever lies in the text that was changed.
import type { Action } from '../ide/actions.ts';
import type { Hover } from '../ide/hover.ts';
import type { Block } from '../ide/rich-text.ts';
import { growthOf, type Edit } from '../text/edit.ts';
import { shiftSpan, touches, type Span } from '../text/span.ts';
import type { Answer, Answers, Question } from './messages.ts';

export function questionAfter(edit: Edit, question: Question): Question {
  const moved = (offset: number): number =>
    offset > edit.start && offset >= edit.end ? offset + growthOf(edit) : Math.min(offset, edit.start);
  if ('offset' in question) return { ...question, offset: moved(question.offset) };
  if (!('span' in question)) return question;
  return { ...question, span: { start: moved(question.span.start), end: moved(question.span.end) } };
}

/** `question` is as it was asked. */
export function answerBefore(edit: Edit, question: Question, answer: Answer): Answer {
  if (answer === undefined) return undefined;
  switch (question.kind) {
    case 'hover':
      return hoverBefore(edit, question.span, answer as Hover);
    case 'hints':
      return (answer as Answers['hints']).flatMap(({ tooltip, ...hint }) => {
        const offset = offsetBefore(edit, hint.offset);
        return offset === undefined
          ? []
          : { ...hint, offset, tooltip: tooltip && blocksBefore(edit, tooltip) };
      });
    case 'actions':
      return (answer as Answers['actions']).flatMap((action) => actionBefore(edit, action) ?? []);
    case 'lenses':
      return (answer as Answers['lenses']).flatMap((lens) => placedBefore(edit, lens) ?? []);
    case 'dynamic-operators':
      return (answer as Answers['dynamic-operators']).flatMap((span) => spanBefore(edit, span) ?? []);
    default:
      // These have no places. Navigation does not come here, as it reads the text that came with its question.
      return answer;
  }
}

function hoverBefore(edit: Edit, cursor: Span, hover: Hover): Hover | undefined {
  const span = spanBefore(edit, hover.span);
  return span && touches(span, cursor) ? { span, blocks: blocksBefore(edit, hover.blocks) } : undefined;
}

function actionBefore(edit: Edit, action: Action): Action | undefined {
  const diagnostic = action.diagnostic && placedBefore(edit, action.diagnostic);
  if (action.diagnostic && !diagnostic) return undefined;
  const related = diagnostic?.related?.flatMap((each) => placedBefore(edit, each) ?? []);
  return placedBefore(edit, { ...action, diagnostic: diagnostic && { ...diagnostic, related } });
}

function blocksBefore(edit: Edit, blocks: readonly Block[]): Block[] {
  return blocks.map((block) => {
    if (block.kind !== 'chain') return block;
    const steps = block.steps.map(({ offset, ...step }) => ({
      ...step,
      offset: offset && offsetBefore(edit, offset),
    }));
    return { ...block, steps };
  });
}

function placedBefore<Thing extends { readonly span: Span }>(edit: Edit, thing: Thing): Thing | undefined {
  const span = spanBefore(edit, thing.span);
  return span && { ...thing, span };
}

function offsetBefore(edit: Edit, offset: number): number | undefined {
  return spanBefore(edit, { start: offset, end: offset })?.start;
}

function spanBefore(edit: Edit, span: Span): Span | undefined {
  if (span.end <= edit.start) return span;
  return span.start >= edit.start + edit.length ? shiftSpan(span, -growthOf(edit)) : undefined;
}
