// The libraries and programs of a dune workspace, and the files that each is made of.
import path from 'node:path';
import {
  Doubt,
  filesNamed,
  Group,
  moduleNameOf,
  unitsAmong,
  type Component,
  type Dependency,
  type Unit,
} from '../component.ts';
import type { Packages } from '../installed/packages.ts';
import { Outlook } from '../outlook.ts';
import { fieldOf, headOf, isAtom, listsIn, readSexps, tailOf, wordOf, wordsIn, type Sexp } from '../sexp.ts';
import type { FileTree } from '../tree.ts';
import { COMPONENT_STANZAS, subdirectoryModeIn } from './dune-file.ts';
import { flagsOf, includedIn } from './flags.ts';
import { foldersOf, targetsOf, type Folder } from './folders.ts';
import { evaluateSet, matchesGlob, type Words } from './sets.ts';

/** A stanza that compiles modules. */
interface Stanza {
  readonly kind: string;
  readonly folder: Folder;
  readonly fields: readonly Sexp[];
}

/** A module of a stanza's folder, or of one below whose names are `groups` if they qualify it. */
interface Candidate {
  readonly groups: readonly string[];
  readonly name: string;
  readonly unit: Unit;
}

/** One line of a `select`: its file is taken if all its conditions hold. */
interface Choice {
  readonly conditions: readonly string[];
  readonly file: string;
}

export class Workspace {
  readonly folders: ReadonlyMap<string, Folder>;
  private readonly settings: readonly Sexp[];
  private readonly stanzas = new Map<Folder, readonly Stanza[]>();
  private readonly libraries = new Map<string, Stanza[]>();
  /** For each folder, those whose `copy_files` take from it. */
  private readonly copiers = new Map<string, Folder[]>();
  private readonly components = new Map<Stanza, Component>();
  private readonly outlooks = new Map<Stanza, ReadonlyMap<string, [Outlook, Unit]>>();

  constructor(
    private readonly tree: FileTree,
    root: string,
    private readonly packages: Packages,
  ) {
    this.settings = readSexps(tree.read(path.join(root, 'dune-workspace')) ?? '').items;
    this.folders = new Map(foldersOf(tree, root).map((folder) => [folder.path, folder]));
    for (const folder of this.folders.values()) {
      this.stanzas.set(folder, stanzasIn(folder));
      for (const stanza of this.stanzas.get(folder)!)
        for (const name of new Set(namesOf(stanza))) append(this.libraries, name, stanza);
      for (const { glob } of copiedBy(folder)) append(this.copiers, path.dirname(glob), folder);
    }
  }

  /** Each way in which the file is compiled, with the module that it is there. */
  usesOf(file: string): [Outlook, Unit][] {
    const own = this.folders.get(path.dirname(file));
    const folders = [...(own ? [own] : []), ...(this.copiers.get(path.dirname(file)) ?? [])];
    const stanzas = new Set(folders.flatMap((folder) => this.stanzas.get(headOfGroup(folder))!));
    return [...stanzas].flatMap((stanza) => {
      const use = this.outlooksIn(stanza).get(file);
      return use ? [use] : [];
    });
  }

  /** For a file that dune does not compile: what it would see as the module of this name. */
  outlookFor(place: string, name: string): Outlook | undefined {
    const folder = this.folders.get(place);
    const head = folder && headOfGroup(folder);
    const stanza = (head ? this.stanzas.get(head)! : []).find((each) =>
      this.wordsOf(each, 'modules', [name]).includes(name),
    );
    if (!folder || !stanza) return undefined;
    const component = this.componentOf(stanza);
    let group = component.modules;
    for (const step of groupsBetween(stanza.folder, folder)) {
      const inner = group.members.get(step);
      if (inner instanceof Group) group = inner;
    }
    return new Outlook(component, group);
  }

  private outlooksIn(stanza: Stanza): ReadonlyMap<string, [Outlook, Unit]> {
    const known = this.outlooks.get(stanza);
    if (known) return known;
    const component = this.componentOf(stanza);
    const byGroup = new Map<Group, Outlook>();
    const byFile = new Map<string, [Outlook, Unit]>();
    for (const [unit, group] of component.modules.units()) {
      if (!byGroup.has(group)) byGroup.set(group, new Outlook(component, group));
      for (const file of [unit.file, unit.interface ?? []].flat())
        byFile.set(file, [byGroup.get(group)!, unit]);
    }
    this.outlooks.set(stanza, byFile);
    return byFile;
  }

  private componentOf(stanza: Stanza): Component {
    const known = this.components.get(stanza);
    if (known) return known;
    const { kind, folder, fields } = stanza;
    const implemented = wordOf(fields, 'implements');
    const rootModule = wordOf(fields, 'root_module');
    const component: Component = {
      name: kind === 'library' ? namesOf(stanza).at(-1) : undefined,
      modules: this.modulesOf(stanza),
      isInTransition: wordOf(fields, 'wrapped') === 'transition',
      requires: [...this.dependenciesOf(stanza), ...(implemented ? [{ name: implemented }] : [])],
      seesOnlyDirect: wordOf(folder.project.stanzas, 'implicit_transitive_deps')?.startsWith('false'),
      implements: implemented,
      rootModule: rootModule && moduleNameOf(rootModule),
      problem: folder.problem,
      flags: () => [...flagsOf(this.tree, this.settings, folder, fields), ...wordsInDoubt(folder)],
      find: (name) => {
        const stanzas = this.librariesNamed(name, folder);
        return stanzas.length > 0
          ? stanzas.map((each) => this.componentOf(each))
          : this.packages.find(name, folder.path);
      },
    };
    this.components.set(stanza, component);
    return component;
  }

