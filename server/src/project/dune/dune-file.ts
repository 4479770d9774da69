// Reads one `dune` file, with the files that it includes, into stanzas.
import path from 'node:path';
import { isTooLarge } from '../../syntax/limits.ts';
import type { BuildProblem } from '../host.ts';
import { fieldOf, headOf, isAtom, readSexps, tailOf, wordsIn, type Mistake, type Sexp } from '../sexp.ts';
import { isSource, type FileTree } from '../tree.ts';

export interface DuneFile {
  /** After a problem, what there is of them. */
  readonly stanzas: readonly Sexp[];
  readonly problem?: BuildProblem;
}

export const COMPONENT_STANZAS = ['library', 'executable', 'executables', 'test', 'tests', 'melange.emit'];

const SCRIPT = '(* -*- tuareg -*- *)';
const SUBDIRECTORY_MODES = ['no', 'unqualified', 'qualified'];

export function readDuneFile(tree: FileTree, file: string): DuneFile {
  let problem: BuildProblem | undefined;
  const seen = new Set([file]);

  function stanzasIn(place: string): Sexp[] {
    const note = ({ message, span }: Mistake): void => {
      const hint = 'The names that this file may affect are in doubt, so their costs are unknown.';
      problem ??= { code: 'project', file: place, message, span: { start: span.start, end: span.end }, hint };
    };
    const text = tree.read(place);
    if (text === undefined) note({ message: 'This file is not text.', span: { start: 0, end: 0 } });
    if (isTooLarge(text ?? ''))
      note({ message: 'This file is too large to read.', span: { start: 0, end: 0 } });
    if (text?.startsWith(SCRIPT)) {
      const message = 'This dune file is a program, which Atmost does not run.';
      note({ message, span: { start: 0, end: SCRIPT.length } });
    }
    const { items, mistake } = readSexps(text ?? '');
    if (mistake) note(mistake);

    const generated = items.find((stanza) => headOf(stanza) === 'dynamic_include');
    const isDescribed = items.some((stanza) => COMPONENT_STANZAS.includes(headOf(stanza) ?? ''));
    if (generated && !isDescribed && tree.list(path.dirname(file)).files.some(isSource))
      note({
        message: "This folder's stanzas are written by a build, which Atmost does not run.",
        span: generated,
      });

    const expand = (stanza: Sexp, folder: string): Sexp[] => {
      const message = faultIn(stanza);
      if (message) note({ message, span: stanza });
      const [name = ''] = wordsIn(tailOf(stanza));
      if (headOf(stanza) === 'subdir' && !isAtom(stanza)) {
        const inner = stanza.items.slice(2).flatMap((each) => expand(each, path.join(folder, name)));
        return [{ ...stanza, items: [...stanza.items.slice(0, 2), ...inner] }];
      }
      if (headOf(stanza) !== 'include') return [stanza];
      const included = path.resolve(folder, name);
      if (seen.has(included)) note({ message: `\`${name}\` is included more than once.`, span: stanza });
      else if (tree.read(included) === undefined)
        note({ message: `\`${name}\` cannot be read.`, span: stanza });
      else {
        seen.add(included);
        return stanzasIn(included);
      }
      return [];
    };
    return items.flatMap((stanza) => expand(stanza, path.dirname(place)));
  }

  return { stanzas: stanzasIn(file), problem };
}

/** Of the fields of an `include_subdirs`. */
export function subdirectoryModeIn(fields: readonly Sexp[] = []): string | undefined {
  return wordsIn(fieldOf(fields, 'mode') ?? fields)[0];
}

/** Only what would mislead us. Whether the rest is right is for dune to say. */
function faultIn(stanza: Sexp): string | undefined {
  const [kind, fields] = [headOf(stanza), tailOf(stanza)];
  if (kind === undefined) return 'A stanza is a name and its fields in brackets, such as `(library …)`.';
  if (kind === 'include_subdirs' && !SUBDIRECTORY_MODES.includes(subdirectoryModeIn(fields) ?? ''))
    return '`include_subdirs` takes `no`, `unqualified` or `qualified`.';
  if (!COMPONENT_STANZAS.includes(kind)) return undefined;
  const names = fields.map(headOf);
  if (names.includes(undefined)) return `Each field of \`${kind}\` is a name and its value in brackets.`;
  const repeated = ['name', 'modules', 'libraries', 'flags', 'wrapped'].find(
    (name) => names.indexOf(name) !== names.lastIndexOf(name),
  );
  if (repeated) return `This \`${kind}\` has two \`${repeated}\` fields.`;
  const isNamed = wordsIn(fieldOf(fields, 'name') ?? fieldOf(fields, 'public_name')).length > 0;
  return kind === 'library' && !isNamed ? 'This library has no `name`.' : undefined;
}
