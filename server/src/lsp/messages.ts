import type { Metric } from '../core/metric.ts';
import type { Action } from '../ide/actions.ts';
import type { CallTemplate } from '../ide/call-template.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import type { Hint, HintMode } from '../ide/hints.ts';
import type { Hover } from '../ide/hover.ts';
import type { Lens } from '../ide/lenses.ts';
import type { Dialect } from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import type { specialise } from '../workspace/specialise.ts';

export type Language = Dialect | 'fl';

/** One version of a document. Clients may reuse a version's number; a revision is never used twice. */
export interface Revision<Of extends Language = Dialect> {
  readonly uri: string;
  readonly revision: number;
  readonly dialect: Of;
  readonly text: string;
}

/** About the newest revision of a document. */
export type Question =
  | { readonly kind: 'hover'; readonly span: Span }
  | { readonly kind: 'hints'; readonly span: Span; readonly mode: HintMode; readonly withTooltips: boolean }
  | { readonly kind: 'actions'; readonly span: Span }
  | { readonly kind: 'lenses' }
  | { readonly kind: 'dynamic-operators' }
  | { readonly kind: 'call-template'; readonly offset: number }
  | { readonly kind: 'specialise'; readonly call: string };

export interface Answers {
  readonly hover: Hover | undefined;
  readonly hints: readonly Hint[];
  readonly actions: readonly Action[];
  readonly lenses: readonly Lens[];
  readonly 'dynamic-operators': readonly Span[];
  readonly 'call-template': CallTemplate | undefined;
  readonly specialise: ReturnType<typeof specialise>;
}

export type Answer = Answers[Question['kind']];

export type ToWorker =
  | { readonly kind: 'metric'; readonly metric: Metric }
  | ({ readonly kind: 'update' } & (Revision | Revision<'fl'>))
  | { readonly kind: 'close'; readonly uri: string }
  | { readonly kind: 'look-at-disk' }
  | { readonly kind: 'ask'; readonly id: number; readonly uri: string; readonly question: Question }
  | { readonly kind: 'withdraw'; readonly id: number };

export type FromWorker =
  | { readonly kind: 'answer'; readonly id: number; readonly answer: Answer }
  | {
      readonly kind: 'analysed';
      readonly uri: string;
      readonly revision: number;
      readonly diagnostics: readonly Diagnostic[];
      /** This revision has been reported before, and another file has changed its results. */
      readonly again: boolean;
    }
  /** All the diagnostics of a revision that has been reported, now that its shapes have changed them. */
  | {
      readonly kind: 'amended';
      readonly uri: string;
      readonly revision: number;
      readonly diagnostics: readonly Diagnostic[];
    }
  /** How much of a document's text has been analysed. It is finished when it is `analysed`. */
  | { readonly kind: 'progress'; readonly uri: string; readonly percentage: number }
  /** A mistake of ours, for the log. */
  | { readonly kind: 'fault'; readonly details: string };

/** Whether the work in hand should be left for it. */
export function isUrgent(message: ToWorker): boolean {
  return message.kind === 'ask' ? 'span' in message.question : message.kind !== 'look-at-disk';
}
