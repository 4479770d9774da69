import path from 'node:path';
import { Buffers } from '../project/buffers.ts';
import { Disk } from '../project/disk.ts';
import { moduleNameOf } from '../project/component.ts';
import { searchPathIn } from '../project/installed/search-path.ts';
import { Libraries } from '../project/libraries.ts';
import { dialectOf, foldersUpTo, isSource } from '../project/tree.ts';
import type { Neighbours, SourceFile } from '../ide/navigation/names.ts';

/** A project's files as they are for one question. */
export class ProjectFiles implements Neighbours {
  private readonly tree = new Buffers(new Disk());
  private readonly libraries = new Libraries(this.tree, searchPathIn(process.env));

  constructor(buffers: ReadonlyMap<string, string>) {
    for (const [file, text] of buffers) this.tree.texts.set(file, text);
  }

  siblingOf(file: string, moduleName: string): SourceFile | undefined {
    return this.read(this.libraries.siblingOf(file, moduleName));
  }

  interfaceOf(file: string): SourceFile | undefined {
    return this.read(this.libraries.interfaceOf(file));
  }

  moduleNamesFor(file: string): string[] {
    return path.isAbsolute(file)
      ? this.tree.list(path.dirname(file)).files.filter(isSource).map(moduleNameOf)
      : [];
  }

  /** Those of its dune project, or else of its folder, that name its module or the module of one that does. */
  usersOf(file: string): SourceFile[] {
    if (!path.isAbsolute(file)) return [];
    const folder = path.dirname(file);
    const root = foldersUpTo(this.tree, folder, 'dune-project', '.git').at(-1)!;
    const isDune = ['dune-project', 'dune'].some((name) => this.tree.exists(path.join(root, name)));
    const candidates = [
      ...new Set([...this.sourcesIn(folder, false), ...(isDune ? this.sourcesIn(root, true) : [])]),
    ]
      // The compiler knows nothing of `.atm` files.
      .filter((each) => each !== file && (dialectOf(file) === 'ml' || dialectOf(each) === 'atm'))
      .flatMap((each) => [this.read(each) ?? [], this.interfaceOf(each) ?? []].flat())
      .map((each) => ({ each, modules: new Set(each.text.match(/\b[A-Z][\w']*/g)) }));
    const users = new Set<SourceFile>();
    const reached = new Set([moduleNameOf(path.basename(file))]);
    for (const name of reached) {
      for (const { each } of candidates.filter(({ modules }) => modules.has(name))) {
        users.add(each);
        reached.add(moduleNameOf(path.basename(each.id)));
      }
    }
    return [...users];
  }

  private sourcesIn(folder: string, deep: boolean): string[] {
    const { files, folders } = this.tree.list(folder);
    const sources = files.filter(isSource);
    const inner = deep ? folders.filter((name) => !/^[._]|^node_modules$/.test(name)) : [];
    return [
      ...sources.map((name) => path.join(folder, name)),
      ...inner.flatMap((name) => this.sourcesIn(path.join(folder, name), true)),
    ];
  }

  private read(id: string | undefined): SourceFile | undefined {
    const text = id && this.tree.read(id);
    return id === undefined || text === undefined ? undefined : { id, dialect: dialectOf(id), text };
  }
}