  /** A library's `name` counts in its own project, and its `public_name` everywhere. */
  private librariesNamed(name: string, from: Folder): Stanza[] {
    const all = this.libraries.get(name) ?? [];
    const near = all.filter(({ folder }) => folder.project === from.project);
    const found =
      near.length > 0 ? near : all.filter((each) => publicNameOf(each) === name || each.folder.problem);
    const renamed = found.find(({ kind }) => kind === 'deprecated_library_name');
    return renamed ? [renamed] : found;
  }

  private dependenciesOf(stanza: Stanza): Dependency[] {
    const successor = wordOf(stanza.fields, 'new_public_name');
    if (successor !== undefined) return [{ name: successor, isReExported: true }];
    return (fieldOf(stanza.fields, 'libraries') ?? []).flatMap((entry): Dependency[] => {
      if (headOf(entry) === 're_export')
        return wordsIn(tailOf(entry)).map((name) => ({ name, isReExported: true }));
      const names =
        headOf(entry) === 'select'
          ? this.possibleChoices(entry, stanza.folder).flatMap(({ conditions }) => conditions)
          : evaluateSet([entry], { standard: [], included: includedIn(this.tree, stanza.folder) });
      return names.flatMap((name) => (name === undefined || name.startsWith('!') ? [] : { name }));
    });
  }

  /** The one that dune takes here, or all that it may take if we cannot tell what is installed. */
  private possibleChoices(select: Sexp, folder: Folder): Choice[] {
    const possible: Choice[] = [];
    for (const line of tailOf(select).filter((each) => !isAtom(each))) {
      const words = wordsIn([line]);
      const conditions = words.slice(0, Math.max(0, words.indexOf('->')));
      const answers = conditions.map((condition) => {
        const name = condition.replace(/^!/, '');
        const isThere =
          this.librariesNamed(name, folder).length > 0 || this.packages.isInstalled(name, folder.path);
        return isThere === undefined ? undefined : isThere === (name === condition);
      });
      if (!answers.includes(false)) possible.push({ conditions, file: words.at(-1) ?? '' });
      if (answers.every(Boolean)) break;
    }
    return possible;
  }

  private modulesOf(stanza: Stanza): Group {
    const root = new Group(wrapperOf(stanza));
    if (stanza.kind === 'deprecated_library_name') return root;
    const candidates = this.candidatesIn(stanza.folder, stanza.folder);
    const all = candidates.map(({ name }) => name);
    const listed = new Set(stanza.folder.problem ? all : this.wordsOf(stanza, 'modules', all));
    const hidden = new Set(this.wordsOf(stanza, 'private_modules', []));
    for (const { groups, name, unit } of candidates) {
      const isListed = listed.has(name) || listed.has([...groups, name].join('.'));
      if (!isListed && !listed.has(undefined)) continue;
      const { members } = root.at(groups);
      const isInDoubt = members.has(name) || (!isListed && this.stanzas.get(stanza.folder)!.length > 1);
      members.set(
        name,
        isInDoubt ? new Doubt([members.get(name) ?? unit, unit]) : { ...unit, isPrivate: hidden.has(name) },
      );
    }
    // A module that is listed must be there, by whatever means.
    for (const name of listed)
      if (name !== undefined && !all.includes(name) && !name.includes('.'))
        root.members.set(name, { file: path.join(stanza.folder.path, `${name}.ml`) });
    return root;
  }

  private wordsOf({ folder, fields }: Stanza, field: string, standard: Words): Words {
    const set = fieldOf(fields, field);
    return set
      ? evaluateSet(set, { standard, included: includedIn(this.tree, folder), normal: moduleNameOf })
      : standard;
  }

  private candidatesIn(folder: Folder, head: Folder): Candidate[] {
    const files = filesNamed(folder.path, [...this.tree.list(folder.path).files, ...targetsOf(folder)]);
    // A copy that a condition decides is as unseen as a rule's target.
    for (const { glob, isCertain } of copiedBy(folder))
      for (const name of this.filesIn(path.dirname(glob)))
        if (matchesGlob(name, path.basename(glob)) && !files.has(name))
          files.set(name, path.join(isCertain ? path.dirname(glob) : folder.path, name));
    for (const select of listsIn(folder.stanzas).filter((each) => headOf(each) === 'select')) {
      const [target = ''] = wordsIn(tailOf(select));
      const choices = this.possibleChoices(select, folder);
      files.set(target, path.join(folder.path, choices.length === 1 ? choices[0]!.file : target));
    }
    const groups = groupsBetween(head, folder);
    return [
      ...[...unitsAmong(files)].map(([name, unit]) => ({ groups, name, unit })),
      ...folder.children
        .filter((each) => headOfGroup(each) === head)
        .flatMap((each) => this.candidatesIn(each, head)),
    ];
  }

