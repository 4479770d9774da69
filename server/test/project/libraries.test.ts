import { IN_DOUBT } from '../../src/project/host.ts';
import type { Files } from '../cli/command.ts';
import { checkNames, empty } from './check.ts';

const check = (files: Files, from: string, expected: Record<string, string>) =>
  checkNames({ 'dune-project': '', ...files }, from, expected);

describe("a module's file", () => {
  it('is in the same folder, and is never the file that asks', () => {
    const files = empty('list.ml', 'foo.ml', 'Bar.ml', 'sub/baz.ml', 'papers.atm');
    check(files, 'list.ml', { Foo: 'foo.ml', Bar: 'Bar.ml', Baz: '', List: '', Papers: '', FOO: '' });
    check(files, 'other.atm', { Foo: 'foo.ml', Papers: 'papers.atm' });
  });

  it('is anywhere in a library with unqualified subdirectories', () => {
    const files = {
      ...empty('lib/top.ml', 'lib/a/a.ml', 'lib/b/c/c.ml', 'lib/_old/old.ml', 'lib/own/own.ml', 'out.ml'),
      'lib/dune': '(include_subdirs unqualified)\n(library (name lib))',
      'lib/own/dune': '(include_subdirs no)',
    };
    check(files, 'lib/a/a.ml', { Top: 'lib/top.ml', C: 'lib/b/c/c.ml', Old: '', Own: '', Out: '' });
    check(files, 'lib/own/own.ml', { Top: '' });
  });

  it('is in the nearest folder upwards with qualified subdirectories', () => {
    const files = {
      ...empty('x.ml', 'y.ml', 'a/a.ml', 'a/x.ml', 'b/z.ml'),
      dune: '(include_subdirs qualified) (library (name lib))',
    };
    check(files, 'a/a.ml', { X: 'a/x.ml', Y: 'y.ml', Z: '', 'B.Z': 'b/z.ml' });
  });

  it('is among the modules of the same stanza', () => {
    const dune = `; (include_subdirs unqualified)
      (library (name lib) (synopsis "a ) (modules) ;") (modules (:standard \\ main Cli)))
      (executable (name main) (modules Main cli))`;
    const files = { ...empty('a.ml', 'b.ml', 'main.ml', 'cli.ml', 'sub/c.ml'), dune };
    check(files, 'a.ml', { B: 'b.ml', Cli: '', C: '' });
    check(files, 'main.ml', { B: '', Cli: 'cli.ml' });
  });

  it('is in doubt if git ignores it, unless the whole folder is ignored', () => {
    const files = { ...empty('made.ml', 'vendor/foo.ml'), '.gitignore': 'made.ml\nvendor/' };
    check(files, 'a.ml', { Made: IN_DOUBT });
    check(files, 'vendor/a.ml', { Foo: 'vendor/foo.ml' });
  });
});
