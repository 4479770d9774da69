import type { HiddenNames } from '../../core/scope.ts';
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import type { ModuleSource, PlainSource } from '../sources.ts';

type Declared = Surface.Declaration | Extract<Surface.SignatureItem, { kind: 'value' }>;

/** An item of a signature as one of a structure, where `val` is an `external` that names no primitive. */
export function declarationSource(
  declared: Declared & { readonly span: Span },
  { dialect, header: text }: ModuleSource,
): PlainSource {
  const item = itemOf(declared);
  return {
    kind: 'plain',
    dialect,
    text,
    offset: declared.span.start,
    names: () => ({ values: [], constructors: [], types: [], fields: [], ...namesOf(declared) }),
    parse: () => ({ kind: 'parsed', dialect, text, item }),
  };
}

function itemOf(declared: Declared): Surface.Item {
  const opaque = (written: Surface.ConstructorDefinition) => ({ ...written, isOpaque: true }) as const;
  switch (declared.kind) {
    case 'value':
      return { ...declared, kind: 'external', primitive: undefined };
    case 'exception':
      return { ...declared, constructor: opaque(declared.constructor) };
    case 'extension':
      return { ...declared, constructors: declared.constructors.map(opaque) };
    default:
      return declared;
  }
}

function namesOf(declared: Declared): Partial<HiddenNames> {
  const all = (named: readonly { name: Surface.Name }[]): string[] => named.map(({ name }) => name.name);
  switch (declared.kind) {
    case 'value':
      return { values: all([declared]) };
    case 'exception':
      return { constructors: all([declared.constructor]) };
    case 'extension':
      return { constructors: all(declared.constructors) };
    case 'type': {
      const bodies = declared.definitions.map(({ body }) => body);
      return {
        types: all(declared.definitions),
        constructors: bodies.flatMap((body) => (body.kind === 'variant' ? all(body.constructors) : [])),
        fields: bodies.flatMap((body) => (body.kind === 'record' ? all(body.fields) : [])),
      };
    }
    case 'nothing':
      return {};
  }
}
