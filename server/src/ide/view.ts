import type { Metric } from '../core/metric.ts';
import type { Dialect } from '../syntax/surface.ts';
import { editBetween } from '../text/edit.ts';
import type { Span } from '../text/span.ts';
import { Document, type Item, type ItemAnalysis } from '../engine/document.ts';
import type { Project } from '../engine/project.ts';
import type { Position } from './rich-text.ts';
import { afterEdit, overlaid, place, within, type Stretch } from './last-good.ts';

/** Kept apart because an ill-typed item has good binding times. */
const RESULTS = ['costs', 'staging'] as const;
type Result = (typeof RESULTS)[number];

/**
 * A document as an editor shows it: a half-typed item borrows the results of its last good version.
 * The `Document` knows nothing of this, so its diagnostics never depend on the edits that led to it.
 */
export class DocumentView {
  readonly document: Document;
  private readonly lastGood: Record<Result, readonly Stretch[]> = { costs: [], staging: [] };

  /** Without a file of a project, it stands alone. */
  constructor(
    dialect: Dialect,
    metric: Metric,
    private readonly file?: { project: Project; id: string },
  ) {
    this.document = file?.project.document(file.id, dialect) ?? new Document(dialect, metric);
    this.document.onDrop = (items) => {
      for (const result of RESULTS) {
        const good = items.flatMap((item) =>
          isGood(item.analysis, result) ? this.stretchesOf(item, result) : [],
        );
        this.lastGood[result] = overlaid(
          this.lastGood[result],
          good.sort((one, other) => one.start - other.start),
        );
      }
    };
  }

  setText(text: string): this {
    const edit = editBetween(this.document.text, text);
    this.document.setText(text);
    for (const result of RESULTS) this.lastGood[result] = afterEdit(this.lastGood[result], edit);
    return this;
  }

  /** Of a place in an item of this file or another. The prelude has none to show. */
  positionOf({ home, span }: Item, offset: number): Position | undefined {
    const other = home.fileId === undefined ? undefined : this.file?.project.document(home.fileId);
    const document = home === this.document.home ? this.document : other;
    const lines = document?.text.slice(0, span.start + offset).split(/\r\n?|\n/);
    return lines && { line: lines.length - 1, character: lines.at(-1)!.length };
  }

  /** The library that an item is part of, unless that is this file's own. */
  libraryOf({ home: { fileId } }: Item): string | undefined {
    if (!this.file || fileId === undefined) return undefined;
    const { host } = this.file.project;
    const library = host.libraryOf?.(fileId);
    return library === host.libraryOf?.(this.file.id) ? undefined : library;
  }

  /** Those that touch the span. */
  itemsIn(span: Span): Item[] {
    return this.document.itemsIn(span);
  }

  /** Where to find this result for the item's text. A stretch is outdated if its analysis is not the item's. */
  stretchesOf({ span, analysis, home }: Item, result: Result): Stretch[] {
    const own = analysis[result] ? [{ analysis, shift: span.start, start: span.start, end: span.end }] : [];
    const mayBorrow = (analysis.skipped || own.length > 0) && home === this.document.home;
    const borrowed = mayBorrow && !isGood(analysis, result) ? within(this.lastGood[result], span) : [];
    return borrowed.length > 0 ? borrowed : own;
  }

  /** Where a span of one of the item's analyses is now, unless its text has been edited since. */
  placeOf(item: Item, analysis: ItemAnalysis, span: Span): Span | undefined {
    return this.stretchesOf(item, 'staging')
      .filter((stretch) => stretch.analysis === analysis)
      .map((stretch) => place(stretch, span))
      .find(Boolean);
  }
}

/** While one types, a clash of types is far more often a passing slip than code that inference cannot follow. */
function isGood(analysis: ItemAnalysis, result: Result): boolean {
  return analysis[result] !== undefined && !(result === 'costs' && analysis.types?.hasClash);
}
