import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { atmost, checkJson, folderWith, LENGTH, POWER, STUCK, write, type Files } from './command.ts';

const SQUARE = 'let rec square xs = match xs with [] -> 0 | _ :: rest -> length rest + square rest\n';

function git(folder: string, ...words: string[]): string {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  return execFileSync('git', [...identity, ...words], {
    cwd: folder,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
  });
}

function repositoryWith(committed: Files, edited: Files = {}): string {
  const folder = folderWith(committed);
  git(folder, 'init', '--quiet', '--initial-branch=main');
  git(folder, 'add', '.');
  git(folder, 'commit', '--quiet', '--message=Start');
  write(folder, edited);
  return folder;
}

function worseIn(folder: string): string[] | undefined {
  const { status, since } = checkJson(folder, '.', '--since', 'main');
  assert.equal(status, since?.regressions.length ? 1 : 0);
  return since?.regressions.map(({ name, before, after }) => `${name}: ${before} → ${after}`);
}

describe('atmost check --since', () => {
  it('lists what has got worse, and leaves the work tree and the index alone', () => {
    const folder = repositoryWith(
      { 'lib/é a.ml': `${LENGTH}${SQUARE}let f xs = length xs\nlet stuck xs = length xs\n` },
      { 'lib/é a.ml': `${LENGTH}${SQUARE}let f xs = square xs\n${STUCK}` },
    );
    const state = () => ['.git/index', 'lib/é a.ml'].map((name) => fs.readFileSync(path.join(folder, name)));
    const before = state();
    assert.deepEqual(worseIn(folder), ['f: O(xs) → O(xs^2)', 'stuck: O(xs) → omega']);
    const { stdout } = atmost(path.join(folder, 'lib'), ['check', 'é a.ml', '--since', 'HEAD']);
    assert.match(
      stdout,
      /^2 functions have got worse since HEAD:\n {2}O\(\|xs\|\) → O\(\|xs\|²\) +f +é a\.ml:3$/m,
    );
    assert.deepEqual(state(), before);
  });

  it('minds neither names, constants, improvements nor new functions', () => {
    const tree = (name: string, visits: string) => `type t = Leaf | One of t | Two of t * t
      let rec walk ${name} = match ${name} with Leaf -> 0 | One a -> walk a | Two (a, b) -> ${visits}\n`;
    const versions = [
      ['let renamed xs ys = length xs', 'let renamed ys xs = length ys'],
      ['let doubled xs = length xs', 'let doubled xs = length xs + length xs'],
      ['let better xs = square xs', 'let better xs = length xs'],
      ['let widened xs = length xs', 'let widened start xs = start + length xs'],
      [tree('t', 'walk a + walk b'), tree('u', 'walk b + walk a + length []')],
      [STUCK, STUCK],
      ['', 'let fresh xs = stuck xs'],
    ];
    const version = (index: number) => LENGTH + SQUARE + versions.map((pair) => pair[index]).join('\n');
    assert.deepEqual(
      worseIn(repositoryWith({ 'a.ml': version(0) }, { 'a.ml': version(1), 'new.ml': STUCK })),
      [],
    );
  });

  it('minds a cost that now grows with another argument, or by a logarithm', () => {
    const halve = 'let rec halve n = if n <= 0 then 0 else halve (n / 2)\n';
    const folder = repositoryWith(
      { 'a.ml': `${LENGTH}${halve}let f xs ys = length xs\nlet g n = n + 1` },
      { 'a.ml': `${LENGTH}${halve}let f xs ys = length ys\nlet g n = halve n` },
    );
    assert.deepEqual(worseIn(folder), ['f: O(xs) → O(ys)', 'g: O(1) → O(log n)']);
  });

  it('finds an untouched function that another file has slowed', () => {
    const folder = repositoryWith(
      {
        'util.ml': `${LENGTH}let size xs = length xs`,
        'via.ml': 'let f xs = Util.size xs',
        'main.ml': 'let g xs = Via.f xs',
      },
      { 'util.ml': `${LENGTH}${SQUARE}let size xs = square xs` },
    );
    assert.deepEqual(
      worseIn(folder),
      ['g', 'size', 'f'].map((name) => `${name}: O(xs) → O(xs^2)`),
    );
  });

  it('follows a file that was moved', () => {
    const folder = repositoryWith({ 'a.ml': `${LENGTH}${SQUARE}${POWER}let f xs = length xs\n` });
    git(folder, 'mv', 'a.ml', 'b.ml');
    write(folder, { 'b.ml': `${LENGTH}${SQUARE}${POWER}let f xs = square xs\n` });
    assert.deepEqual(worseIn(folder), ['f: O(xs) → O(xs^2)']);
  });

  it('finds the top of the work tree from a hook, which has GIT_DIR', () => {
    const folder = repositoryWith(
      { 'lib/a.ml': 'let f xs = 0' },
      { 'lib/a.ml': 'let f xs = List.length xs' },
    );
    const env = { GIT_DIR: path.join(folder, '.git') };
    assert.match(atmost(folder, ['check', 'lib', '--since', 'HEAD'], env).stdout, /1 function has got worse/);
  });

  it('mentions what it can no longer analyse, without failing', () => {
    const folder = repositoryWith({ 'a.ml': 'let f x = x' }, { 'a.ml': 'let f x = 1 +' });
    const { status, since } = checkJson(folder, '.', '--since', 'main');
    assert.deepEqual([status, since?.unanalysed.map(({ name }) => name)], [0, ['f']]);
  });

  it('answers a bad ref, no repository or no git with one line', () => {
    const repository = repositoryWith({ 'a.ml': POWER });
    const plain = folderWith({ 'a.ml': POWER });
    const cases: [string, string, NodeJS.ProcessEnv, RegExp][] = [
      [repository, 'mian', {}, /git knows no commit 'mian'/],
      [repository, '--all', {}, /git knows no commit '--all'/],
      [plain, 'main', { GIT_CEILING_DIRECTORIES: path.dirname(plain) }, /is not in a git repository/],
      [repository, 'main', { PATH: plain }, /cannot run git/],
    ];
    for (const [folder, ref, env, says] of cases) {
      const { status, stdout, stderr } = atmost(folder, ['check', '.', `--since=${ref}`], env);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /^atmost: cannot use --since: .*\n$/);
      assert.match(stderr, says);
    }
  });
});
