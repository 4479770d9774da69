// Reads a commit with git's plumbing, which writes nothing to the work tree or the index.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { LARGEST_FILE } from '../syntax/limits.ts';
import { decodeText } from './decode.ts';
import { standInFor } from './read.ts';
import type { FileTree, Listing } from './tree.ts';

/** Why git could not answer, as a line for the user. */
export class GitError extends Error {}

const LINK_MODE = '120000';
const MOST_LINKS = 8;

/** The top of the work tree that this folder is in. */
export function repositoryOf(folder: string): string {
  const { output, complaint } = run(folder, ['rev-parse', '--show-toplevel']);
  if (output) return path.resolve(output.toString().replace(/\n$/, ''));
  throw new GitError(
    /not a git repository/.test(complaint) ? `${folder} is not in a git repository` : complaint,
  );
}

/** The files of a commit, at the places that they would have in the work tree. */
export class Commit implements FileTree {
  readonly id: string;
  private readonly blobs = new Map<string, { readonly id: string; readonly isLink: boolean }>();
  private readonly listings = new Map<string, { files: string[]; folders: string[] }>();
  private readonly texts = new Map<string, string | undefined>();
  private readonly formerPaths = new Map<string, string>();

  constructor(
    private readonly root: string,
    ref: string,
  ) {
    this.id = this.resolve(ref);
    for (const entry of this.records('ls-tree', '-r', '-t', '-z', '--full-tree', this.id)) this.add(entry);
    const renames = this.records('diff-index', '-z', '-M', '--name-status', '--diff-filter=R', this.id, '--');
    for (let index = 0; index + 2 < renames.length; index += 3) {
      this.formerPaths.set(path.join(root, renames[index + 2]!), path.join(root, renames[index + 1]!));
    }
  }

  /** Where a file of the work tree was in this commit, if it has been moved since. */
  formerPathOf(file: string): string {
    return this.formerPaths.get(file) ?? file;
  }

  read(file: string): string | undefined {
    if (!this.texts.has(file)) this.texts.set(file, this.follow(file, MOST_LINKS));
    return this.texts.get(file);
  }

  list(folder: string): Listing {
    const { files = [], folders = [] } = this.listings.get(folder) ?? {};
    return { files: files.toSorted(), folders: folders.toSorted() };
  }

  exists(place: string): boolean {
    return this.blobs.has(place) || this.listings.has(place) || place === path.join(this.root, '.git');
  }

  private resolve(ref: string): string {
    const asked = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`];
    const id = run(this.root, asked).output?.toString().trim() ?? '';
    if (/^[\da-f]+$/.test(id)) return id;
    const isShallow = this.git('rev-parse', '--is-shallow-repository').toString().startsWith('true');
    throw new GitError(
      `git knows no commit '${ref}'${isShallow ? ' (this clone is shallow: fetch it first)' : ''}`,
    );
  }

  private add(entry: string): void {
    const tab = entry.indexOf('\t');
    const [mode, kind, id = ''] = entry.slice(0, tab).split(' ');
    const place = path.join(this.root, entry.slice(tab + 1));
    const listing = this.listings.get(path.dirname(place)) ?? { files: [], folders: [] };
    this.listings.set(path.dirname(place), listing);
    if (kind === 'tree') listing.folders.push(path.basename(place));
    if (kind !== 'blob') return;
    this.blobs.set(place, { id, isLink: mode === LINK_MODE });
    listing.files.push(path.basename(place));
  }

  private follow(file: string, linksLeft: number): string | undefined {
    const blob = this.blobs.get(file);
    if (!blob || linksLeft === 0) return undefined;
    const bytes = this.git('cat-file', 'blob', blob.id);
    if (!blob.isLink) return bytes.length > LARGEST_FILE ? standInFor(bytes) : decodeText(bytes);
    return this.follow(path.resolve(path.dirname(file), bytes.toString()), linksLeft - 1);
  }

  private records(...words: string[]): string[] {
    return this.git(...words)
      .toString()
      .split('\0')
      .slice(0, -1);
  }

  private git(...words: string[]): Buffer {
    const { output, complaint } = run(this.root, words);
    if (!output) throw new GitError(complaint);
    return output;
  }
}

function run(folder: string, words: readonly string[]): { output?: Buffer; complaint: string } {
  const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: 'C' };
  // Hooks get this, and with it alone git takes any folder for the top of the work tree.
  if (!env.GIT_WORK_TREE) delete env.GIT_DIR;
  const { error, status, stdout, stderr } = spawnSync('git', ['-C', folder, ...words], {
    env,
    maxBuffer: Infinity,
  });
  if (error) return { complaint: `cannot run git: ${error.message}` };
  const [firstLine] = stderr.toString().split('\n');
  return { output: status === 0 ? stdout : undefined, complaint: `git: ${firstLine}` };
}
