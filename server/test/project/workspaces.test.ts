import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ALIASES, IN_DOUBT } from '../../src/project/host.ts';
import { ROOT, type Files } from '../cli/command.ts';
import { checkCosts, checkNames, empty, librariesOf, SQUARE } from './check.ts';

const FIXTURE = path.join(ROOT, 'test-fixtures', 'workspace', 'main');
const PROJECT = { 'dune-project': '(lang dune 3.7)' };
const PRELUDE = {
  ...PROJECT,
  'prelude/dune': '(library (name prelude))',
  'prelude/prelude.ml': `module List = struct let length xs = ${SQUARE} end\nlet abs xs = ${SQUARE}`,
};
const USE =
  'let size xs = List.length xs\nlet big x = abs x\nlet rec own n = if n <= 0 then 0 else 1 + own (n - 1)';

describe('a dune workspace', () => {
  const names = fs.readdirSync(FIXTURE, { recursive: true, encoding: 'utf8' });
  const fixture: Files = Object.fromEntries(
    names
      .filter((name) => fs.statSync(path.join(FIXTURE, name)).isFile())
      .map((name) => [name, fs.readFileSync(path.join(FIXTURE, name))]),
  );

  // scripts/ocaml/compare-names.ts holds these against the compiler.
  it('means by each name what dune does', () => {
    const { folder, libraries } = librariesOf({ ...fixture, 'lib/.keep': '' });
    for (const [from, name, file] of [
      ['bin/main.ml', 'Shop_core.Count', 'core/count.ml'],
      ['bin/main.ml', 'Option', 'helpers/option.ml'],
      ['bin/main.ml', 'Stack', ''],
      ['test/main.ml', 'Queue', 'vendor/other/helpers/queue.ml'],
      ['strict/user/user.ml', 'Int', ''],
      ['strict/user/user.ml', 'Char', 'strict/passed/char.ml'],
      ['tree/top.ml', 'Bytes', ''],
      ['common/stack.ml', 'Local', 'copied/local.ml'],
      ['copied/use.ml', 'Seq', ''],
      ['copied/inner/most/innermost.ml', 'Copied.Stack', 'common/stack.ml'],
      ['chosen/use.ml', 'Fun', 'chosen/fun.prelude.ml'],
      ['made/use.ml', 'Arg', 'made/arg.ml'],
      ['made/use.ml', 'Result', 'made/result.ml'],
    ] as const)
      assert.equal(
        libraries.siblingOf(path.join(folder, from), name),
        file ? path.join(folder, file) : undefined,
        `${name} in ${from}`,
      );
  });

  it('qualifies subdirectories, and lets a module of their name speak for them', () => {
    const files = {
      ...PROJECT,
      ...empty('l/top.ml', 'l/a/x.ml', 'l/a/deep/y.ml', 'l/b/b.ml', 'l/b/z.ml', 'app/main.ml'),
      'l/dune': '(include_subdirs qualified) (library (name l))',
      'app/dune': '(executable (name main) (libraries l))',
    };
    checkNames(files, 'app/main.ml', {
      L: ALIASES,
      'L.A.Deep.Y': 'l/a/deep/y.ml',
      'L.B': 'l/b/b.ml',
      'L.B.Z': '',
      A: '',
    });
    checkNames(files, 'l/a/deep/y.ml', { X: 'l/a/x.ml', Top: 'l/top.ml', Z: '' });
  });

  it('gives a qualified subdirectory the name that the stanza asks for', () => {
    const dune = '(include_subdirs (mode qualified) (dirs (inner as shown))) (library (name l))';
    const files = { ...PROJECT, dune, ...empty('top.ml', 'inner/deep/x.ml') };
    checkNames(files, 'top.ml', { 'Shown.Deep.X': 'inner/deep/x.ml', Inner: '' });
  });

  it('leaves a `select` open where nothing tells what is installed', () => {
    const dune = '(library (name a) (libraries (select fun.ml from (fast -> fun.a.ml) (-> fun.b.ml))))';
    const files = { ...PROJECT, dune, ...empty('use.ml', 'fun.a.ml', 'fun.b.ml') };
    checkNames(files, 'use.ml', { Fun: 'fun.ml' });
    checkNames({ ...files, 'lib/other/META': '' }, 'use.ml', { Fun: 'fun.b.ml' });
    checkNames({ ...files, 'lib/fast/META': '' }, 'use.ml', { Fun: 'fun.a.ml' });
  });

  it('doubts a name that two builds of one file, or two libraries, read differently', () => {
    const files = {
      ...PROJECT,
      ...empty('a/shared.ml', 'a/list.ml', 'b/stack.ml', 'c/stack.ml', 'd/d.ml'),
      'a/dune': '(library (name a))',
      'b/dune':
        '(copy_files ../a/shared.ml) (library (name b) (wrapped false) (enabled_if (= %{system} linux)))',
      'c/dune': '(library (name b) (wrapped false) (enabled_if (<> %{system} linux)))',
      'd/dune': '(library (name d) (libraries b))',
    };
    checkNames(files, 'a/shared.ml', { List: IN_DOUBT, Queue: '' });
    checkNames(files, 'd/d.ml', { Stack: IN_DOUBT });
  });

  it('takes a copy that depends on the system for neither of its sources', () => {
    const copy = (from: string) => `(copy_files (files ../${from}/*.ml) (enabled_if (= %{os_type} ${from})))`;
    const dune = `${copy('Unix')} ${copy('Win32')} (library (name a))`;
    const files = { ...PROJECT, 'a/dune': dune, ...empty('a/a.ml', 'Unix/sys.ml', 'Win32/sys.ml') };
    checkNames(files, 'a/a.ml', { Sys: 'a/sys.ml' });
  });

  it('builds a project in a folder of data by itself', () => {
    const files = {
      ...PROJECT,
      ...empty('data/p/a/a.ml', 'data/p/b/b.ml', 'data/q/q.ml', 'top/top.ml'),
      dune: '(data_only_dirs data) (subdir data/q (library (name q)))',
      'top/dune': '(library (name top) (libraries q b))',
      'data/p/dune-project': '',
      'data/p/a/dune': '(library (name a) (libraries b))',
      'data/p/b/dune': '(library (name b) (public_name b))',
    };
    checkNames(files, 'data/p/a/a.ml', { B: 'data/p/b/b.ml' });
    checkNames(files, 'top/top.ml', { B: '', Q: 'data/q/q.ml' });
  });

  it('doubts what a library would bring, under flags that a rule writes', () => {
    const dune = '(library (name app) (libraries prelude) (flags (:include made.sexp)))';
    const files = { ...PRELUDE, 'app/dune': dune, 'app/use.ml': `${USE}\nlet top s = Stack.length s` };
    checkCosts(files, 'app/use.ml', { size: 'unseen', big: 'unseen', own: 'O(n)', top: 'O(1)' });
  });

  it('reads a file with a byte-order mark and CRLF', () => {
    const dune =
      '\ufeff; note\r\n(library\r\n (name app)\r\n (libraries prelude)\r\n (flags -open "Prelude"))\r\n';
    checkCosts({ ...PRELUDE, 'app/dune': dune, 'app/use.ml': USE }, 'app/use.ml', { size: 'O(xs^2)' });
  });
});

