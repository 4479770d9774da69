// Cuts a text into nested items, and keeps their trees from one version to the next.
import { namesDefinedBy } from '../core/outline.ts';
import type { HiddenNames } from '../core/scope.ts';
import type { Branches } from '../syntax/cppo.ts';
import { fileTooLarge, isTooLarge } from '../syntax/limits.ts';
import { firstWordOf } from '../syntax/overflow.ts';
import { ItemParser } from '../syntax/parser.ts';
import { rescan } from '../syntax/rescan.ts';
import { scanItems, scanStructures, type ScannedItem } from '../syntax/scanner.ts';
import type * as Surface from '../syntax/surface.ts';
import { editBetween, growthOf } from '../text/edit.ts';
import type { Problem } from '../text/problem.ts';
import type { Span } from '../text/span.ts';
import { attempt } from '../core/fault.ts';

/** The text of an item, and all that follows from the text alone. Every instance of a functor shares it. */
export type Source = PlainSource | ModuleSource;

export interface PlainSource {
  readonly kind: 'plain';
  readonly dialect: Surface.Dialect;
  readonly text: string;
  /** Which part of `text` it is, for a declaration in a signature. */
  readonly offset?: number;
  readonly end?: number;
  /** Of the module item that it is a part of. */
  readonly bodies?: readonly Cut[];
  /** Found without parsing, so there may be too many. */
  names(): HiddenNames;
  parse(): Surface.ParsedItem;
  /** Takes a tree that was made elsewhere. It is missing once there is one. */
  readonly adopt?: (parsed: Surface.ParsedItem) => void;
}

/** A `module`, an `open` or an `include`. */
export interface ModuleSource {
  readonly kind: 'module';
  readonly dialect: Surface.Dialect;
  readonly text: string;
  /** The text with nothing between each `struct` and its `end`, which an edit in there leaves as it is. */
  readonly header: string;
  readonly outline?: PlainSource;
  readonly bodies: readonly Cut[];
  /** Which part of `text` it is, for a module inside an expression. */
  readonly offset?: number;
  /** The spans of a tree are in `header`, and those of a problem in `text`. */
  parse(): Surface.ParsedItem;
}

/** The inside of a `struct`. */
interface Cut {
  /** Where it was taken out of the header, and how long it was. */
  readonly at: number;
  readonly length: number;
  readonly items: readonly Placed[];
}

/** `start` is relative to the enclosing item, or else to the file. */
export interface Placed {
  /** That of a file's own item moves with the edits before it. */
  start: number;
  readonly source: Source;
  readonly branches?: Branches;
}

