// Reads findlib's `META` files, which say where a package's libraries are and what they require.
import path from 'node:path';
import { filesNamed, Group, moduleNameOf, unitsAmong } from '../component.ts';
import type { FileTree } from '../tree.ts';
import type { Described } from './described.ts';

interface Section {
  readonly name: string;
  readonly parent?: Section;
  directory?: string;
  requires: string[];
}

const STRING = String.raw`"((?:[^"\\]|\\[^])*)"`;
const ENTRY = new RegExp(
  String.raw`#.*|package\s*${STRING}\s*\(|([\w.]+)\s*(?:\(([^()"]*)\))?\s*(\+?=)\s*${STRING}|\)`,
  'g',
);
/** Those of an ordinary build. */
const PREDICATES = new Set(['byte', 'native', 'mt', 'mt_posix']);

export function readMeta(text: string, name: string, folder: string, tree: FileTree): Described[] {
  const sections: Section[] = [{ name, requires: [] }];
  let current = sections[0]!;
  for (const [entry, inner, variable, predicates = '', operator, value = ''] of text.matchAll(ENTRY)) {
    if (inner !== undefined)
      sections.push((current = { name: `${current.name}.${inner}`, parent: current, requires: [] }));
    else if (entry === ')') current = current.parent ?? current;
    else if (variable === 'directory') current.directory = value;
    else if (variable === 'requires' && wordsOf(predicates).every(holds))
      current.requires = [...(operator === '+=' || predicates ? current.requires : []), ...wordsOf(value)];
  }
  const folderOf = ({ parent, directory = '' }: Section): string =>
    /^[+^]/.test(directory)
      ? path.join(path.dirname(folder), directory.slice(1))
      : path.resolve(parent ? folderOf(parent) : folder, directory);
  // Libraries in one folder see the same compiled interfaces.
  const groups = new Map<string, Group>();
  return sections.map((section) => {
    const place = folderOf(section);
    if (!groups.has(place)) groups.set(place, modulesIn(place, tree));
    const requires = section.requires.map((each) => ({ name: each, isReExported: true }));
    return { name: section.name, folder: place, modules: groups.get(place)!, requires };
  });
}

/** Dune gives each library a folder of its name. What they require is lost, but for the one that they are in. */
export function guessedLibraries(name: string, folder: string, tree: FileTree, parent?: string): Described[] {
  const requires = parent === undefined ? [] : [{ name: parent }];
  return [
    { name, folder, modules: modulesIn(folder, tree), requires },
    ...tree
      .list(folder)
      .folders.flatMap((inner) => guessedLibraries(`${name}.${inner}`, path.join(folder, inner), tree, name)),
  ];
}

function wordsOf(text: string): string[] {
  return text.match(/[^\s,]+/g) ?? [];
}

function holds(predicate: string): boolean {
  return predicate.startsWith('-') ? !PREDICATES.has(predicate.slice(1)) : PREDICATES.has(predicate);
}

/** `META` lists no modules, so the folder's files must tell. */
function modulesIn(folder: string, tree: FileTree): Group {
  const { files } = tree.list(folder);
  if (files.includes('stdlib.cmi')) return new Group();
  const units = unitsAmong(filesNamed(folder, files));
  const compiled = files
    .filter((name) => name.endsWith('.cmi'))
    .map((name) => moduleNameOf(name.slice(0, -4)));
  const main = moduleNameOf(path.basename(folder).replaceAll('-', '_'));
  const aliases = units.has(main) ? (tree.read(units.get(main)!.file) ?? '') : '';
  const wrapper =
    [...compiled, ...units.keys()].find((name) => name.includes('__'))?.split('__')[0] ??
    (aliases.includes(`= ${main}__`) ? main : undefined);
  const group = new Group(wrapper);
  for (const [name, unit] of units) {
    const isPrivate = compiled.length > 0 && !compiled.includes(name);
    if (!name.includes('__')) group.members.set(name, { ...unit, isPrivate });
  }
  // Unless the aliases are called `Shop__`, they are `Shop` itself.
  const isAliases = (name: string): boolean => name === wrapper && !compiled.includes(`${wrapper}__`);
  for (const name of compiled.map((each) => each.replace(`${wrapper}__`, '')))
    if (name !== '' && !isAliases(name) && !group.members.has(name))
      group.members.set(name, { file: path.join(folder, `${name}.ml`) });
  return group;
}
