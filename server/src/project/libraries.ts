// Says which file a module's name means: by the dune workspace, the installed package or else the folder that asks.
import path from 'node:path';
import { Doubt, filesNamed, Group, moduleNameOf, unitsAmong, type Unit } from './component.ts';
import { possibleRootsOf, type Folder } from './dune/folders.ts';
import { Workspace } from './dune/workspace.ts';
import { IN_DOUBT, isFileId, type BuildProblem, type Layer, type Opened, type ProjectHost } from './host.ts';
import { IgnoreRules } from './ignored.ts';
import { Packages } from './installed/packages.ts';
import type { SearchPath } from './installed/search-path.ts';
import { oldestOCamlFor } from './ocaml-version.ts';
import { Outlook } from './outlook.ts';
import { dialectOf, isInterface, type FileTree } from './tree.ts';

/** How a file is compiled. One that several stanzas take has an outlook for each. */
interface Setting {
  readonly outlooks: readonly Outlook[];
  readonly unit?: Unit;
}

type Question = [modulePath: string, layer: Layer | undefined];

export class Libraries implements ProjectHost {
  private readonly asked = new Map<string, Map<string, Question>>();
  private readonly settings = new Map<string, Setting>();
  private readonly roots = new Map<string, string | undefined>();
  private readonly workspaces = new Map<string, Workspace>();
  private readonly loose = new Map<string, Outlook>();
  private readonly versions = new Map<string, number>();
  private packages: Packages;

  /** Without a search path, it looks for no installed libraries. */
  constructor(
    private readonly tree: FileTree,
    private readonly searchPath?: SearchPath,
  ) {
    this.packages = new Packages(tree, searchPath);
  }

  /** Files are known by their absolute paths. Anything else, such as an untitled buffer, stands alone. */
  siblingOf(file: string, modulePath: string, layer?: Layer): string | undefined {
    if (!path.isAbsolute(file)) return undefined;
    const asked = this.asked.get(file) ?? new Map<string, Question>();
    this.asked.set(file, asked.set(`${layer} ${modulePath}`, [modulePath, layer]));
    const answers = new Set(
      this.settingOf(file).outlooks.map((each) => each.resolve(file, modulePath, layer)),
    );
    if (answers.size > 1) return IN_DOUBT;
    const [answer] = answers;
    if (answer !== undefined || layer === 'inner') return answer;
    return this.atmFilesBeside(file).find((each) => moduleNameOf(path.basename(each)) === modulePath);
  }

  candidatesFor(file: string, modulePath: string, layer?: Layer): string[] {
    return [
      ...new Set(this.settingOf(file).outlooks.flatMap((each) => each.candidates(file, modulePath, layer))),
    ];
  }

  interfaceOf(file: string): string | undefined {
    if (!path.isAbsolute(file) || !/\.ml$/i.test(file)) return undefined;
    const { unit } = this.settingOf(file);
    if (unit) return unit.interface;
    const stem = file.slice(0, -'.ml'.length);
    return [`${stem}.mli`, `${stem}.MLI`].find((each) => this.tree.exists(each));
  }

  openedIn(file: string): readonly Opened[] {
    const lists = this.settingOf(file).outlooks.map(({ opened }) => opened);
    const isAgreed = new Set(lists.map((each) => JSON.stringify(each))).size <= 1;
    return isAgreed ? (lists[0] ?? []) : lists.flat().map((each) => ({ ...each, isCertain: false }));
  }

  oldestOCamlFor(file: string): number {
    if (!path.isAbsolute(file)) return 0;
    const folder = path.dirname(file);
    if (!this.versions.has(folder)) this.versions.set(folder, oldestOCamlFor(this.tree, folder));
    return this.versions.get(folder)!;
  }

  libraryOf(file: string): string | undefined {
    return this.settingOf(file).outlooks[0]?.component.name;
  }

  moduleNamesFor(file: string, modulePath?: string): string[] {
    const { outlooks } = this.settingOf(file);
    if (modulePath !== undefined) return outlooks.flatMap((each) => each.namesIn(file, modulePath));
    const others = this.atmFilesBeside(file).map((each) => moduleNameOf(path.basename(each)));
    return [...outlooks.flatMap((each) => each.names()), ...others];
  }

  /** What cannot be read of the build of this file, or of the libraries that it uses. */
  problemsAround(file: string): BuildProblem[] {
    if (!path.isAbsolute(file)) return [];
    const problems = this.settingOf(file).outlooks.flatMap((each) => each.problems);
    for (let folder = this.folderAt(path.dirname(file)); folder; folder = folder.parent)
      if (folder.problem) problems.push(folder.problem);
    return [...new Set(problems)];
  }

