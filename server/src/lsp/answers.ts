import { actionsIn } from '../ide/actions.ts';
import { callTemplateAt } from '../ide/call-template.ts';
import { dynamicOperators, inlayHints } from '../ide/hints.ts';
import { hoverAt } from '../ide/hover.ts';
import { codeLenses } from '../ide/lenses.ts';
import { plotAt } from '../ide/plot.ts';
import type { DocumentView } from '../ide/view.ts';
import type { shapesOf } from '../engine/shapes.ts';
import { specialise } from '../engine/runs/specialise.ts';
import type { Answer, Question } from './messages.ts';
import { navigationAnswerOf } from './navigation-answers.ts';

/** The items in the question's `span` have been analysed, or all of them if it has none. */
export function answerOf(view: DocumentView, question: Question, findShapes: typeof shapesOf): Answer {
  switch (question.kind) {
    case 'hover':
      return hoverAt(view, question.span.start, findShapes);
    case 'hints':
      return inlayHints(view, question.span, question.mode, question.withTooltips);
    case 'actions':
      return actionsIn(view, question.span);
    case 'plot':
      return plotAt(view, question.span.start);
    case 'lenses':
      return codeLenses(view);
    case 'dynamic-operators':
      return dynamicOperators(view);
    case 'call-template':
      return callTemplateAt(view.document, question.offset);
    case 'specialise':
      return specialise(view.document, question.call);
    case 'trial':
      return void view.document.items.forEach((item) => findShapes(item));
    default:
      return navigationAnswerOf(view, question);
  }
}
