// Finds installed libraries by their names, and the one that an installed file is part of.
import path from 'node:path';
import { Doubt, type Component, type Group } from '../component.ts';
import { foldersUpTo, type FileTree } from '../tree.ts';
import { modulesOpenedIn } from './compiled-flags.ts';
import type { Described } from './described.ts';
import { readDunePackage } from './dune-package.ts';
import { guessedLibraries, readMeta } from './meta.ts';
import type { SearchPath } from './search-path.ts';

type Library = Described & Component;

/** These come with the compiler. What is known of them is in the prelude. */
const OF_THE_COMPILER = /^(stdlib|unix|str|threads|dynlink|bigarray|bytes|runtime_events)(\.|$)/;

export class Packages {
  private readonly packages = new Map<string, readonly Library[]>();
  private readonly roots = new Map<string, readonly string[]>();

  /** Without a search path, a package sees only its own libraries. */
  constructor(
    private readonly tree: FileTree,
    private readonly searchPath: SearchPath | undefined,
  ) {}

  /** The library of this name, for the code in `folder`. */
  find(name: string, folder: string): Component[] {
    return this.findIn(this.rootsFor(folder), name);
  }

  /** Nothing, where there is no installation to look in. */
  isInstalled(name: string, folder: string): boolean | undefined {
    if (OF_THE_COMPILER.test(name) || this.find(name, folder).length > 0) return true;
    return this.rootsFor(folder).length > 0 ? false : undefined;
  }

  /** Those of the package that this folder is in, with the folder's own first. */
  around(folder: string): readonly Component[] {
    for (const top of foldersUpTo(this.tree, folder, '.git', 'dune-project')) {
      const libraries = this.packageAt(top);
      const own = libraries.filter((library) => library.folder === folder);
      const below = libraries.filter(({ modules }) =>
        modules.units().some(([{ file }]) => path.dirname(file) === folder),
      );
      if (libraries.length > 0) return [...new Set([...own, ...below])];
    }
    return [];
  }

  private rootsFor(folder: string): readonly string[] {
    if (!this.roots.has(folder)) this.roots.set(folder, this.searchPath?.(this.tree, folder) ?? []);
    return this.roots.get(folder)!;
  }

  private findIn(roots: readonly string[], name: string): Component[] {
    const [packageName = ''] = name.split('.');
    if (OF_THE_COMPILER.test(name) || !/^[\w+-]+$/.test(packageName)) return [];
    for (const root of roots) {
      const libraries = this.packageAt(path.join(root, packageName));
      if (libraries.length > 0) return libraries.filter((library) => library.name === name);
    }
    return [];
  }

  private packageAt(top: string): readonly Library[] {
    const known = this.packages.get(top);
    if (known) return known;
    const find = (name: string): Component[] => {
      const own = libraries.filter((library) => library.name === name);
      if (own.length > 0 || !this.searchPath) return own;
      const [beside, roots] = [path.dirname(top), this.rootsFor(top)];
      return this.findIn(roots.includes(beside) ? roots : [beside, ...roots], name);
    };
    const libraries: Library[] = this.describe(top).map((library) => ({
      ...library,
      find,
      flags: () => this.flagsOf(library),
    }));
    for (const { modules } of libraries) this.doubtUnseenMain(modules);
    this.packages.set(top, libraries);
    return libraries;
  }

  /** A main module of which nothing can be read may export any of its library's modules. */
  private doubtUnseenMain(modules: Group): void {
    const { name, face, members } = modules;
    if (name === undefined || !('file' in face) || members.size === 1) return;
    if (![face.file, face.interface].some((file) => file !== undefined && this.tree.exists(file)))
      members.set(name, new Doubt([modules]));
  }

  private describe(top: string): Described[] {
    const { tree } = this;
    const [root, name] = [path.dirname(top), path.basename(top)];
    const byDune = tree.read(path.join(top, 'dune-package'));
    const described = byDune === undefined ? undefined : readDunePackage(byDune, top, tree);
    if (described) return described;
    const meta = tree.read(path.join(top, 'META')) ?? tree.read(path.join(root, 'METAS', `META.${name}`));
    if (meta !== undefined) return readMeta(meta, name, top, tree);
    // Debian ships `META` apart from the sources.
    return byDune === undefined ? [] : guessedLibraries(name, top, tree);
  }

  private flagsOf({ folder, modules, requires }: Described): (string | undefined)[] {
    if (requires.length === 0) return [];
    const { files } = this.tree.list(folder);
    // The aliases are compiled with flags of their own.
    const aliases = [`${modules.name}__.cmt`, ...(modules.face === modules ? [`${modules.name}.cmt`] : [])];
    const sample = files.find(
      (name) => name.endsWith('.cmt') && !aliases.some((each) => each.toLowerCase() === name.toLowerCase()),
    );
    const bytes = sample === undefined ? undefined : this.tree.bytes?.(path.join(folder, sample));
    const opened = bytes && modulesOpenedIn(bytes);
    const isOwn = (name: string): boolean => name.split('__')[0] === modules.name;
    return opened?.flatMap((name) => (isOwn(name) ? [] : ['-open', name])) ?? [undefined];
  }
}
