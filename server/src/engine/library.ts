import type { Metric } from '../core/metric.ts';
import { PRELUDE_MODULES, preludeText } from '../library/prelude.ts';
import { notAlwaysIn } from '../library/versions.ts';
import { FileStructure } from './file.ts';
import { analyserFor, type Analyser } from './item-cache.ts';
import type { Environment, Members, Module, Space } from '../modules/definitions.ts';
import type { ItemScope } from './names/members.ts';
import { binding, lazyModule, UNSEEN } from '../modules/modules.ts';
import { PathScope } from './names/scope.ts';
import { Slot } from '../modules/slot.ts';
import { Sources } from '../modules/sources.ts';

/** Libraries that are opened to put their own `List` and the like in the place of the standard ones. */
const REPLACEMENTS = new Set(
  'Base Core Core_kernel Batteries Containers ContainersLabels ExtLib Stdune'.split(' '),
);

const STANDARD_MODULES = [...PRELUDE_MODULES].filter((name) => !name.startsWith('Atmost_'));

const scopes: Partial<Record<Metric, ItemScope>> = {};
let recentScope: ItemScope | undefined;

/** What every file sees. `isRecent` says that its project needs OCaml 5.1, whose lists take less stack. */
export function preludeScope(metric: Metric, isRecent = false): ItemScope {
  const scope = (scopes[metric] ??= new PathScope(preludeEnvironment(analyserFor(metric))));
  if (!isRecent || metric !== 'stack') return scope;
  return (recentScope ??= new PathScope(recentEnvironment(scope.environment, analyserFor(metric))));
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
  const load = loader(analyse);

  const hasGaps = (): boolean => false;
  const stdlib = load('Stdlib', { member: moduleNamed, hasGaps }, []);
  const everywhere: Environment = {
    member: (space, name) => moduleNamed(space, name) ?? stdlib.member(space, name),
    hasGaps,
    names: () => [...(stdlib.names?.() ?? []), ...STANDARD_MODULES.map((name) => `modules ${name}`)],
  };
  for (const name of PRELUDE_MODULES) modules.set(name, inEveryVersion(load(name, everywhere, [name]), name));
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

/** It shares all the other modules, and so their types, with files that may be built by an earlier OCaml. */
function recentEnvironment(earlier: Environment, analyse: Analyser): Environment {
  const load = loader(analyse);
  const append = load('Atmost_recent', earlier, []);
  const modules = new Map<string, Module>();
  const own = <In extends Space>(space: In, name: string): Members[In] | undefined =>
    space === 'modules' ? (modules.get(name) as Members[In] | undefined) : append.member(space, name);
  const recent: Environment = {
    ...earlier,
    member: (space, name) => own(space, name) ?? earlier.member(space, name),
  };
  const [stdlib, list] = ['Stdlib', 'List'].map((name) => earlier.member('modules', name)!) as [
    Module,
    Module,
  ];
  modules.set('Stdlib', {
    ...stdlib,
    member: (space, name) => own(space, name) ?? stdlib.member(space, name),
  });
  modules.set('List', load('Atmost_recent_list', binding(recent, 'Atmost_earlier', list), ['List']));
  for (const name of ['ListLabels', 'StdLabels']) modules.set(name, load(name, recent, [name]));
  return recent;
}

function loader(analyse: Analyser): (name: string, environment: Environment, modulePath: string[]) => Module {
  return (name, environment, modulePath) =>
    lazyModule(() => {
      const around = { environment, modulePath, analyse, home: { inPrelude: true }, slot: new Slot() };
      return new FileStructure(around, new Sources('ml').scan(preludeText(name))).structure;
    });
}

function inEveryVersion(module: Module, name: string): Module {
  const unsure = notAlwaysIn(name);
  if (unsure.size === 0) return module;
  return {
    ...module,
    member: (space, own, opened) => {
      const member = module.member(space, own, opened);
      return member && space === 'values' && unsure.has(own) ? { ...member, mayBeAbsent: true } : member;
    },
  };
}
