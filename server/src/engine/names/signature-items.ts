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
  const item: Surface.Item =
    declared.kind === 'value' ? { ...declared, kind: 'external', primitive: undefined } : declared;
  return {
    kind: 'plain',
    dialect,
    text,
    offset: declared.span.start,
    names: () => ({ values: [], constructors: [], types: [], fields: [], ...namesOf(declared) }),
    parse: () => ({ kind: 'parsed', dialect, text, item }),
  };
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
