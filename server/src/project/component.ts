// A library or a program: the modules that it has, and the libraries that it uses.
import path from 'node:path';
import type { BuildProblem } from './host.ts';

/** A module with a file of its own. A file that only a build would make has the path that it would get. */
export interface Unit {
  readonly file: string;
  readonly interface?: string;
  readonly isPrivate?: boolean;
}

/** The modules of a component, or of one folder under `(include_subdirs qualified)`. */
export class Group {
  readonly members = new Map<string, Member>();

  constructor(
    readonly name?: string,
    readonly parent?: Group,
  ) {}

  /** A member with the group's own name speaks for it. */
  get face(): Member {
    const main = this.name === undefined ? undefined : this.members.get(this.name);
    return main && !(main instanceof Group) ? main : this;
  }

  /** The group at this path below, which is made if need be. */
  at(names: readonly string[]): Group {
    const [name, ...rest] = names;
    if (name === undefined) return this;
    const known = this.members.get(name);
    const inner = known instanceof Group ? known : new Group(name, this);
    this.members.set(name, inner);
    return inner.at(rest);
  }

  /** Each with the group that it is in. */
  units(): [Unit, Group][] {
    return [...this.members.values()].flatMap((member): [Unit, Group][] =>
      member instanceof Group ? member.units() : member instanceof Doubt ? [] : [[member, this]],
    );
  }
}

/** A name that may mean one of these, or something else. */
export class Doubt {
  constructor(readonly candidates: readonly Member[]) {}
}

export type Member = Unit | Group | Doubt;

export interface Dependency {
  readonly name: string;
  readonly isReExported?: boolean;
}

export interface Component {
  /** Only of a library. */
  readonly name?: string;
  /** It is wrapped if this has a name. */
  readonly modules: Group;
  /** Its modules have their own names outside it as well. */
  readonly isInTransition?: boolean;
  readonly requires: readonly Dependency[];
  /** It sees what its libraries use only where they export it again. */
  readonly seesOnlyDirect?: boolean;
  /** The library whose virtual modules it gives code to. */
  readonly implements?: string;
  /** A module that holds those of its libraries. */
  readonly rootModule?: string;
  /** What describes it cannot be read, so `modules` are those that it may have. */
  readonly problem?: BuildProblem;
  /** The words that the compiler is given. Nothing stands for those that only a build could tell. */
  flags(): readonly (string | undefined)[];
  /** The libraries that a name in `requires` may mean. */
  find(name: string): readonly Component[];
}

/** The module that a file or a folder of this name is. */
export function moduleNameOf(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/\.(ml|atm)$/i, '');
}

/** The modules that a folder's files are or will become. `files` gives each name the path that it is read from. */
export function unitsAmong(files: ReadonlyMap<string, string>): Map<string, Unit> {
  const parts = new Map<string, { ml?: string; mli?: string; stem: string }>();
  for (const [name, file] of files) {
    const [, stem, written] = /^([^.]+)\.(ml|mli|mll|mly|re|rei)$/i.exec(name) ?? [];
    if (stem === undefined) continue;
    const known = parts.get(moduleNameOf(stem)) ?? { stem: path.join(path.dirname(file), stem) };
    parts.set(moduleNameOf(stem), known);
    const ending = written!.toLowerCase();
    if (ending === 'ml' || ending === 'mli') known[ending] ??= file;
  }
  return new Map(
    [...parts].map(([name, { ml, mli, stem }]) => [name, { file: ml ?? `${stem}.ml`, interface: mli }]),
  );
}

export function filesNamed(folder: string, names: readonly string[]): Map<string, string> {
  return new Map(names.map((name) => [name, path.join(folder, name)]));
}