describe('a dune file that cannot be read', () => {
  for (const [dune, place, message] of [
    ['\n(library (name a)', '(', /never closed/],
    ['(library (name a)))', ')', /closes nothing/],
    ['(library (name "a))', '"', /string is never closed/],
    ['library', 'library', /A stanza is/],
    ['(library (name a) wrapped)', '(library (name a) wrapped)', /Each field/],
    ['(library (modules a))', '(library (modules a))', /no `name`/],
    ['(include_subdirs yes)', '(include_subdirs yes)', /takes `no`/],
    ['(include gone.inc)', '(include gone.inc)', /`gone.inc` cannot be read/],
    ['(dynamic_include ../made.inc)', '(dynamic_include ../made.inc)', /written by a build/],
    ['(include dune)', '(include dune)', /more than once/],
    ['(* -*- tuareg -*- *)\nlet () = ()', '(* -*- tuareg -*- *)', /does not run/],
    ['('.repeat(100_000), '(', /too deeply/],
  ] as const)
    it(`has one problem: ${message.source}`, () => {
      const { folder, libraries } = librariesOf({ ...PROJECT, dune, 'a.ml': '' });
      const problems = libraries.problemsAround(path.join(folder, 'a.ml'));
      assert.deepEqual(
        problems.map(({ span }) => dune.slice(span.start, span.end)),
        [place],
      );
      assert.match(problems[0]!.message, message);
      assert.equal(libraries.siblingOf(path.join(folder, 'a.ml'), 'List'), IN_DOUBT);
    });

  it('puts in doubt what its flags may open, and leaves the rest', () => {
    const dune = '(library (name app) (libraries prelude (flags (:standard -open Prelude)))';
    const files = { ...PRELUDE, 'app/dune': dune, 'app/use.ml': USE, 'other/use.ml': USE };
    checkCosts(files, 'app/use.ml', { size: 'unseen', big: 'unseen', own: 'O(n)' });
    checkCosts(files, 'other/use.ml', { size: 'O(xs)', big: 'O(1)' });
  });

  it('puts in doubt what opening its library brings', () => {
    const files = {
      ...PRELUDE,
      'prelude/dune': '(library (name prelude)',
      'app/dune': '(library (name app) (libraries prelude))',
      'app/use.ml': `let before xs = List.length xs\nopen Prelude\n${USE}`,
    };
    checkCosts(files, 'app/use.ml', { before: 'O(xs)', size: 'unseen', big: 'unseen', own: 'O(n)' });
  });

  it('reaches the folders below if it has an `env`', () => {
    const files = { ...PRELUDE, 'app/dune': '(library (name app) (libraries prelude))', 'app/use.ml': USE };
    checkCosts({ ...files, dune: '(env (_ (flags -open Prelude))' }, 'app/use.ml', {
      size: 'unseen',
      big: 'unseen',
    });
    checkCosts({ ...files, dune: '(rule (alias a)' }, 'app/use.ml', { size: 'O(xs)' });
  });
});
