import path from 'node:path';
import { foldersUpTo, type FileTree } from '../project/tree.ts';

/** What CI services take paths to start from: the top of the current repository, or else the current folder. */
export function checkoutRoot(disk: FileTree): string {
  const here = process.cwd();
  return foldersUpTo(disk, here, '.git').find((folder) => disk.exists(path.join(folder, '.git'))) ?? here;
}

/** With `/` between the names, on any system. */
export function pathFrom(root: string, file: string): string {
  return path.relative(root, file).split(path.sep).join('/');
}
