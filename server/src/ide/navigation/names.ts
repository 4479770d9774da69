// What navigation knows of names. It reads them from the syntax, so it waits for no analysis, and can try out a
// text that the document does not have yet.
import type { Dialect } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import type { Space } from '../../engine/names/members.ts';

export type { Space };

export interface SourceFile {
  /** Its path, if it has one. */
  readonly id: string;
  readonly dialect: Dialect;
  readonly text: string;
}

/** The other files of a project. */
export interface Neighbours {
  siblingOf(file: string, moduleName: string): SourceFile | undefined;
  interfaceOf(file: string): SourceFile | undefined;
  moduleNamesFor(file: string): string[];
  /** Those that may see its names, directly or through others. */
  usersOf(file: string): SourceFile[];
}

/** In the place of a file's id. */
export const PRELUDE = '(prelude)';

export interface Definition {
  /** The same in every reading of one text. */
  readonly key: string;
  readonly space: Space;
  readonly name: string;
  readonly file: SourceFile;
  /** Empty for the module that a file is. */
  readonly span: Span;
  /** The item that it is in. */
  readonly item: Span;
  readonly isLocal: boolean;
  /** Of a module or a signature. */
  readonly members?: () => Module;
  /** Of a field: all those of its record, and the earlier field of its name. */
  readonly record?: { readonly fields: readonly string[]; readonly earlier?: Definition };
}

export interface Occurrence {
  readonly space: Space;
  readonly name: string;
  readonly span: Span;
  readonly target: Definition | undefined;
  readonly role: 'definition' | 'use' | 'budget';
  /** Its pattern, group or structure has defined this name before. */
  readonly repeats?: boolean;
}

export interface Module {
  get(space: Space, name: string): Definition | undefined;
  all(): Definition[];
  /** It may have names that we do not see. */
  readonly hasGaps: boolean;
  readonly functor?: { readonly parameter: Module; readonly result: Module };
}

export class Table implements Module {
  private readonly definitions = new Map<string, Definition>();

  constructor(
    definitions: Iterable<Definition> = [],
    public hasGaps = false,
  ) {
    for (const definition of definitions) this.add(definition);
  }

  add(definition: Definition): void {
    this.definitions.set(`${definition.space} ${definition.name}`, definition);
  }

  get(space: Space, name: string): Definition | undefined {
    return this.definitions.get(`${space} ${name}`);
  }

  all(): Definition[] {
    return [...this.definitions.values()];
  }
}

export const UNSEEN: Module = new Table([], true);

/** Inner names first. */
export interface Scope {
  readonly names: Module;
  readonly outer?: Scope;
}

export function within(outer: Scope, definitions: Iterable<Definition>): Scope {
  return { names: new Table(definitions), outer };
}

/** It `isDoubtful` if a module that we do not see all of has been opened since its definition. */
export function lookUp(
  scope: Scope,
  space: Space,
  name: string,
): { found?: Definition; isDoubtful: boolean } {
  let isDoubtful = false;
  for (let inner: Scope | undefined = scope; inner; inner = inner.outer) {
    const found = inner.names.get(space, name);
    if (found) return { found, isDoubtful };
    isDoubtful ||= inner.names.hasGaps;
  }
  return { isDoubtful };
}

/** Inner and later ones first. */
export function visibleIn(scope: Scope): Definition[] {
  const visible = new Table();
  for (let inner: Scope | undefined = scope; inner; inner = inner.outer) {
    for (const each of inner.names.all().reverse())
      if (!visible.get(each.space, each.name)) visible.add(each);
  }
  return visible.all();
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
