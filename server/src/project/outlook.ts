// Finds what a module's name means in the code of one library or program.
import { Doubt, Group, type Component, type Member, type Unit } from './component.ts';
import { ALIASES, IN_DOUBT, type BuildProblem, type Layer, type Opened } from './host.ts';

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
    return found instanceof Doubt ? IN_DOUBT : found && idOf(found);
  }

  candidates(from: string, modulePath: string, layer?: Layer): string[] {
    return possibilitiesOf(this.memberAt(from, modulePath, layer)).map(idOf);
  }

  namesIn(from: string, modulePath: string): string[] {
    const found = possibilitiesOf(this.memberAt(from, modulePath));
    return found.flatMap((each) => (each instanceof Group ? [...each.members.keys()] : []));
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
      !('file' in member) || (member.file !== from && member.interface !== from);
    return rest.reduce<Member | undefined>(
      memberOf,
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
    const offered = this.libraries.flatMap((library) => offeredBy(library, name, false) ?? []);
    const own = component.problem ? [] : [offeredBy(component, name, true) ?? []].flat();
    if (component.problem && name !== 'Stdlib') {
      const possible = [...this.groups().map(({ members }) => faceOf(members.get(name))), ...offered];
      return [new Doubt(possible.flatMap(possibilitiesOf))];
    }
    const isAgreed = new Set(offered.map((each) => ('file' in each ? each.file : each))).size <= 1;
    return [...own, ...(isAgreed ? offered : [new Doubt(offered)])];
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

function idOf(member: Unit | Group): string {
  return member instanceof Group ? ALIASES : member.file;
}

function possibilitiesOf(member: Member | undefined): (Unit | Group)[] {
  return member instanceof Doubt ? member.candidates.flatMap(possibilitiesOf) : member ? [member] : [];
}

function memberOf(owner: Member | undefined, name: string): Member | undefined {
  const found = possibilitiesOf(owner).flatMap((each) =>
    each instanceof Group ? (faceOf(each.members.get(name)) ?? []) : [],
  );
  return owner instanceof Doubt && found.length > 0 ? new Doubt(found) : found[0];
}

function faceOf(member: Member | undefined): Member | undefined {
  return member instanceof Group ? member.face : member;
}

/** The compiler knows a wrapped module as `Shop__Cart`, and the aliases beside a written `Shop` as `Shop__`. */
function offeredBy(component: Component, name: string, isInside: boolean): Member | undefined {
  const { modules, problem, isInTransition } = component;
  if (problem) {
    const possible = [
      name === modules.name ? modules.face : [],
      faceOf(modules.members.get(name)) ?? [],
    ].flat();
    return possible.length > 0 ? new Doubt(possible) : undefined;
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