  /** In the dune files of this folder and those below, but for vendored ones. */
  problemsBelow(place: string): BuildProblem[] {
    const within = ({ problem, children }: Folder): BuildProblem[] => [
      ...(problem ? [problem] : []),
      ...children.filter(({ isVendored }) => !isVendored).flatMap(within),
    ];
    const folder = this.folderAt(place);
    return folder ? within(folder) : [];
  }

  /** Whether `vendored_dirs` names this folder. */
  startsVendored(folder: string): boolean {
    return this.folderAt(folder)?.isVendored ?? false;
  }

  /** The files that have been found on this one's behalf. Nothing, if the other would have answered differently. */
  agreesWith(other: Libraries, file: string): string[] | undefined {
    const [own, theirs] = [this, other].map((libraries) => [
      ...[...(this.asked.get(file)?.values() ?? [])].map((question) =>
        libraries.siblingOf(file, ...question),
      ),
      libraries.interfaceOf(file),
    ]);
    const [now, then] = [this, other].map((each) => [each.openedIn(file), each.oldestOCamlFor(file)]);
    const isSame = JSON.stringify([own, now]) === JSON.stringify([theirs, then]);
    return isSame ? own!.filter(isFileId) : undefined;
  }

  read(file: string): string | undefined {
    return this.tree.read(file);
  }

  /** For when files have come or gone, or one that describes the build has changed. */
  forget(): void {
    for (const known of [this.settings, this.roots, this.workspaces, this.loose, this.versions])
      known.clear();
    this.packages = new Packages(this.tree, this.searchPath);
  }

  /** The compiler knows nothing of `.atm` files, so only they see each other. */
  private atmFilesBeside(file: string): string[] {
    if (!path.isAbsolute(file) || dialectOf(file) !== 'atm') return [];
    const folder = path.dirname(file);
    const names = this.tree.list(folder).files.filter((each) => /\.atm$/i.test(each));
    return names.map((name) => path.join(folder, name)).filter((each) => each !== file);
  }

  private settingOf(file: string): Setting {
    let setting = this.settings.get(file);
    if (!setting)
      this.settings.set(file, (setting = path.isAbsolute(file) ? this.findSetting(file) : { outlooks: [] }));
    return setting;
  }

  private findSetting(file: string): Setting {
    const folder = path.dirname(file);
    const workspace = this.workspaceAt(folder);
    // A folder that dune leaves out can still be copied from.
    const uses =
      (workspace ?? this.workspaces.get(possibleRootsOf(this.tree, folder)[0] ?? ''))?.usesOf(file) ?? [];
    if (uses[0]) return { outlooks: uses.map(([outlook]) => outlook), unit: uses[0][1] };
    const standIn = workspace?.outlookFor(folder, moduleNameOf(path.basename(file).split('.')[0]!));
    if (standIn) return { outlooks: [standIn] };

    const libraries = this.packages.around(folder);
    for (const library of libraries)
      for (const [unit, group] of library.modules.units())
        if (file === (isInterface(file) ? unit.interface : unit.file))
          return { outlooks: [new Outlook(library, group)], unit };
    return { outlooks: [libraries[0] ? new Outlook(libraries[0]) : this.looseIn(folder)] };
  }

  private folderAt(place: string): Folder | undefined {
    return this.workspaceAt(place)?.folders.get(place);
  }

  private workspaceAt(folder: string): Workspace | undefined {
    const from = (root: string): Workspace => {
      if (!this.workspaces.has(root))
        this.workspaces.set(root, new Workspace(this.tree, root, this.packages));
      return this.workspaces.get(root)!;
    };
    if (!this.roots.has(folder))
      this.roots.set(
        folder,
        possibleRootsOf(this.tree, folder).find((root) => from(root).folders.has(folder)),
      );
    const root = this.roots.get(folder);
    return root === undefined ? undefined : from(root);
  }

  /** Files that nothing describes see those of their own folder. */
  private looseIn(folder: string): Outlook {
    const known = this.loose.get(folder);
    if (known) return known;
    const rules = IgnoreRules.at(this.tree, folder);
    const { files } = this.tree.list(folder);
    const modules = new Group();
    for (const [name, unit] of unitsAmong(filesNamed(folder, files)))
      modules.members.set(
        name,
        rules.passesOver(path.basename(unit.file), 'file') ? new Doubt([unit]) : unit,
      );
    if (files.includes('stdlib.ml') && files.includes('camlinternalFormatBasics.ml')) nameAsStandard(modules);
    const outlook = new Outlook({ modules, requires: [], flags: () => [], find: () => [] });
    this.loose.set(folder, outlook);
    return outlook;
  }
}

/** In the standard library's own sources, what is open everywhere is still the prelude, so `Stdlib` must be too. */
function nameAsStandard({ members }: Group): void {
  members.delete('Stdlib');
  for (const [name, member] of [...members]) members.set(`Stdlib__${name}`, member);
}
