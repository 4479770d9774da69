// Says in which folders installed libraries are looked for.
import path from 'node:path';
import { foldersUpTo, type FileTree } from '../tree.ts';

/** The folders that hold packages, for the code in one folder. The first to have a package counts. */
export type SearchPath = (tree: FileTree, folder: string) => readonly string[];

const SYSTEM_FOLDERS = [
  '/usr/local/lib/ocaml',
  '/opt/homebrew/lib/ocaml',
  '/usr/lib/ocaml',
  '/usr/lib64/ocaml',
];

export function searchPathIn(
  { OCAMLPATH = '', OPAM_SWITCH_PREFIX }: NodeJS.ProcessEnv,
  systemFolders = SYSTEM_FOLDERS,
): SearchPath {
  return (tree, folder) => {
    const local = path.join(foldersUpTo(tree, folder, '_opam').at(-1)!, '_opam');
    const switches = [
      ...(tree.exists(local) ? [local] : []),
      ...(OPAM_SWITCH_PREFIX ? [OPAM_SWITCH_PREFIX] : []),
    ];
    // The system's libraries were built for the system's compiler, so a switch does not see them.
    const usual =
      switches.length > 0
        ? switches.map((each) => path.join(each, 'lib'))
        : systemFolders.flatMap((each) => [...versionsIn(tree, each), each]);
    return [...OCAMLPATH.split(path.delimiter).filter(Boolean), ...usual]
      .map((each) => path.resolve(each))
      .filter((each) => tree.exists(each));
  };
}

/** Debian keeps what is installed by hand in a folder for each version of OCaml. */
function versionsIn(tree: FileTree, folder: string): string[] {
  const { folders } = tree.list(folder);
  return folders
    .filter((name) => /^\d+\.\d/.test(name))
    .reverse()
    .map((name) => path.join(folder, name));
}
