import type { Item } from '../engine/document.ts';
import { shiftSpan, touches, type Span } from '../text/span.ts';
import { describeGrowth } from './describe-cost.ts';
import { place } from './last-good.ts';
import type { DocumentView } from './view.ts';

export interface Lens {
  /** The function's name. */
  readonly span: Span;
  readonly title: string;
}

const NOT_ANALYSED = 'not analysed';

/** The growth class of each function of the file and of its modules, or that a definition was skipped. */
export function codeLenses(view: DocumentView): Lens[] {
  return view.document.items.flatMap((item) => {
    const costed = costsOf(view, item);
    const { skipped, binders } = item.analysis;
    const rest = (skipped ? binders : [])
      .map(({ span }) => ({ span: shiftSpan(span, item.span.start), title: NOT_ANALYSED }))
      .filter(({ span }) => !costed.some((lens) => touches(lens.span, span)));
    return [...costed, ...rest].sort((one, other) => one.span.start - other.span.start);
  });
}

function costsOf(view: DocumentView, item: Item): Lens[] {
  return view.stretchesOf(item, 'costs').flatMap((stretch) => {
    const { binders, types, costs } = stretch.analysis;
    const note = stretch.analysis === item.analysis ? '' : ' (outdated)';
    return binders.flatMap((binder) => {
      const [span, kind] = [place(stretch, binder.span), types?.ofBinder(binder).kind];
      const report = span && (kind === 'arrow' || kind === 'variable') && costs?.reports.get(binder);
      // What comes from unknown code has no type to tell that it is a function.
      const isShown = report && (kind === 'arrow' || report.standing !== 'settled');
      return isShown ? { span, title: describeGrowth(report, view.document.metric) + note } : [];
    });
  });
}
