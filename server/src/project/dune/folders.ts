// Walks the folders of a workspace as dune does, and gives each its stanzas.
import path from 'node:path';
import type { BuildProblem } from '../host.ts';
import { fieldOf, headOf, isAtom, listsIn, readSexps, tailOf, wordsIn, type Sexp } from '../sexp.ts';
import { foldersUpTo, type FileTree, type Listing } from '../tree.ts';
import { readDuneFile } from './dune-file.ts';
import { satisfies } from './sets.ts';

export interface Folder {
  readonly path: string;
  readonly parent?: Folder;
  readonly children: Folder[];
  readonly project: DuneProject;
  readonly stanzas: readonly Sexp[];
  /** In its own dune file, or in one above that may speak of it. */
  readonly problem?: BuildProblem;
  /** Its parent's `vendored_dirs` names it. */
  readonly isVendored: boolean;
}

/** What one `dune-project` covers. */
export interface DuneProject {
  readonly path: string;
  readonly stanzas: readonly Sexp[];
}

type Status = 'own' | 'vendored' | 'data';

/** A folder that ends in `.t` is a cram test. */
const NEVER_BUILT = /^(\.git|_build)$|\.t$/;
/** The stanzas that reach into the folders below. */
const INHERITED = /\b(env|include_subdirs|subdir|include|tuareg)\b/;

/** Dune takes the outermost `dune-workspace`, or else `dune-project`. The later ones are for a folder that it leaves out. */
export function possibleRootsOf(tree: FileTree, folder: string): string[] {
  const above = foldersUpTo(tree, folder, '.git').reverse();
  const having = (name: string): string[] => above.filter((each) => tree.exists(path.join(each, name)));
  const marked = [...having('dune-workspace'), ...having('dune-project')];
  if (marked.length > 0) return marked;
  const described = having('dune').filter((each) => tree.list(each).files.includes('dune'));
  return described.length > 0 ? [...having('.git'), ...described] : [];
}

/** The root comes first, and each folder before those in it. */
export function foldersOf(tree: FileTree, root: string): Folder[] {
  const all: Folder[] = [];

  function visit(place: string, given: readonly Sexp[], status: Status, parent?: Folder): void {
    // Of a folder of data, only what `subdir` says from outside counts.
    const { files, folders }: Listing = status === 'data' ? { files: [], folders: [] } : tree.list(place);
    const project = parent && !files.includes('dune-project') ? parent.project : projectAt(tree, place);
    const names = fieldOf(project.stanzas, 'accept_alternative_dune_file_name')
      ? ['dune-file', 'dune']
      : ['dune'];
    const name = names.find((each) => files.includes(each));
    const own = name === undefined ? undefined : readDuneFile(tree, path.join(place, name));
    const stanzas = [...given, ...(own?.stanzas ?? [])];
    const above = parent?.project === project ? parent.problem : undefined;
    const problem =
      own?.problem ?? (above && INHERITED.test(tree.read(above.file) ?? '') ? above : undefined);
    const folder: Folder = {
      path: place,
      parent,
      children: [],
      project,
      stanzas,
      problem,
      isVendored: status === 'vendored',
    };
    all.push(folder);
    parent?.children.push(folder);

    const says = (kind: string, inner: string, otherwise = false): boolean => {
      const predicate = fieldOf(stanzas, kind);
      return predicate ? satisfies(inner, predicate, !/^[._]/.test(inner)) : otherwise;
    };
    const subdirs = stanzas.filter((stanza) => headOf(stanza) === 'subdir').flatMap(oneStepDown);
    for (const inner of new Set([...folders, ...subdirs.map(([first]) => first)])) {
      if (!says('dirs', inner, !/^[._]|^node_modules$/.test(inner))) continue;
      const passed = subdirs.flatMap(([first, each]) => (first === inner ? each : []));
      const isData =
        status === 'data' ||
        says('data_only_dirs', inner) ||
        says('ignored_subdirs', inner) ||
        NEVER_BUILT.test(inner);
      if (isData && passed.length === 0) continue;
      visit(
        path.join(place, inner),
        passed,
        isData ? 'data' : says('vendored_dirs', inner) ? 'vendored' : 'own',
        folder,
      );
    }
  }

  visit(root, [], 'own');
  return all;
}

/** The files that the folder's rules make. */
export function targetsOf({ stanzas }: Folder): string[] {
  return stanzas.flatMap((stanza) => {
    const [kind, fields] = [headOf(stanza), tailOf(stanza)];
    if (kind === 'rule') return listsIn(fields).flatMap(targetsNamedBy);
    if (kind === 'generate_sites_module') return modulesNamed(fieldOf(fields, 'module'));
    if (kind === 'menhir') return modulesNamed(fieldOf(fields, 'merge_into') ?? fieldOf(fields, 'modules'));
    if (kind === 'ocamllex' || kind === 'ocamlyacc')
      return modulesNamed(fieldOf(fields, 'modules') ?? fields);
    return modulesNamed(fieldOf(fields, 'extracted_modules'));
  });
}

function modulesNamed(names: readonly Sexp[] | undefined): string[] {
  return wordsIn(names).map((name) => `${name}.ml`);
}

function targetsNamedBy(list: Sexp): string[] {
  const kind = headOf(list) ?? '';
  const words = tailOf(list).flatMap((each) => (isAtom(each) ? each.text.replace(/^\.\//, '') : []));
  if (/^targets?$/.test(kind)) return words;
  if (/^(with-(stdout|stderr|outputs)-to|write-file)$/.test(kind)) return words.slice(0, 1);
  return /^(copy#?|format-dune-file)$/.test(kind) ? words.slice(1) : [];
}

/** `(subdir a/b …)` says to `a` what `(subdir b …)` would there. */
function oneStepDown(stanza: Sexp): [string, readonly Sexp[]][] {
  const [head, place, ...inner] = isAtom(stanza) ? [] : stanza.items;
  if (!head || !place || !isAtom(place)) return [];
  const [first, ...rest] = place.text.split('/').filter((step) => step !== '' && step !== '.');
  if (first === undefined || first === '..') return [];
  const deeper = { ...stanza, items: [head, { ...place, text: rest.join('/') }, ...inner] };
  return [[first, rest.length > 0 ? [deeper] : inner]];
}

function projectAt(tree: FileTree, place: string): DuneProject {
  return { path: place, stanzas: readSexps(tree.read(path.join(place, 'dune-project')) ?? '').items };
}
