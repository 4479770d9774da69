import type { Metric } from '../core/metric.ts';
import { preprocess } from '../syntax/cppo.ts';
import { isTooLarge } from '../syntax/limits.ts';
import type { Dialect } from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import { withBranches } from '../modules/conditional.ts';
import { FileStructure, placeIn } from './file.ts';
import { analyserFor, type Analyser } from './item-cache.ts';
import type { ItemAnalysis } from './item.ts';
import type { LazyLeaf } from './leaf.ts';
import { preludeScope } from './library.ts';
import type { Environment, Home, Module } from '../modules/definitions.ts';
import { type Item, type ItemScope, qualifiedName } from './names/members.ts';
import { NO_NAMES, relayed } from '../modules/modules.ts';
import { Interface } from '../modules/interface.ts';
import { constrained } from '../modules/signatures.ts';
import { PathScope } from './names/scope.ts';
import { Slot } from '../modules/slot.ts';
import { plainSourcesIn, Sources, type Placed, type PlainSource, type Source } from '../modules/sources.ts';

export { qualifiedName };
export type { Home, Item, ItemAnalysis, ItemScope };

export function analyseText(text: string, dialect: Dialect, metric: Metric): Document {
  return new Document(dialect, metric).setText(text).finish();
}

interface Options {
  readonly fileId?: string;
  readonly analyse?: Analyser;
  /** Its .mli. When that changes, the document is to be outdated. */
  readonly interface?: () => { readonly fileId?: string; readonly text: string } | undefined;
}

/** One source text through its versions. An item is analysed again only if it or what it used has changed. */
export class Document {
  readonly home: Home;
  /** Hears of analysed items just before they are outdated or moved. */
  onDrop: ((items: readonly Item[]) => void) | undefined;
  private currentText = '';
  private directives: string | undefined;
  private placed: readonly Placed[] = [];
  private file: FileStructure | undefined;
  private interface: Interface | undefined;
  /** Of its .mli, as long as the files that it used stay the same. */
  private exported: { readonly signature: Module | undefined; readonly home: Home } | undefined;
  private passed: Item[] = [];
  private isStale = false;
  private readonly dependents = new Set<Document>();
  private readonly sources: Sources;
  private readonly slot = new Slot();
  private readonly interfaceSlot = new Slot();
  private readonly analyse: Analyser;

  /** `outer` gives the names that the text does not define itself. */
  constructor(
    readonly dialect: Dialect,
    readonly metric: Metric,
    private readonly outer: () => ItemScope | undefined = () => preludeScope(metric),
    private readonly options: Options = {},
  ) {
    this.home = { fileId: options.fileId, inPrelude: false };
    this.sources = new Sources(dialect);
    this.analyse = options.analyse ?? analyserFor(metric);
  }

  get text(): string {
    return this.currentText;
  }

  /**
   * The items of the current text that `advance` has passed, in source order. Those inside a module are
   * among them; the module itself is one only if it is skipped.
   */
  get items(): readonly Item[] {
    return this.passed;
  }

  /** What is visible at the end of the file. It analyses what it is asked for, if that is still to do. */
  get scope(): ItemScope {
    return new PathScope(this.current().structure.environment());
  }

  /** What it sees of other files and the prelude. */
  get surroundings(): Environment {
    return relayed(() => this.outer()?.environment ?? NO_NAMES);
  }

  /** Whether a file that it used has changed. `items` are then the old ones, until `advance` starts again. */
  get stale(): boolean {
    return this.isStale;
  }

  get finished(): boolean {
    return !this.isStale && this.next() === undefined;
  }

  /** Those that touch the span. They are analysed now if they have not been, with only what they use. */
  itemsIn({ start, end }: Span): Item[] {
    return this.current()
      .leavesIn(start, end)
      .map((leaf) => leaf.item());
  }

  /** Analyses one more item that touches the span, and says whether there was one. */
  advanceIn({ start, end }: Span): boolean {
    return (
      this.current()
        .leavesIn(start, end)
        .find(({ isUntouched }) => isUntouched)
        ?.item() !== undefined
    );
  }

  /** That of the item that `advance` comes to next. */
  get nextSource(): Source | undefined {
    return this.next()?.source;
  }

  /** In source order, and each once, though items with the same text share one. */
  unparsed(): PlainSource[] {
    return [...new Set(plainSourcesIn(this.placed))].filter(({ adopt }) => adopt);
  }

  /** Finds the items, and analyses none. */
  setText(text: string): this {
    // Also for the same text: the instances that they made of its functors belong to the old version.
    this.outdateDependents();
    const cppo = this.dialect === 'ml' && !isTooLarge(text) ? preprocess(text) : undefined;
    // An edit anywhere may move an item into another branch, and a new macro may change any.
    if (this.isStale || cppo || this.directives) this.dropFile();
    if (cppo?.directives !== this.directives) this.slot.keepOnly([]);
    [this.currentText, this.directives] = [text, cppo?.directives];
    this.placed = this.sources.scan(cppo?.text ?? text, (placed) => {
      const onDrop = (items: readonly Item[]): void => this.onDrop?.(items);
      if (this.file) this.file.update(placed, onDrop);
      else onDrop([]);
    });
    if (cppo) this.placed = withBranches(this.placed, cppo, text);
    this.passed = [];
    return this;
  }

  /** Passes the items whose results still hold, then analyses one and returns it, unless none is left. */
  advance(): ItemAnalysis | undefined {
    const { leaves } = this.current();
    for (let leaf; (leaf = leaves[this.passed.length]);) {
      const item = leaf.item();
      this.passed.push(item);
      if (leaf.takeNews()) return item.analysis;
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
    const { signature } = this.readInterface();
    return signature ? constrained(structure, signature) : structure;
  }

  forgetUsers(isGone: (user: Document) => boolean): void {
    for (const user of this.dependents) if (isGone(user)) this.dependents.delete(user);
  }

  /** Something outside its text has changed. */
  outdate(): void {
    if (!this.file) return;
    this.isStale = true;
    this.outdateDependents();
  }

  private outdateDependents(): void {
    // A set visits what is added on the way, so a long chain of files needs no recursion.
    const reached = new Set<Document>([this]);
    for (const document of reached) {
      for (const dependent of document.dependents) {
        dependent.isStale = dependent.file !== undefined;
        reached.add(dependent);
      }
      document.dependents.clear();
    }
  }

  private readInterface(): NonNullable<Document['exported']> {
    if (this.exported) return this.exported;
    const { fileId, text } = this.options.interface?.() ?? {};
    if (this.interface?.text !== text) this.interface = text === undefined ? undefined : new Interface(text);
    const { surroundings: environment, analyse, interfaceSlot: slot } = this;
    const home = { fileId, inPrelude: false };
    const signature = this.interface?.at(placeIn({ environment, home, slot, analyse, modulePath: [] }));
    return (this.exported = { signature, home });
  }

  private next(): LazyLeaf | undefined {
    return this.current().leaves[this.passed.length];
  }

  private dropFile(): void {
    this.onDrop?.(this.file?.items ?? []);
    [this.file, this.exported, this.passed, this.isStale] = [undefined, undefined, [], false];
  }

  private current(): FileStructure {
    if (this.isStale) this.dropFile();
    if (this.file) return this.file;
    const environment = this.surroundings;
    const { home, slot, analyse } = this;
    const exported = this.options.interface && (() => this.readInterface());
    return (this.file = new FileStructure(
      { environment, home, slot, analyse, exported, modulePath: [] },
      this.placed,
    ));
  }
}
