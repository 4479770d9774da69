import type { Metric } from '../core/metric.ts';
import { PRELUDE } from '../core/prelude.ts';
import { scanItems } from '../syntax/scanner.ts';
import type { Dialect } from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import { Environment, type Item, type ItemScope } from './environment.ts';
import { ItemCache, type Slot } from './item-cache.ts';
import type { ItemAnalysis } from './item.ts';

export type { Item, ItemAnalysis, ItemScope };

export function analyseText(text: string, dialect: Dialect, metric: Metric): Document {
  return new Document(dialect, metric).setText(text).finish();
}

/** One source text through its versions. An item is analysed again only if it or what it used has changed. */
export class Document {
  private currentText = '';
  private spans: readonly Span[] = [];
  private slots: readonly Slot[] = [];
  private environment: Environment;
  private readonly cache: ItemCache;

  /** `outer` gives the names that the text does not define itself. */
  constructor(
    readonly dialect: Dialect,
    readonly metric: Metric,
    private readonly outer: () => ItemScope | undefined = () => preludeScope(metric),
  ) {
    this.environment = new Environment(outer);
    this.cache = new ItemCache(dialect, metric);
  }

  get text(): string {
    return this.currentText;
  }

  /** The items of the current text that have been analysed so far, from the first on. */
  get items(): readonly Item[] {
    return this.environment.items;
  }

  /** What is visible after `items`: once finished, at the end of the file. */
  get scope(): ItemScope {
    return this.environment.scope();
  }

  get finished(): boolean {
    return this.items.length === this.spans.length;
  }

  /** Whether every item that starts at or before this offset has been analysed. */
  hasReached(offset: number): boolean {
    const next = this.spans[this.items.length];
    return !next || next.start > offset;
  }

  /** Finds the items, and analyses none. */
  setText(text: string): this {
    this.currentText = text;
    this.spans = scanItems(text, this.dialect);
    this.slots = this.cache.keepOnly(this.spans.map(({ start, end }) => text.slice(start, end)));
    this.environment = new Environment(this.outer);
    return this;
  }

  /** Passes the items whose results still hold, then analyses one and returns it, unless none is left. */
  advance(): ItemAnalysis | undefined {
    for (;;) {
      const span = this.spans[this.items.length];
      const slot = this.slots[this.items.length];
      if (!span || !slot) return undefined;
      const { scope } = this;
      const reused = this.cache.reuse(slot, scope);
      const analysis = reused ?? this.cache.analyse(slot, scope);
      this.environment.add({ span, analysis, scope });
      if (!reused) return analysis;
    }
  }

  finish(): this {
    while (!this.finished) this.advance();
    return this;
  }
}

const preludes: Partial<Record<Metric, ItemScope>> = {};

function preludeScope(metric: Metric): ItemScope {
  return (preludes[metric] ??= new Document('ml', metric, () => undefined).setText(PRELUDE).finish().scope);
}
