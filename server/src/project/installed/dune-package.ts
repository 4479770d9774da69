// Reads the `dune-package` file that dune installs with a package, in the layouts of dune 2 and 3.
import path from 'node:path';
import { Group, type Dependency, type Unit } from '../component.ts';
import { fieldOf, headOf, isAtom, listsIn, readSexps, tailOf, wordOf, wordsIn, type Sexp } from '../sexp.ts';
import type { FileTree } from '../tree.ts';
import type { Described } from './described.ts';

/** Nothing, where `META` has to be read instead. */
export function readDunePackage(text: string, folder: string, tree: FileTree): Described[] | undefined {
  const { items, mistake } = readSexps(text);
  if (mistake || fieldOf(items, 'use_meta')) return undefined;
  return items.flatMap((stanza): Described | [] => {
    const fields = tailOf(stanza);
    if (headOf(stanza) === 'library') return libraryOf(fields, folder, tree);
    const [name, successor] = [wordOf(fields, 'old_public_name'), wordOf(fields, 'new_public_name')];
    if (name === undefined || successor === undefined) return [];
    return { name, folder, modules: new Group(), requires: [{ name: successor, isReExported: true }] };
  });
}

function libraryOf(fields: readonly Sexp[], top: string, tree: FileTree): Described {
  const name = wordOf(fields, 'name') ?? '';
  const folder = path.join(top, ...name.split('.').slice(1));
  const listed = fieldOf(fields, 'modules') ?? [];
  const lists = listsIn(listed);
  const isWrapped = lists.some((list) => headOf(list) === 'wrapped');
  const modules = new Group(isWrapped ? wordOf(fields, 'main_module_name') : undefined);
  let isInTransition = false;
  for (const { items } of lists.filter((list) => fieldOf(list.items, 'obj_name'))) {
    const kind = wordOf(items, 'kind');
    isInTransition ||= kind === 'wrapped_compat';
    if (kind === 'alias' || kind === 'wrapped_compat') continue;
    const source = fieldOf(items, 'source') ?? items;
    const names = wordsIn(fieldOf(source, 'path') ?? fieldOf(items, 'name'));
    const own = names.pop();
    if (own === undefined) continue;
    const fileOf = (field: string, ending: string): string => {
      const written = wordOf(fieldOf(source, field) ?? [], 'path')?.replace(/\.ml-gen$/, '.ml');
      const usual = [own.charAt(0).toLowerCase() + own.slice(1), own].map((stem) => `${stem}.${ending}`);
      const candidates = [
        ...(written?.endsWith(ending) ? [path.join(folder, written), path.join(top, written)] : []),
        ...usual.map((each) => path.join(folder, each)),
      ];
      return candidates.find((each) => isListed(each, tree)) ?? candidates.at(-1)!;
    };
    const unit: Unit = {
      file: fileOf('impl', 'ml'),
      interface: fieldOf(source, 'intf') && fileOf('intf', 'mli'),
      isPrivate: wordOf(items, 'visibility') === 'private',
    };
    modules.at(names).members.set(own, unit);
  }
  const requires = (fieldOf(fields, 'requires') ?? []).map(dependencyOf);
  return { name, folder, modules, isInTransition, requires, implements: wordOf(fields, 'implements') };
}

function dependencyOf(sexp: Sexp): Dependency {
  return isAtom(sexp) ? { name: sexp.text } : { name: wordsIn(tailOf(sexp))[0] ?? '', isReExported: true };
}

/** By the listing, which tells `List.ml` from `list.ml` on any file system. */
function isListed(file: string, tree: FileTree): boolean {
  return tree.list(path.dirname(file)).files.includes(path.basename(file));
}
