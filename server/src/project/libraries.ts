import path from 'node:path';
import type { ProjectHost } from '../engine/project.ts';
import { moduleNameOf, readDune, type DuneFile } from './dune.ts';
import { IgnoreRules } from './ignored.ts';
import { dialectOf, foldersUpTo, type FileTree } from './tree.ts';

/** Which file a module's name means: one of the same dune library, or else of the same folder. */
export class Libraries implements ProjectHost {
  private readonly asked = new Map<string, Set<string>>();
  private readonly dunes = new Map<string, DuneFile>();
  private readonly modules = new Map<string, ReadonlyMap<string, string>>();
  /** Shared by the files of one folder, dialect and component, of which there may be thousands. */
  private readonly views = new Map<string, ReadonlyMap<string, string>>();
  private readonly sources = new Map<string, readonly string[]>();

  constructor(private readonly tree: FileTree) {}

  /** Files are known by their absolute paths. Anything else, such as an untitled buffer, stands alone. */
  siblingOf(file: string, moduleName: string): string | undefined {
    if (!path.isAbsolute(file)) return undefined;
    this.asked.set(file, (this.asked.get(file) ?? new Set<string>()).add(moduleName));
    let modules = this.modules.get(file);
    if (!modules) this.modules.set(file, (modules = this.modulesSeenFrom(file)));
    return moduleName === moduleNameOf(path.basename(file)) ? undefined : modules.get(moduleName);
  }

  interfaceOf(file: string): string | undefined {
    if (!path.isAbsolute(file) || !/\.ml$/i.test(file)) return undefined;
    const stem = file.slice(0, -'.ml'.length);
    return [`${stem}.mli`, `${stem}.MLI`].find((each) => this.tree.exists(each));
  }

  /** The modules that have been looked for on this file's behalf, found or not. */
  namesAskedBy(file: string): Iterable<string> {
    return this.asked.get(file) ?? [];
  }

  read(file: string): string | undefined {
    return this.tree.read(file);
  }

  /** For when files have come or gone, or a `dune` or `.gitignore` file has changed. */
  forget(): void {
    this.dunes.clear();
    this.modules.clear();
    this.views.clear();
    this.sources.clear();
  }

  private modulesSeenFrom(file: string): ReadonlyMap<string, string> {
    const folder = path.dirname(file);
    const above = foldersUpTo(this.tree, folder, 'dune-project', '.git');
    const deciding = above.find((each) => this.duneIn(each).includeSubdirs) ?? folder;
    const mode = this.duneIn(deciding).includeSubdirs ?? 'no';
    const root = mode === 'no' ? folder : deciding;
    const { components } = this.duneIn(root);
    const ownName = moduleNameOf(path.basename(file));
    const owner = components.find((component) => component.has(ownName));
    const key = `${owner && components.indexOf(owner)} ${dialectOf(file)} ${folder}`;
    const known = this.views.get(key);
    if (known) return known;

    // The nearest come first.
    const visible = above.slice(0, above.indexOf(root) + 1).flatMap((each) => this.sourcesIn(each, false));
    const candidates = mode === 'unqualified' ? [...visible, ...this.sourcesIn(root, true)] : visible;

    const modules = new Map<string, string>();
    this.views.set(key, modules);
    for (const candidate of candidates) {
      const name = moduleNameOf(path.basename(candidate));
      // The compiler knows nothing of `.atm` files.
      if (dialectOf(candidate) === 'atm' && dialectOf(file) === 'ml') continue;
      if (!modules.has(name) && (owner?.has(name) ?? true)) modules.set(name, candidate);
    }
    return modules;
  }

  private sourcesIn(folder: string, deep: boolean): readonly string[] {
    const key = `${deep} ${folder}`;
    let found = this.sources.get(key);
    if (!found) this.sources.set(key, (found = this.search(folder, IgnoreRules.at(this.tree, folder), deep)));
    return found;
  }

  private search(folder: string, rules: IgnoreRules, deep: boolean): string[] {
    const { sources, folders } = this.tree.list(folder);
    const own = sources
      .filter((name) => !rules.passesOver(name, 'file'))
      .map((name) => path.join(folder, name));
    const inner = (deep ? folders : [])
      // Dune leaves out every folder whose name starts with an underscore.
      .filter((name) => !name.startsWith('_') && !rules.passesOver(name, 'folder'))
      .filter((name) => !this.standsApart(path.join(folder, name)))
      .flatMap((name) => this.search(path.join(folder, name), rules.inside(name), deep));
    return [...own, ...inner];
  }

  private standsApart(folder: string): boolean {
    return (
      this.duneIn(folder).includeSubdirs !== undefined || this.tree.exists(path.join(folder, 'dune-project'))
    );
  }

  private duneIn(folder: string): DuneFile {
    let dune = this.dunes.get(folder);
    if (!dune) this.dunes.set(folder, (dune = readDune(this.tree.read(path.join(folder, 'dune')) ?? '')));
    return dune;
  }
}
