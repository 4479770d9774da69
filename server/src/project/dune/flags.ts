// Works out the flags that dune gives the compiler for one stanza.
import path from 'node:path';
import { fieldOf, headOf, readSexps, tailOf, wordOf, type Sexp } from '../sexp.ts';
import type { FileTree } from '../tree.ts';
import type { Folder } from './folders.ts';
import { evaluateSet, type SetContext, type Words } from './sets.ts';

/** `workspace` has the stanzas of `dune-workspace`. */
export function flagsOf(
  tree: FileTree,
  workspace: readonly Sexp[],
  folder: Folder,
  fields: readonly Sexp[],
): Words {
  const profile = wordOf(workspace, 'profile') ?? 'dev';
  const settingsIn = (stanzas: readonly Sexp[]): readonly Sexp[] => {
    const chosen = fieldOf(stanzas, 'env')?.find((each) => [profile, '_'].includes(headOf(each) ?? ''));
    return chosen ? tailOf(chosen) : [];
  };
  const layers: [Folder, readonly Sexp[]][] = [[folder, fields]];
  for (let each: Folder | undefined = folder; each?.project === folder.project; each = each.parent)
    layers.unshift([each, settingsIn(each.stanzas)]);
  const context = fieldOf(fieldOf(workspace, 'context') ?? [], 'default') ?? [];
  layers.unshift([folder, settingsIn(workspace)], [folder, settingsIn(context)]);

  const valueOf = (field: string): Words =>
    layers.reduce<Words>((standard, [place, settings]) => {
      const set = fieldOf(settings, field);
      return set ? evaluateSet(set, { standard, included: includedIn(tree, place) }) : standard;
    }, []);
  // Every module's interface is compiled by `ocamlc`, so a module that only `ocamlopt` opens is as good as unknown.
  const [byte, native] = [valueOf('ocamlc_flags'), valueOf('ocamlopt_flags')];
  const opens = (words: Words): string => words.filter((_, at) => words[at - 1] === '-open').join();
  return [...valueOf('flags'), ...(opens(byte) === opens(native) ? byte.filter(Boolean) : [undefined])];
}

export function includedIn(tree: FileTree, folder: Folder): SetContext['included'] {
  return (file) => {
    const text = tree.read(path.resolve(folder.path, file));
    return text === undefined ? undefined : readSexps(text).items;
  };
}
