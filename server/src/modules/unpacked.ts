// A module written `(val e : S)` outside any expression, as one item that computes `e` and one for each value.
import type * as Surface from '../syntax/surface.ts';
import type { ModuleSource } from './sources.ts';
import type { Environment, Members, Module, Place, Space } from './definitions.ts';
import { definitionEntry } from './entries.ts';
import { partOf } from './parts.ts';

/** No program can write this name. */
const PACKAGE = 'unpacked module';

/** It has the values that `signature` lists. Without one, inference must tell, and it cannot be opened. */
export function unpackedModule(
  written: Extract<Surface.ModuleExpression, { kind: 'unpack' }>,
  signature: Module | undefined,
  site: Place & { readonly source: ModuleSource },
): Module {
  const { value: packed, type } = written;
  const span = { start: written.span.start, end: written.span.start };
  const defining = (name: string, value: Surface.Expression, key: string, at: Place): Module => {
    const bindings = [{ pattern: { kind: 'variable', name, span }, value, attributes: [] } as const];
    const source = partOf(site.source, { kind: 'let', recursive: false, bindings }, written.span);
    return definitionEntry(source, { ...at, slot: site.slot.child(key) }).module;
  };
  const whole = defining(
    PACKAGE,
    type ? { kind: 'annotated', body: packed, type, span: written.span } : packed,
    'package',
    site,
  );
  const environment: Environment = {
    member: (space, name) => (name === PACKAGE ? whole : site.environment).member(space, name),
    hasGaps: (value) => site.environment.hasGaps(value),
  };
  // Inference gives each value the package's type, which saves reading the signature for each.
  const unpack = {
    ...written,
    type: undefined,
    value: { kind: 'variable', name: PACKAGE, span },
    span,
  } as const;
  const binding = { name: { name: site.modulePath.at(-1) ?? 'Included', span }, value: unpack };

  const known = new Map<string, Module>();
  const moduleAt = (path: readonly string[], listed: Module | undefined): Module => ({
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      if (signature ? listed?.offers(space, name) !== 'yes' : opened) return undefined;
      if (space === 'modules')
        return moduleAt([...path, name], listed?.member('modules', name)) as Members[In];
      if (space !== 'values') return undefined;
      const key = [binding.name.name, ...path, name].join('.');
      const value = {
        kind: 'let-module',
        binding,
        body: { kind: 'variable', name: key, span },
        span,
      } as const;
      const place = { ...site, environment, modulePath: [...site.modulePath, ...path] };
      if (!known.has(key)) known.set(key, defining(name, value, key, place));
      return known.get(key)!.member(space, name);
    },
    offers: () => 'maybe',
  });
  return moduleAt([], signature);
}
