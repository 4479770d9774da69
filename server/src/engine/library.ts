import type { Metric } from '../core/metric.ts';
import { PRELUDE_MODULES, preludeText } from '../library/prelude.ts';
import { removedFrom } from '../library/versions.ts';
import { FileStructure } from './file.ts';
import { analyserFor, type Analyser } from './item-cache.ts';
import type { Environment, Members, Module, Space } from '../modules/definitions.ts';
import type { ItemScope } from './names/members.ts';
import { inDoubt, lazyModule, UNSEEN } from '../modules/modules.ts';
import { PathScope } from './names/scope.ts';
import { Slot } from '../modules/slot.ts';
import { Sources } from '../modules/sources.ts';

/** Libraries that are opened to put their own `List` and the like in the place of the standard ones. */
const REPLACEMENTS = new Set(
  'Base Core Core_kernel Batteries Containers ContainersLabels ExtLib Stdune'.split(' '),
);

const STANDARD_MODULES = [...PRELUDE_MODULES].filter((name) => !name.startsWith('Atmost_'));

const scopes: Partial<Record<Metric, ItemScope>> = {};

/** What every file sees. */
export function preludeScope(metric: Metric): ItemScope {
  return (scopes[metric] ??= new PathScope(preludeEnvironment(analyserFor(metric))));
}

/** A module of the prelude is scanned when it is first named, and an item analysed when it is first used. */
export function preludeEnvironment(analyse: Analyser): Environment {
  const modules = new Map<string, Module>();
  const replacement: Module = {
    ...UNSEEN,
    member: <In extends Space>(space: In, name: string) =>
      space === 'modules' && name !== 'Stdlib' && STANDARD_MODULES.includes(name)
        ? (UNSEEN as Members[In])
        : undefined,
  };
  const moduleNamed = <In extends Space>(space: In, name: string): Members[In] | undefined =>
    space === 'modules'
      ? ((modules.get(name) ?? (REPLACEMENTS.has(name) ? replacement : undefined)) as Members[In] | undefined)
      : undefined;
  const load = (name: string, environment: Environment, modulePath: string[]): Module =>
    lazyModule(() => {
      const around = { environment, modulePath, analyse, home: { inPrelude: true }, slot: new Slot() };
      return new FileStructure(around, new Sources('ml').scan(preludeText(name))).structure;
    });

  const hasGaps = (): boolean => false;
  const stdlib = load('Stdlib', { member: moduleNamed, hasGaps }, []);
  const everywhere: Environment = {
    member: (space, name) => moduleNamed(space, name) ?? stdlib.member(space, name),
    hasGaps,
    names: () => [...(stdlib.names?.() ?? []), ...STANDARD_MODULES.map((name) => `modules ${name}`)],
  };
  for (const name of PRELUDE_MODULES) modules.set(name, withRemoved(load(name, everywhere, [name]), name));
  // Most files never name `Stdlib`, and need not have its primitives analysed.
  const builtIn = load('Atmost_built_in', everywhere, []);
  modules.set('Stdlib', {
    member: (space, name) => everywhere.member(space, name) ?? builtIn.member(space, name),
    offers: (space, name) =>
      moduleNamed(space, name) || builtIn.offers(space, name) === 'yes' ? 'yes' : stdlib.offers(space, name),
    names: () => [...(builtIn.names?.() ?? []), ...(everywhere.names?.() ?? [])],
  });
  return everywhere;
}

/** To open the module brings such a value in OCaml 4, and in OCaml 5 leaves an earlier one of its name in sight. */
function withRemoved(module: Module, name: string): Module {
  const removed = removedFrom(name);
  if (removed.length === 0) return module;
  return {
    ...module,
    member: (space, own, opened) => {
      const member = module.member(space, own, opened);
      return member && opened && space === 'values' && removed.includes(own)
        ? inDoubt(space, member)
        : member;
    },
  };
}
