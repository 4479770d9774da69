// The other files of a project, as navigation sees them for one question.
import path from 'node:path';
import type { Environment } from '../modules/definitions.ts';
import { Project } from '../engine/project.ts';
import { Buffers } from '../project/buffers.ts';
import { Disk } from '../project/disk.ts';
import { moduleNameOf } from '../project/component.ts';
import { searchPathIn } from '../project/installed/search-path.ts';
import { Libraries } from '../project/libraries.ts';
import { dialectOf, foldersUpTo, isSource } from '../project/tree.ts';
import type { Neighbours, SourceFile } from '../ide/navigation/names.ts';

export class ProjectFiles implements Neighbours {
  private readonly tree = new Buffers(new Disk());
  private readonly libraries = new Libraries(this.tree, searchPathIn(process.env));
  /** It only resolves names, so its metric is of no account. */
  private readonly project = new Project('steps', this.libraries);
  private readonly files = new Map<string, SourceFile | undefined>();

  constructor(buffers: ReadonlyMap<string, string>) {
    for (const [file, text] of buffers) this.tree.texts.set(file, text);
  }

  surroundingsOf({ id, dialect }: SourceFile): Environment {
    return this.project.document(id, dialect).surroundings;
  }

  interfaceOf(file: string): SourceFile | undefined {
    const written = this.read(this.libraries.interfaceOf(file));
    return (
      written && { ...written, implementation: this.read(file) ?? { id: file, dialect: 'ml', text: '' } }
    );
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
      .map((each) => {
        const opened = this.libraries.openedIn(each.id).map((module) => module.path);
        return {
          each,
          modules: new Set([each.text, ...opened].join(' ').match(/(?<![\w'])\p{Lu}[\p{L}\p{M}\d_']*/gu)),
        };
      });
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

  read(id: string | undefined): SourceFile | undefined {
    if (id === undefined) return undefined;
    if (!this.files.has(id)) {
      const text = this.tree.read(id);
      this.files.set(id, text === undefined ? undefined : { id, dialect: dialectOf(id), text });
    }
    return this.files.get(id);
  }
}
