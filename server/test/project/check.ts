// What a project's files make of a name or a function, in a scratch folder.
import assert from 'node:assert/strict';
import path from 'node:path';
import { Project } from '../../src/engine/project.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';
import { Disk } from '../../src/project/disk.ts';
import { isFileId } from '../../src/project/host.ts';
import { searchPathIn } from '../../src/project/installed/search-path.ts';
import { Libraries } from '../../src/project/libraries.ts';
import { folderWith, type Files } from '../cli/command.ts';

export const SQUARE = 'List.fold_left (fun n _ -> max n (List.length xs)) 0 xs';

export const empty = (...names: string[]): Files => Object.fromEntries(names.map((name) => [name, '']));

/** The paths in `env` are taken from the folder. Nothing that is installed on this machine is seen. */
export function librariesOf(files: Files, env: Record<string, string> = { OCAMLPATH: 'lib' }) {
  const folder = folderWith(files);
  const placed = Object.entries(env).map(([name, list]) => [
    name,
    list.replace(/[^:]+/g, (each) => path.join(folder, each)).replaceAll(':', path.delimiter),
  ]);
  const searchPath = searchPathIn(Object.fromEntries(placed), [path.join(folder, 'system')]);
  return { folder, libraries: new Libraries(new Disk(), searchPath) };
}

/** `expected` has, for each module's path, the file that it means in `from`, or '' for none. */
export function checkNames(
  files: Files,
  from: string,
  expected: Record<string, string>,
  env?: Record<string, string>,
) {
  const { folder, libraries } = librariesOf(files, env);
  const found = Object.keys(expected).map((name) => {
    const file = libraries.siblingOf(path.join(folder, from), name);
    return [name, isFileId(file) ? path.relative(folder, file).replaceAll(path.sep, '/') : (file ?? '')];
  });
  assert.deepEqual(Object.fromEntries(found), expected);
}

/** `expected` has, for some functions of `from`, the growth class or else the kinds of its unknowns. */
export function checkCosts(files: Files, from: string, expected: Record<string, string>) {
  const { folder, libraries } = librariesOf(files);
  const document = new Project('steps', libraries).document(path.join(folder, from)).finish();
  const found = definitionsOf(document)
    .filter(({ name }) => name in expected)
    .map(({ name, cost }) => [name, cost ? (cost.unknowns[0]?.kind ?? cost.order.plain) : 'skipped']);
  assert.deepEqual(Object.fromEntries(found), expected);
}