const MODULE_KEYWORD = /^(module|open|include)(?![\w'])/;
const DEEPEST_MODULE = 32;

interface TopLevelItem extends Placed, Omit<ScannedItem, 'start' | 'end'> {
  end: number;
}

/** The sources of one document, kept by their text from one version to the next. */
export class Sources {
  private readonly parser: ItemParser;
  private text = '';
  private scanned: { items: TopLevelItem[]; isClosed: boolean } = { items: [], isClosed: true };
  /** Those of the items that are being scanned again, and of all that is in them. */
  private known = new Map<string, PlainSource>();

  constructor(private readonly dialect: Surface.Dialect) {
    this.parser = new ItemParser(dialect);
  }

  /** Gives the items of this version, and forgets all others. `beforeMoving` still sees the old ones in their places. */
  scan(text: string, beforeMoving?: (items: readonly Placed[]) => void): readonly Placed[] {
    if (isTooLarge(text)) {
      const all = [{ start: 0, source: declinedSource(text, this.dialect) }];
      beforeMoving?.(all);
      [this.text, this.scanned] = ['', { items: [], isClosed: true }];
      return all;
    }
    const old = this.scanned.items;
    const edit = editBetween(this.text, text);
    const growth = growthOf(edit);
    const { from, to, items, isClosed } = rescan(text, this.dialect, this.scanned, edit);
    const replaced = old.slice(from, to);
    const unmoved = new Map(
      replaced.filter(({ end }) => end <= edit.start).map((item) => [item.start, item]),
    );
    const moved = new Map(
      replaced.filter(({ start }) => start >= edit.end).map((item) => [item.start + growth, item]),
    );
    this.remember(replaced);
    const found = items.map(({ start, end, startsAfresh }): TopLevelItem => {
      const same =
        end <= edit.start
          ? unmoved.get(start)
          : start >= edit.start + edit.length
            ? moved.get(start)
            : undefined;
      if (same?.source.text.length === end - start && same.startsAfresh === startsAfresh) return same;
      return { start, end, startsAfresh, source: this.sourceOf(text.slice(start, end), 0) };
    });
    this.known = new Map();
    const all = old.slice(0, from).concat(found, old.slice(to));
    beforeMoving?.(all);
    found.forEach((item, index) => ([item.start, item.end] = [items[index]!.start, items[index]!.end]));
    for (let index = to; index < old.length; index++) {
      old[index]!.start += growth;
      old[index]!.end += growth;
    }
    [this.text, this.scanned] = [text, { items: all, isClosed }];
    return all;
  }

  private remember(items: readonly Placed[]): void {
    for (const source of plainSourcesIn(items)) this.known.set(source.text, source);
  }

  private sourceOf(text: string, depth: number): Source {
    return MODULE_KEYWORD.test(text)
      ? this.moduleSource(depth === 0 ? detached(text) : text, depth)
      : this.plainSource(text);
  }

  private itemsIn(text: string, within: Span, depth: number): Placed[] {
    const part = text.slice(within.start, within.end);
    return scanItems(part, this.dialect).map(({ start, end }) => ({
      start: within.start + start,
      source: this.sourceOf(part.slice(start, end), depth),
    }));
  }

  private plainSource(text: string): PlainSource {
    const kept = this.known.get(text) ?? new LazySource(detached(text), this.dialect, this.parser);
    this.known.set(kept.text, kept);
    return kept;
  }

  moduleSource(text: string, depth = 0): ModuleSource {
    const { dialect } = this;
    if (depth >= DEEPEST_MODULE) {
      const message = 'This module is nested too deeply to analyse.';
      const problem: Problem = { code: 'limit', message, span: firstWordOf(text) };
      const parsed: Surface.ParsedItem = { kind: 'failed', dialect, text, problem };
      return { kind: 'module', dialect, text, header: text, bodies: [], parse: () => parsed };
    }
    let [header, copied] = ['', 0];
    const bodies = scanStructures(text, dialect).map((body): Cut => {
      header += `${text.slice(copied, body.start)} `;
      copied = body.end;
      const items = this.itemsIn(text, body, depth + 1);
      return { at: header.length - 1, length: body.end - body.start, items };
    });
    const outline = this.plainSource(header + text.slice(copied));
    return {
      kind: 'module',
      dialect,
      text,
      header: outline.text,
      outline,
      bodies,
      parse() {
        const parsed = outline.parse();
        if (parsed.kind === 'parsed') return parsed;
        const { code, message, hint, span } = parsed.problem;
        return { ...parsed, text, problem: { code, message, hint, span: spanInText(bodies, span) } };
      },
    };
  }
}

/** In source order, those inside modules too. */
export function plainSourcesIn(items: readonly Placed[]): PlainSource[] {
  return items.flatMap(({ source }) =>
    source.kind === 'plain'
      ? source
      : [
          ...(source.outline ? [source.outline] : []),
          ...source.bodies.flatMap((body) => plainSourcesIn(body.items)),
        ],
  );
}

export function spanInText(bodies: readonly Cut[], { start, end }: Span): Span {
  const place = (offset: number): number =>
    bodies.reduce((sum, { at, length }) => (at < offset ? sum + length - 1 : sum), offset);
  return { start: place(start), end: place(end) };
}

class LazySource implements PlainSource {
  readonly kind = 'plain';
  private knownNames: HiddenNames | undefined;
  private parsed: Surface.ParsedItem | undefined;

  constructor(
    readonly text: string,
    readonly dialect: Surface.Dialect,
    private readonly parser: ItemParser,
  ) {}

  get adopt(): PlainSource['adopt'] {
    return this.parsed ? undefined : (tree) => void (this.parsed = { ...tree, text: this.text });
  }

  names(): HiddenNames {
    return (this.knownNames ??= namesDefinedBy(this.text, this.dialect));
  }

  parse(): Surface.ParsedItem {
    if (this.parsed) return this.parsed;
    const { text, dialect } = this;
    const result = attempt(firstWordOf(text), () => this.parser.parse(text));
    return (this.parsed = 'kind' in result ? result : { kind: 'failed', dialect, text, ...result });
  }
}

/** The one item of a file that is too large: its first word, which defines nothing. */
function declinedSource(file: string, dialect: Surface.Dialect): PlainSource {
  const problem = fileTooLarge(file);
  const text = detached(file.slice(0, problem.span.end));
  return {
    kind: 'plain',
    dialect,
    text,
    names: () => namesDefinedBy('', dialect),
    parse: () => ({ kind: 'failed', dialect, text, problem }),
  };
}

/** In V8 a slice keeps the whole string alive; this is a slice of a copy of the item alone. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}
