// Lets an earlier commit see the libraries that are installed now, so that only the project's own changes show.
import path from 'node:path';
import type { FileTree } from '../tree.ts';
import type { SearchPath } from './search-path.ts';

export function withInstalled(
  commit: FileTree,
  root: string,
  disk: FileTree,
  searchPath?: SearchPath,
): FileTree {
  const untracked = (searchPath?.(disk, root) ?? []).filter((folder) => !commit.exists(folder));
  const treeOf = (place: string): FileTree => {
    const isInstalled = place.split(path.sep).includes('_opam') && !root.split(path.sep).includes('_opam');
    return isInstalled || !isWithin(place, root) || untracked.some((each) => isWithin(place, each))
      ? disk
      : commit;
  };
  return {
    read: (file) => treeOf(file).read(file),
    bytes: (file) => disk.bytes?.(file),
    list: (folder) => treeOf(folder).list(folder),
    exists: (place) => treeOf(place).exists(place),
  };
}

function isWithin(place: string, folder: string): boolean {
  return place === folder || place.startsWith(path.join(folder, path.sep));
}
