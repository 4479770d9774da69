// A library or a program: the modules that it has, and those that its code can name.
import path from 'node:path';
import { ALIASES, IN_DOUBT, type BuildProblem, type Layer, type Opened } from './host.ts';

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
      member instanceof Group ? member.units() : [[member, this]],
    );
  }
}

export type Member = Unit | Group;

export const DOUBTFUL_UNIT: Unit = { file: IN_DOUBT };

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

/** What the code in one group of a component can name. */
export class Outlook {
  private knownLibraries: readonly Component[] | undefined;
  private knownOpened: readonly Opened[] | undefined;

  constructor(
    readonly component: Component,
    readonly group = component.modules,
  ) {}

  /** See `ProjectHost.siblingOf`. */
  resolve(from: string, modulePath: string, layer?: Layer): string | undefined {
    const found = this.memberAt(from, modulePath, layer);
    return found instanceof Group ? ALIASES : found?.file;
  }

  namesIn(from: string, modulePath: string): string[] {
    const found = this.memberAt(from, modulePath);
    return found instanceof Group ? [...found.members.keys()] : [];
  }

  get opened(): readonly Opened[] {
    return (this.knownOpened ??= this.readFlags());
  }

  get problems(): BuildProblem[] {
    return [this.component, ...this.libraries].flatMap(({ problem }) => problem ?? []);
  }

  /** The modules that `resolve` may know. */
  names(): string[] {
    const exported = ({ modules }: Component): string[] =>
      modules.name === undefined ? [...modules.members.keys()] : [modules.name];
    const own = this.groups().flatMap(({ members }) => [...members.keys()]);
    return [...new Set([...own, ...this.libraries.flatMap(exported)])];
  }

  private memberAt(from: string, modulePath: string, layer?: Layer): Member | undefined {
    const [first = '', ...rest] = modulePath.split('.');
    const isOther = (member: Member): boolean =>
      member instanceof Group || (member.file !== from && member.interface !== from);
    return rest.reduce<Member | undefined>(
      (owner, name) => (owner instanceof Group ? faceOf(owner.members.get(name)) : undefined),
      (layer === 'outer' ? undefined : this.inner(first).find(isOther)) ??
        (layer === 'inner' ? undefined : this.outer(first).find(isOther)),
    );
  }

  /** The nearest first. */
  private inner(name: string): Member[] {
    if (this.component.problem) return [];
    const wrapped = this.groups().filter((group) => group.name !== undefined);
    return wrapped.flatMap(({ members }) => faceOf(members.get(name)) ?? []);
  }

  private outer(name: string): Member[] {
    const { component } = this;
    if (name === component.rootModule) return [this.root()];
    const offered = [...new Set(this.libraries.flatMap((library) => offeredBy(library, name, false) ?? []))];
    const own = offeredBy(component, name, true);
    return [...(own ? [own] : []), ...(offered.length > 1 ? [DOUBTFUL_UNIT] : offered)];
  }

  private groups(): Group[] {
    const { component } = this;
    const groups: Group[] = [];
    for (let group: Group | undefined = this.group; group; group = group.parent) groups.push(group);
    const virtual = component.implements === undefined ? [] : component.find(component.implements);
    return [...groups, ...virtual.map(({ modules }) => modules)];
  }

  private root(): Group {
    const root = new Group();
    for (const name of this.names()) {
      const [member] = this.libraries.flatMap((library) => offeredBy(library, name, false) ?? []);
      if (member) root.members.set(name, member);
    }
    return root;
  }

  private get libraries(): readonly Component[] {
    if (this.knownLibraries) return this.knownLibraries;
    const { component } = this;
    const reached = new Set([component]);
    for (const user of reached)
      for (const { name, isReExported } of user.requires)
        if (user === component || isReExported || !component.seesOnlyDirect)
          for (const library of user.find(name)) reached.add(library);
    return (this.knownLibraries = [...reached].slice(1));
  }

  private readFlags(): Opened[] {
    const { component } = this;
    const flags = component.flags();
    const written = flags.flatMap((flag, index) =>
      flags[index - 1] === '-open' ? (flag?.split(',') ?? []) : (/^-open=(.+)/.exec(flag ?? '')?.[1] ?? []),
    );
    // Flags that are not known can open only what the component can name.
    const possible = flags.includes(undefined)
      ? component.requires.flatMap(({ name }) => component.find(name).flatMap(mainModuleOf))
      : [];
    return [
      ...possible.map((each) => ({ path: each, isCertain: false })),
      ...written.map((each) => ({ path: each, isCertain: !component.problem })),
    ];
  }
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

function faceOf(member: Member | undefined): Member | undefined {
  return member instanceof Group ? member.face : member;
}

/** The compiler knows a wrapped module as `Shop__Cart`, and the aliases beside a written `Shop` as `Shop__`. */
function offeredBy(component: Component, name: string, isInside: boolean): Member | undefined {
  const { modules, problem, isInTransition } = component;
  if (problem) {
    const isAffected = isInside ? name !== 'Stdlib' : name === modules.name || modules.members.has(name);
    return isAffected ? DOUBTFUL_UNIT : undefined;
  }
  if (name === modules.name) return modules.face;
  if (modules.name !== undefined && name.startsWith(`${modules.name}__`))
    return mangled(modules, name.slice(modules.name.length + 2));
  if (modules.name !== undefined && (isInside || !isInTransition)) return undefined;
  const member = faceOf(modules.members.get(name));
  return !isInside && member && 'isPrivate' in member && member.isPrivate ? undefined : member;
}

function mangled(group: Group, name: string): Member | undefined {
  if (name === '') return group;
  if (group.members.has(name)) return faceOf(group.members.get(name));
  const [first = '', ...rest] = name.split('__');
  const inner = group.members.get(first);
  return inner instanceof Group ? mangled(inner, rest.join('__')) : undefined;
}

function mainModuleOf({ modules: { name, members } }: Component): string[] {
  return name !== undefined ? [name] : members.size === 1 ? [...members.keys()] : [];
}