  private filesIn(place: string): string[] {
    const folder = this.folders.get(place);
    return [...this.tree.list(place).files, ...(folder ? targetsOf(folder) : [])];
  }
}

/** Of a file that cannot be read, it is all that may be a stanza, however deep the brackets have put it. */
function stanzasIn(folder: Folder): Stanza[] {
  const kinds = [...COMPONENT_STANZAS, 'deprecated_library_name'];
  const found = (folder.problem ? listsIn(folder.stanzas) : folder.stanzas)
    .map((stanza) => ({ kind: headOf(stanza) ?? '', folder, fields: tailOf(stanza) }))
    .filter(({ kind, fields }) => kinds.includes(kind) && wordOf(fields, 'enabled_if') !== 'false');
  // Until a stanza is written for them, the folders that are grouped see each other.
  const isBareGroup = found.length === 0 && (modeOf(folder) ?? 'no') !== 'no';
  if (!folder.problem) return isBareGroup ? [{ kind: 'executable', folder, fields: [] }] : found;
  const fields = listsIn(folder.stanzas);
  const libraries = fields.filter((each) => headOf(each) === 'libraries').flatMap(tailOf);
  const names = fields.filter((each) => ['name', 'public_name'].includes(headOf(each) ?? ''));
  const used: Sexp = { start: 0, end: 0, items: [{ start: 0, end: 0, text: 'libraries' }, ...libraries] };
  return [
    ...found.map((stanza) => ({ ...stanza, fields: [used, ...stanza.fields] })),
    ...(found.length > 0 ? [] : [{ kind: 'library', folder, fields: [used, ...names] }]),
  ];
}

/** Any `-open` in a file that cannot be read may apply, and so may flags that are missing from it. */
function wordsInDoubt(folder: Folder): Words {
  if (!folder.problem) return [];
  const above = folder.parent?.problem ? wordsInDoubt(folder.parent) : [undefined];
  return [...above, ...wordsIn(folder.stanzas)];
}

function namesOf(stanza: Stanza): string[] {
  const name = stanza.kind === 'library' ? wordOf(stanza.fields, 'name') : undefined;
  return [name, publicNameOf(stanza)].filter((each) => each !== undefined);
}

function publicNameOf({ kind, fields }: Stanza): string | undefined {
  return wordOf(fields, kind === 'library' ? 'public_name' : 'old_public_name');
}

function wrapperOf(stanza: Stanza): string | undefined {
  const { kind, folder, fields } = stanza;
  if (kind === 'library')
    return wordOf(fields, 'wrapped') === 'false' ? undefined : moduleNameOf(namesOf(stanza)[0] ?? '');
  const { stanzas } = folder.project;
  const isOld = wordsIn(fieldOf(stanzas, 'lang'))[1]?.startsWith('1.');
  return (wordOf(stanzas, 'wrapped_executables') ?? `${!isOld}`) === 'true' ? 'Dune__exe' : undefined;
}

/** The globs of its `copy_files`, as absolute paths. */
function copiedBy(folder: Folder): { glob: string; isCertain: boolean }[] {
  let root = folder;
  while (root.parent) root = root.parent;
  return folder.stanzas
    .filter((stanza) => /^copy_files#?$/.test(headOf(stanza) ?? ''))
    .map(tailOf)
    .map((fields) => {
      const [written = ''] = wordsIn(fieldOf(fields, 'files') ?? fields);
      const glob = written
        .replace('%{project_root}', () => folder.project.path)
        .replace('%{workspace_root}', () => root.path);
      return { glob: path.resolve(folder.path, glob), isCertain: !fieldOf(fields, 'enabled_if') };
    });
}

function modeOf({ stanzas }: Folder): string | undefined {
  return subdirectoryModeIn(fieldOf(stanzas, 'include_subdirs'));
}

/** The folder whose stanzas take this one's modules. */
function headOfGroup(folder: Folder): Folder {
  for (let each: Folder | undefined = folder; each?.project === folder.project; each = each.parent)
    if (modeOf(each) !== undefined) return modeOf(each) === 'no' ? folder : each;
  return folder;
}

function groupsBetween(head: Folder, folder: Folder): string[] {
  if (head === folder || modeOf(head) !== 'qualified') return [];
  const relative = path.relative(head.path, folder.path).split(path.sep).join('/');
  const renamed = (fieldOf(fieldOf(head.stanzas, 'include_subdirs') ?? [], 'dirs') ?? [])
    .map((renaming) => wordsIn([renaming]))
    .find(([from, as]) => as === 'as' && from === relative);
  const own = moduleNameOf(path.posix.basename(renamed?.[2] ?? relative));
  return [...groupsBetween(head, folder.parent!), own];
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  lists.set(key, [...(lists.get(key) ?? []), value]);
}
