import type { Constructor } from '../core/data-types.ts';
import type { HiddenNames, Scope, TypeDeclaration } from '../core/scope.ts';
import type { Span } from '../text/span.ts';
import type { ItemAnalysis } from './item.ts';
import type { Meaning, Meanings, Namespace } from './meanings.ts';

/** An item at its place in one version of a document. Add `span.start` to the spans of its analysis. */
export interface Item {
  readonly span: Span;
  readonly analysis: ItemAnalysis;
  /** What was defined before it. */
  readonly scope: ItemScope;
}

/** What a name stands for, and the item that says so, which may be one of the prelude. */
export interface Found<Of extends Meaning = Meaning> {
  readonly meaning: Of;
  readonly item: Item;
}

type Find = (namespace: Namespace, name: string) => Found | undefined;

/** The names visible at one place. Every question goes through `find`, so that it can be watched. */
export class ItemScope implements Scope {
  constructor(private readonly lookUp: Find) {}

  find<In extends Namespace>(namespace: In, name: string): Found<Meanings[In]> | undefined {
    return this.lookUp(namespace, name) as Found<Meanings[In]> | undefined;
  }

  resolveValue(path: string): string | undefined {
    return this.hasValue(path) ? path : undefined;
  }

  hasValue(name: string): boolean {
    return this.find('values', name) !== undefined;
  }

  constructorNamed(name: string): Constructor | undefined {
    const meaning = this.find('constructors', name)?.meaning;
    return meaning === 'hidden' ? undefined : meaning;
  }

  typeNamed(name: string): TypeDeclaration | undefined {
    const meaning = this.find('types', name)?.meaning;
    return meaning === 'hidden' ? undefined : meaning;
  }

  isHidden(namespace: 'constructors' | 'types', name: string): boolean {
    return this.find(namespace, name)?.meaning === 'hidden';
  }

  moduleNamed(name: string): HiddenNames | undefined {
    return this.find('modules', name)?.meaning;
  }
}

/** The items of one version of a document, in order. It only grows, so one table serves all their scopes. */
export class Environment {
  private readonly added: Item[] = [];
  private readonly table: Record<Namespace, Map<string, (Found & { readonly index: number })[]>> = {
    values: new Map(),
    constructors: new Map(),
    types: new Map(),
    modules: new Map(),
  };

  constructor(private readonly outer: () => ItemScope | undefined) {}

  get items(): readonly Item[] {
    return this.added;
  }

  /** What the items so far define; later ones do not change it. */
  scope(): ItemScope {
    const count = this.added.length;
    return new ItemScope(
      (namespace, name) =>
        this.table[namespace].get(name)?.findLast(({ index }) => index < count) ??
        this.outer()?.find(namespace, name),
    );
  }

  add(item: Item): void {
    const index = this.added.push(item) - 1;
    for (const { namespace, name, meaning } of item.analysis.defines) {
      const shadowed = this.table[namespace].get(name);
      if (shadowed) shadowed.push({ meaning, item, index });
      else this.table[namespace].set(name, [{ meaning, item, index }]);
    }
  }
}
