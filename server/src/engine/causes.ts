// Follows a summary's route to the place of a root cause, as the files are now.
import type { Expr } from '../core/language.ts';
import { layoutOf } from '../cost/layout.ts';
import type { Route } from '../cost/summary/summary.ts';
import type { Span } from '../text/span.ts';
import { DOUBTFUL_VALUE } from './names/meanings.ts';
import type { Item } from './names/members.ts';

export interface RootCause {
  readonly item: Item;
  /** Relative to the item. */
  readonly span: Span;
  /** A sentence that only the engine can add, such as why the item was skipped. */
  readonly detail?: string;
}

const IN_DOUBT =
  'What the name means is in doubt: it depends on a signature, a module or a part of the build that is not seen in full.';

/** It stops short of the prelude, which is not the user's to read, at the name that leads there. */
export function rootCauseOf(start: Item, { through, node }: Route): RootCause {
  let item = start;
  const at = (isIt: (expr: Expr, index: number) => boolean): RootCause => {
    const { group, binders } = item.analysis;
    const expr = group && layoutOf({ group }).nodes.find(isIt);
    const whole = group?.definitions.find(({ value }) => value === expr && value.kind === 'fun')?.binder;
    const isInDoubt =
      expr?.kind === 'global' && item.scope.find('values', expr.name)?.meaning === DOUBTFUL_VALUE;
    return {
      item,
      span: (whole ?? expr ?? binders[0])?.span ?? { start: 0, end: 0 },
      detail: isInDoubt ? IN_DOUBT : undefined,
    };
  };
  for (const name of through) {
    const next = item.scope.find('values', name)?.item;
    if (!next || next.home.inPrelude) return at((expr) => expr.kind === 'global' && expr.name === name);
    item = next;
  }
  const { skipped } = item.analysis;
  return skipped ? { item, span: skipped.span, detail: skipped.message } : at((_, index) => index === node);
}
