import type { Metric } from '../core/metric.ts';
import type { Action } from '../ide/actions.ts';
import type { CallTemplate } from '../ide/call-template.ts';
import type { Diagnostic } from '../ide/diagnostics.ts';
import type { Hint, HintMode } from '../ide/hints.ts';
import type { Hover } from '../ide/hover.ts';
import type { Lens } from '../ide/lenses.ts';
import type { Completions } from '../ide/navigation/completion.ts';
import type { Fold, Heading } from '../ide/navigation/outline.ts';
import type { Place } from '../ide/navigation/references.ts';
import type { Replacement } from '../ide/navigation/rename-edits.ts';
import type { Refusal } from '../ide/navigation/rename.ts';
import type { plotAt } from '../ide/plot.ts';
import type { BuildProblem } from '../project/host.ts';
import type { Dialect } from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import type { specialise } from '../engine/runs/specialise.ts';

export type Language = Dialect | 'fl';

/** One version of a document. Clients may reuse a version's number; a revision is never used twice. */
export interface Revision<Of extends Language = Dialect> {
  readonly uri: string;
  readonly revision: number;
  readonly dialect: Of;
  readonly text: string;
}

/** The span of a question that waits for no analysis. */
export const NOWHERE: Span = { start: -1, end: -1 };
/** The same, for one that gives way to hovers and hints, as those about more text do. */
export const NOWHERE_IN_PARTICULAR: Span = { start: -1e9, end: -1 };

/** Navigation needs no analysis, so it reads this text even if the worker has a newer one. */
interface AboutText {
  readonly span: Span;
  readonly text: string;
}

export interface Cursor extends AboutText {
  readonly offset: number;
  /** The texts of the open files, by their paths. */
  readonly buffers: ReadonlyMap<string, string>;
}

export type NavigationQuestion =
  | ({ readonly kind: 'outline' } & AboutText)
  | ({ readonly kind: 'folds' } & AboutText)
  | ({ readonly kind: 'definition' | 'renameable' | 'completions' } & Cursor)
  | ({ readonly kind: 'references'; readonly withDefinitions: boolean } & Cursor)
  | ({ readonly kind: 'rename'; readonly newName: string } & Cursor);

/** About the revision of a document that the worker has. */
export type Question =
  | { readonly kind: 'hover'; readonly span: Span }
  | { readonly kind: 'hints'; readonly span: Span; readonly mode: HintMode; readonly withTooltips: boolean }
  | { readonly kind: 'actions'; readonly span: Span }
  | { readonly kind: 'plot'; readonly span: Span }
  | { readonly kind: 'lenses' }
  | { readonly kind: 'dynamic-operators' }
  | { readonly kind: 'call-template'; readonly offset: number }
  | { readonly kind: 'specialise'; readonly call: string }
  /** Answered once all that there is to do with the document has been done. */
  | { readonly kind: 'trial' }
  | NavigationQuestion;

export interface Answers {
  readonly hover: Hover | undefined;
  readonly hints: readonly Hint[];
  readonly actions: readonly Action[];
  readonly lenses: readonly Lens[];
  readonly 'dynamic-operators': readonly Span[];
  readonly 'call-template': CallTemplate | undefined;
  readonly specialise: ReturnType<typeof specialise>;
  readonly plot: ReturnType<typeof plotAt>;
  readonly trial: undefined;
  readonly outline: readonly Heading[];
  readonly folds: readonly Fold[];
  readonly definition: readonly Place[];
  readonly references: readonly Place[];
  readonly renameable: Span | Refusal;
  readonly rename: readonly Replacement[] | Refusal;
  readonly completions: Completions;
}

export type Answer = Answers[Question['kind']];

export type ToWorker =
  | { readonly kind: 'metric'; readonly metric: Metric }
  | ({ readonly kind: 'update' } & (Revision | Revision<'fl'>))
  | { readonly kind: 'close'; readonly uri: string }
  | { readonly kind: 'look-at-disk' }
  | { readonly kind: 'ask'; readonly id: number; readonly uri: string; readonly question: Question }
  | { readonly kind: 'withdraw'; readonly id: number };

export interface UnreadableFile extends BuildProblem {
  readonly text: string;
}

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
  /** All the files that describe the build of an open document and cannot be read. */
  | { readonly kind: 'unreadable'; readonly files: readonly UnreadableFile[] }
  /** How much of a document's text has been analysed. It is finished when it is `analysed`. */
  | { readonly kind: 'progress'; readonly uri: string; readonly percentage: number }
  /** A mistake of ours, for the log. */
  | { readonly kind: 'fault'; readonly details: string };

export function isNavigation(question: Question): question is NavigationQuestion {
  return 'text' in question;
}

/** Whether the work in hand should be left for it. */
export function isUrgent(message: ToWorker): boolean {
  return message.kind === 'ask' ? 'span' in message.question : message.kind !== 'look-at-disk';
}
