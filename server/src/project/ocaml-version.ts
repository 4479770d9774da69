// Reads which versions of OCaml a project allows, from its `dune-project` or else its .opam files.
import path from 'node:path';
import { fieldOf, headOf, readSexps, tailOf, wordsIn, type Sexp } from './sexp.ts';
import { foldersUpTo, type FileTree } from './tree.ts';

const LOWER_BOUNDS = ['>=', '>', '='];

/** The oldest that any of its packages allows, as 501 for 5.1. It is 0 where one does not say. */
export function oldestOCamlFor(tree: FileTree, folder: string): number {
  for (const place of foldersUpTo(tree, folder, 'dune-project', '.git')) {
    const textOf = (name: string): string => tree.read(path.join(place, name)) ?? '';
    const { files } = tree.list(place);
    const packages = files.includes('dune-project') ? readSexps(textOf('dune-project')).items : [];
    const byDune = packages
      .filter((stanza) => headOf(stanza) === 'package')
      .map((stanza) => fieldOf(tailOf(stanza), 'depends'));
    if (byDune.some(Boolean))
      return Math.min(...byDune.map((depends = []) => boundInDune(fieldOf(depends, 'ocaml'))));
    const byOpam = files.filter((name) => /(^|\.)opam$/.test(name)).map((name) => boundInOpam(textOf(name)));
    if (byOpam.length > 0) return Math.min(...byOpam);
  }
  return 0;
}

function boundInDune(constraints: readonly Sexp[] = []): number {
  const bounds = constraints.map((constraint) => {
    const [kind = '', parts] = [headOf(constraint), tailOf(constraint)];
    if (kind === 'or')
      return Math.min(...parts.map((part) => boundInDune([part])), parts.length > 0 ? Infinity : 0);
    if (kind === 'and') return boundInDune(parts);
    return LOWER_BOUNDS.includes(kind) ? numberOf(wordsIn(parts)[0]) : 0;
  });
  return Math.max(0, ...bounds);
}

/** Only a plain conjunction is read. Anything with a choice in it says nothing for certain. */
function boundInOpam(text: string): number {
  const [, depends = ''] = /^depends:\s*\[([^\]]*)\]/m.exec(text.replace(/#.*/g, '')) ?? [];
  const [, before, formula = '', after] = /(\|\s*)?"ocaml"\s*\{([^}]*)\}\s*(\|)?/.exec(depends) ?? [];
  if (before || after || /[|!]/.test(formula)) return 0;
  const bounds = [...formula.matchAll(/(?:^|[&(])\s*(?:>=|>|=)\s*"([^"]*)"/g)];
  return Math.max(0, ...bounds.map(([, version]) => numberOf(version)));
}

function numberOf(version = ''): number {
  const [, major = 0, minor = 0] = /^(\d+)(?:\.(\d+))?/.exec(version) ?? [];
  return 100 * Number(major) + Number(minor);
}
