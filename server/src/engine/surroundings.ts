// What a file sees before its first line, in the compiler's order.
import type { Layer, Opened } from '../project/host.ts';
import { Answers } from '../modules/answers.ts';
import type { Environment, Members, Module, Space } from '../modules/definitions.ts';
import { inDoubt, moduleAt } from '../modules/modules.ts';
import { Structure } from '../modules/structure.ts';

export interface Build {
  readonly prelude: Environment;
  readonly opened: readonly Opened[];
  moduleNamed(name: string, layer?: Layer): Module | undefined;
  moduleNames(): readonly string[];
}

/** Its own wrapped library hides what flags open, which hides other libraries, which hide the prelude. */
export function surroundingsOf(build: Build): Environment {
  const { prelude, opened } = build;
  if (opened.length === 0) return withModules(prelude, build, undefined);
  const structure = new Structure(withModules(prelude, build, 'outer'));
  for (const { path, isCertain } of opened) {
    structure.add((before) => {
      // It is looked up each time, so that the file hears of each new version of the module.
      const get = (): Module => moduleAt(before, path.split('.'));
      const module: Module = {
        member(space, name, isOpened) {
          const member = get().member(space, name, isOpened);
          return member && !isCertain ? inDoubt(space, member) : member;
        },
        offers: (space, name) => get().offers(space, name),
        names: () => get().names?.() ?? [],
      };
      return { role: 'open', keys: [], module: onceAtATime(module), leaves: () => [] };
    });
  }
  return withModules(structure.environment(), build, 'inner');
}

/** A module that has nothing but other modules. */
export function aliases(named: (name: string) => Module | undefined, names: () => readonly string[]): Module {
  return {
    member: <In extends Space>(space: In, name: string) =>
      space === 'modules' ? (named(name) as Members[In] | undefined) : undefined,
    offers: (space, name) => (space === 'modules' && named(name) ? 'yes' : 'no'),
    names: () => names().map((name) => `modules ${name}`),
  };
}

function withModules(outer: Environment, build: Build, layer: Layer | undefined): Environment {
  const own = aliases(
    (name) => build.moduleNamed(name, layer),
    () => build.moduleNames(),
  );
  return {
    member: (space, name) => own.member(space, name) ?? outer.member(space, name),
    hasGaps: (value) => outer.hasGaps(value),
    mayBeShadowed: (space, name) => !own.member(space, name) && (outer.mayBeShadowed?.(space, name) ?? false),
    names: () => [...own.names!(), ...(outer.names?.() ?? [])],
  };
}

/** Libraries that open each other are a mistake, and must not lead us in a circle. */
function onceAtATime(module: Module): Module {
  const answers = new Answers();
  return {
    member: (space, name, opened) =>
      answers.unlessCircular(`${space} ${name}`, () => module.member(space, name, opened)),
    offers: (space, name) =>
      answers.unlessCircular(`offers ${space} ${name}`, () => module.offers(space, name)) ?? 'maybe',
    names: () => answers.unlessCircular('names', () => module.names?.()) ?? [],
  };
}
