// The items that are written inside another's tree, as sources of their own.
import { valueOfClass } from '../core/objects.ts';
import type { HiddenNames } from '../core/scope.ts';
import type * as Surface from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import type { ModuleSource, PlainSource, Source } from './sources.ts';
import type { Namespace } from './definitions.ts';
import { writtenIn } from './written.ts';

/** An item of a signature as one of a structure, where `val` is an `external` that names no primitive. */
export function itemOf(declared: Surface.SignatureItem): Surface.Item {
  const opaque = (written: Surface.ConstructorDefinition) => ({ ...written, isOpaque: true }) as const;
  switch (declared.kind) {
    case 'value':
      return { ...declared, kind: 'external', primitive: undefined, promised: declared.primitive };
    case 'exception':
      return { ...declared, constructor: opaque(declared.constructor) };
    case 'extension':
      return { ...declared, constructors: declared.constructors.map(opaque) };
    case 'class':
      return { ...declared, kind: 'class-type' };
    case 'type':
    case 'class-type':
      return declared;
    default:
      return { kind: 'nothing' };
  }
}

/** The values of a signature's `class c`. */
export function valuesOf({ name: { name, span } }: Surface.ClassHead): Surface.Item[] {
  return (['new', 'inherit'] as const).map((use) => ({
    kind: 'external',
    name: { name: valueOfClass(name, use), span },
    type: { kind: 'any', span },
    primitive: undefined,
    attributes: [],
  }));
}

export function partOf(
  { dialect, header: text, bodies }: ModuleSource,
  item: Surface.Item,
  span: Span,
): PlainSource {
  const names = (space: Namespace): string[] =>
    (writtenIn(item) ?? []).flatMap((each) => (each.space === space ? each.name : []));
  return {
    kind: 'plain',
    dialect,
    text,
    bodies,
    offset: span.start,
    end: span.end,
    names: (): HiddenNames => ({
      values: names('values'),
      constructors: names('constructors'),
      types: names('types'),
      fields: names('fields'),
    }),
    parse: () => ({ kind: 'parsed', dialect, text, item }),
  };
}

/** An item as the site of the modules inside its expressions. */
export function asModuleSource(source: Source): ModuleSource {
  if (source.kind === 'module') return source;
  const { dialect, text, bodies = [] } = source;
  return { kind: 'module', dialect, text, header: text, bodies, parse: () => source.parse() };
}

/** An item of a `struct` inside an expression. */
export function innerSource(whole: ModuleSource, item: Surface.Item & { readonly span: Span }): Source {
  const part = partOf(whole, item, item.span);
  const isModule = ['module', 'module-type', 'open', 'include'].includes(item.kind);
  return isModule ? { ...whole, offset: item.span.start, parse: () => part.parse() } : part;
}
