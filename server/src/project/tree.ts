import path from 'node:path';

export { dialectOf } from '../syntax/dialect.ts';

/** Files by their absolute paths: on the disk, under an editor's buffers, or in a commit. */
export interface FileTree {
  /** Nothing, if it is missing or is not text. */
  read(file: string): string | undefined;
  /** For what a compiler wrote, which only the disk has. */
  bytes?(file: string): Buffer | undefined;
  list(folder: string): Listing;
  exists(place: string): boolean;
}

/** Names, sorted. */
export interface Listing {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

export function isSource(file: string): boolean {
  return /\.(ml|atm)$/i.test(file);
}

export function isInterface(file: string): boolean {
  return /\.mli$/i.test(file);
}

/** Such a file stands alone: it is no part of a project. */
export function isFl(file: string): boolean {
  return /\.fl$/i.test(file);
}

/** The folder and those above it, up to the first that holds one of these names, or else to the top. */
export function foldersUpTo(tree: FileTree, folder: string, ...markers: string[]): string[] {
  const parent = path.dirname(folder);
  const isLast = parent === folder || markers.some((marker) => tree.exists(path.join(folder, marker)));
  return isLast ? [folder] : [folder, ...foldersUpTo(tree, parent, ...markers)];
}
