import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { SQUARE } from '../project/check.ts';
import { atmost, checkJson, folderWith, write, type Checked } from './command.ts';

const KIT = {
  '_opam/lib/kit/META': '',
  '_opam/lib/kit/kit.ml': `module List = struct let length xs = ${SQUARE} end`,
};
const APP = {
  'dune-project': '',
  dune: '(library (name app) (libraries kit))',
  'a.ml': 'let size xs = Kit.List.length xs',
};

describe('atmost check in a workspace', () => {
  it('finds installed libraries, unless told not to', () => {
    const folder = folderWith({ ...KIT, ...APP });
    const order = (checked: Checked) => checked.files.map(({ definitions }) => definitions[0]?.cost?.order);
    assert.deepEqual(order(checkJson(folder, '.')), ['O(xs^2)']);
    assert.equal(checkJson(folder, '.', '--no-installed').summary.partial, 1);
  });

  it('gives a dune file that cannot be read one diagnostic, in each format', () => {
    const folder = folderWith({ ...APP, dune: '\n (library (name app)', 'b.ml': '' });
    const { status, files } = checkJson(folder, '.');
    const found = files.flatMap(({ path, diagnostics }) =>
      diagnostics.map(({ code, line, column }) => [path, code, line, column]),
    );
    assert.deepEqual([status, found], [0, [['dune', 'project', 2, 2]]]);
    const denied = atmost(folder, ['check', '.', '--deny', 'project']);
    assert.deepEqual(
      [denied.status, denied.stdout.match(/^dune.*/gm)],
      [1, ['dune:2:2: error[project]: This `(` is never closed.']],
    );
    assert.match(atmost(folder, ['check', '.', '--format', 'github']).stdout, /^::warning file=dune,line=2/m);
    assert.equal(
      JSON.parse(atmost(folder, ['check', '.', '--format', 'sarif']).stdout).runs[0].results[0].ruleId,
      'project',
    );
  });

  it('passes over vendored folders unless they are named', () => {
    const folder = folderWith({ 'dune-project': '', dune: '(vendored_dirs v)', 'a.ml': '', 'v/w/b.ml': '' });
    const paths = (place: string) => checkJson(folder, place).files.map((file) => path.basename(file.path));
    assert.deepEqual([paths('.'), paths('v')], [['a.ml'], ['b.ml']]);
  });

  it('finds with --since what a dune file has slowed, with the same installed libraries on both sides', () => {
    const folder = folderWith({
      ...APP,
      '.gitignore': '_opam',
      'a.ml': `${APP['a.ml']}\nlet own xs = List.length xs`,
    });
    const git = (...words: string[]) =>
      execFileSync(
        'git',
        ['-c', 'user.name=a', '-c', 'user.email=a@example.com', '-c', 'commit.gpgsign=false', ...words],
        { cwd: folder, stdio: 'pipe' },
      );
    git('init');
    git('add', '.');
    git('commit', '-m', 'First');
    write(folder, { ...KIT, dune: '(library (name app) (libraries kit) (flags -open Kit))' });
    assert.deepEqual(
      checkJson(folder, '.', '--since', 'HEAD').since?.regressions.map(({ name }) => name),
      ['own'],
    );
  });
});
