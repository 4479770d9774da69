import type { Span } from '../text/span.ts';
import { describeGrowth } from './describe-cost.ts';
import { place } from './last-good.ts';
import type { DocumentView } from './view.ts';

export interface Lens {
  /** The function's name. */
  readonly span: Span;
  readonly title: string;
}

/** The growth class of each function of the file and of its modules. */
export function codeLenses(view: DocumentView): Lens[] {
  const { items, metric } = view.document;
  return items.flatMap((item) =>
    view.stretchesOf(item, 'costs').flatMap((stretch) => {
      const { binders, types, costs } = stretch.analysis;
      const note = stretch.analysis === item.analysis ? '' : ' (outdated)';
      return binders.flatMap((binder) => {
        const span = place(stretch, binder.span);
        const report = span && types?.ofBinder(binder).kind === 'arrow' && costs?.reports.get(binder);
        return report ? { span, title: describeGrowth(report, metric) + note } : [];
      });
    }),
  );
}
