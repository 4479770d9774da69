import assert from 'node:assert/strict';
import path from 'node:path';
import { Project } from '../../src/engine/project.ts';
import { definitionsOf } from '../../src/ide/definitions.ts';
import type { Files } from '../cli/command.ts';
import { librariesOf } from './check.ts';

const dune = (...constraints: string[]): Files => ({
  'dune-project': constraints.map((each) => `(package (name a) (depends dune ${each}))`).join('\n'),
});
const opam = (depends: string): Files => ({
  'dune-project': '',
  'a.opam': `depends: [\n  "dune"\n  ${depends}\n]`,
});

describe("a project's version of OCaml", () => {
  it('is the oldest that it allows', () => {
    for (const [files, oldest] of [
      [dune('(ocaml (>= 5.1))'), 501],
      [dune('(ocaml (and (>= "4.14.0") (< 6)))'), 414],
      [dune('(ocaml (or (= 4.08) (>= 5.2)))'), 408],
      [dune('(ocaml (>= 5.1))', 'ocaml'), 0],
      [dune('(ocaml (< 5.3))'), 0],
      [opam('"ocaml" {>= "5.2.0" & < "6"}'), 502],
      [opam('"ocaml" {<= "5.2.0"}'), 0],
      [opam('"ocaml" {>= "5.1"} | "backport"'), 0],
      [opam('# "ocaml" {>= "5.1"}'), 0],
    ] as const) {
      const { folder, libraries } = librariesOf({ ...files, 'src/a.ml': '' });
      assert.equal(libraries.oldestOCamlFor(path.join(folder, 'src/a.ml')), oldest, JSON.stringify(files));
    }
  });

  it('decides how much stack `List.map` takes', () => {
    const orders = ['4.14', '5.1'].map((version) => {
      const files = { ...dune(`(ocaml (>= ${version}))`), 'a.ml': 'let f xs = List.map succ xs' };
      const { folder, libraries } = librariesOf(files);
      const document = new Project('stack', libraries).document(path.join(folder, 'a.ml')).finish();
      return definitionsOf(document)[0]?.cost?.order.plain;
    });
    assert.deepEqual(orders, ['O(xs)', 'O(1)']);
  });
});
