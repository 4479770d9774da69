import ignore, { type Ignore } from 'ignore';
import path from 'node:path';
import { foldersUpTo, type FileTree } from './tree.ts';

const NEVER_SOURCES = new Set(['_build', '_opam', 'node_modules']);

/** The patterns of one .gitignore file, and the names of the folders from it down to the one in question. */
interface Layer {
  readonly patterns: Ignore;
  readonly below: readonly string[];
}

/** What a search passes over in one folder. */
export class IgnoreRules {
  /** The innermost comes first, and overrules the others. */
  private readonly layers: readonly Layer[];

  private constructor(
    private readonly tree: FileTree,
    private readonly folder: string,
    inherited: readonly Layer[],
  ) {
    const own = tree.read(path.join(folder, '.gitignore'));
    this.layers = own === undefined ? inherited : [{ patterns: matcher().add(own), below: [] }, ...inherited];
  }

  /** Whoever starts in an ignored folder wants what is in it, so the rules from above it lapse. */
  static at(tree: FileTree, folder: string): IgnoreRules {
    const [top = folder, ...below] = foldersUpTo(tree, folder, '.git').reverse();
    return below.reduce(
      (rules, next) =>
        rules.passesOver(path.basename(next), 'folder')
          ? new IgnoreRules(tree, next, [])
          : rules.inside(path.basename(next)),
      new IgnoreRules(tree, top, []),
    );
  }

  inside(name: string): IgnoreRules {
    const inherited = this.layers.map(({ patterns, below }) => ({
      // The folder has been let in, perhaps by an inner file, so an outer one must judge only its contents.
      patterns: matcher()
        .add(patterns)
        .add(`!/${'*/'.repeat(below.length + 1)}`),
      below: [...below, name],
    }));
    return new IgnoreRules(this.tree, path.join(this.folder, name), inherited);
  }

  passesOver(name: string, kind: 'file' | 'folder'): boolean {
    if (name.startsWith('.') || NEVER_SOURCES.has(name)) return true;
    for (const { patterns, below } of this.layers) {
      const { ignored, unignored } = patterns.test(
        [...below, name].join('/') + (kind === 'folder' ? '/' : ''),
      );
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function matcher(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}
