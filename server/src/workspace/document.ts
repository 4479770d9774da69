import type { Metric } from '../core/metric.ts';
import type { Dialect } from '../syntax/surface.ts';
import { fileStructure } from './elaborate.ts';
import { analyserFor, type Analyser } from './item-cache.ts';
import type { ItemAnalysis } from './item.ts';
import { preludeScope } from './library.ts';
import {
  type Environment,
  type Home,
  type Item,
  type ItemScope,
  type Module,
  qualifiedName,
} from './members.ts';
import { NO_NAMES } from './modules.ts';
import { PathScope } from './scope.ts';
import { Slot } from './slot.ts';
import { Sources, type Placed } from './sources.ts';
import type { Leaf, Structure } from './structure.ts';

export { qualifiedName };
export type { Home, Item, ItemAnalysis, ItemScope };

export function analyseText(text: string, dialect: Dialect, metric: Metric): Document {
  return new Document(dialect, metric).setText(text).finish();
}

/** The analysis of one text in one state of the other files. */
interface Version {
  readonly structure: Structure;
  readonly leaves: readonly Leaf[];
  readonly items: Item[];
}

/** One source text through its versions. An item is analysed again only if it or what it used has changed. */
export class Document {
  readonly home: Home;
  private currentText = '';
  private placed: readonly Placed[] = [];
  private version: Version | undefined;
  private isStale = false;
  private readonly dependents = new Set<Document>();
  private readonly sources: Sources;
  private readonly slot = new Slot();
  private readonly analyse: Analyser;

  /** `outer` gives the names that the text does not define itself. */
  constructor(
    readonly dialect: Dialect,
    readonly metric: Metric,
    private readonly outer: () => ItemScope | undefined = () => preludeScope(metric),
    { fileId, analyse = analyserFor(metric) }: { fileId?: string; analyse?: Analyser } = {},
  ) {
    this.home = { fileId, inPrelude: false };
    this.sources = new Sources(dialect);
    this.analyse = analyse;
  }

  get text(): string {
    return this.currentText;
  }

  /**
   * The items of the current text that `advance` has passed, in source order. Those inside a module are
   * among them; the module itself is one only if it is skipped.
   */
  get items(): readonly Item[] {
    return this.version?.items ?? [];
  }

  /** What is visible at the end of the file. It analyses what it is asked for, if that is still to do. */
  get scope(): ItemScope {
    return new PathScope(this.current().structure.environment());
  }

  /** Whether a file that it used has changed. `items` are then the old ones, until `advance` starts again. */
  get stale(): boolean {
    return this.isStale;
  }

  get finished(): boolean {
    return !this.isStale && this.next() === undefined;
  }

  /** Whether every item that starts at or before this offset has been analysed. */
  hasReached(offset: number): boolean {
    return !this.isStale && (this.next()?.start ?? Infinity) > offset;
  }

  /** Finds the items, and analyses none. */
  setText(text: string): this {
    if (text !== this.currentText) {
      this.currentText = text;
      this.placed = this.sources.scan(text);
    }
    // Also for the same text: the instances that they made of its functors belong to the old version.
    this.outdateDependents();
    this.version = undefined;
    this.isStale = false;
    return this;
  }

  /** Passes the items whose results still hold, then analyses one and returns it, unless none is left. */
  advance(): ItemAnalysis | undefined {
    const { items } = this.current();
    for (let leaf; (leaf = this.next());) {
      const item = leaf.item();
      items.push(item);
      if (leaf.isNew) return item.analysis;
    }
    return undefined;
  }

  finish(): this {
    while (!this.finished) this.advance();
    return this;
  }

  /** What the file offers to another, which becomes stale when this one changes. */
  exportsTo(user: Document): Module {
    const { structure } = this.current();
    this.dependents.add(user);
    return structure;
  }

  /** Something outside its text has changed. */
  outdate(): void {
    if (!this.version) return;
    this.isStale = true;
    this.outdateDependents();
  }

  private outdateDependents(): void {
    // A set visits what is added on the way, so a long chain of files needs no recursion.
    const reached = new Set<Document>([this]);
    for (const document of reached) {
      for (const dependent of document.dependents) {
        dependent.isStale = dependent.version !== undefined;
        reached.add(dependent);
      }
      document.dependents.clear();
    }
  }

  private next(): Leaf | undefined {
    const { leaves, items } = this.current();
    return leaves[items.length];
  }

  private current(): Version {
    if (this.version && !this.isStale) return this.version;
    const outer = (): Environment => this.outer()?.environment ?? NO_NAMES;
    const environment: Environment = {
      member: (space, name) => outer().member(space, name),
      hasGaps: () => outer().hasGaps(),
    };
    const { home, slot, analyse } = this;
    const structure = fileStructure(this.placed, { environment, home, slot, analyse, modulePath: [] });
    this.isStale = false;
    return (this.version = { structure, leaves: structure.leaves(), items: [] });
  }
}
