import assert from 'node:assert/strict';
import { Project } from '../../src/engine/project.ts';
import { boundsOf, QUICK, typesIn as typesOf, WALK } from './bounds.ts';

type Files = Record<string, string | undefined>;

function projectOf(files: Files): Project {
  const existing = (name: string) => (files[name] === undefined ? undefined : name);
  return new Project('steps', {
    siblingOf: (_, moduleName) => existing(`${moduleName.toLowerCase()}.ml`),
    interfaceOf: (fileId) => existing(`${fileId}i`),
    read: (fileId) => files[fileId],
  });
}

const boundIn = (project: Project) => boundsOf(project.document('main.ml')).it;
const VAL = 'val walk : int list -> int';
const SIGNATURES = `module type WALKS = sig ${VAL} end module type QUIET = sig end module type HOLDS = sig module M : WALKS end`;
const [UTILS, OWN] = ['xs + 1', '1'];

describe('an .mli', () => {
  const util = `${WALK} module M = struct ${WALK} end module F (X : sig end) = M`;
  for (const [declared, opened, expected] of [
    ['include Sigs.WALKS', 'Util', UTILS],
    ['include Sigs.QUIET', 'Util', OWN],
    ['open Sigs module M : WALKS', 'Util.M', UTILS],
    ['open Sigs module M : QUIET', 'Util.M', OWN],
    ['include Sigs.HOLDS', 'Util.M', UTILS],
    [`module type S := sig ${VAL} end include S`, 'Util', UTILS],
    [`include module type of struct ${QUICK} end`, 'Util', UTILS],
    ['include module type of struct include Sigs end', 'Util', OWN],
    ['module F (X : sig end) : Sigs.WALKS', 'Util.F (struct end)', UTILS],
    ['module F (X : sig end) : Sigs.QUIET', 'Util.F (struct end)', OWN],
    ['class walk : object val walk : int end', 'Util', OWN],
    ['val walk : int list -> -> int', 'Util', UTILS],
  ]) {
    it(`decides what opening ${opened} brings, with \`${declared}\``, () => {
      const main = `${QUICK} open ${opened} let it xs = walk xs`;
      const files = { 'sigs.ml': SIGNATURES, 'util.ml': util, 'util.mli': declared, 'main.ml': main };
      assert.equal(boundIn(projectOf(files)), expected);
    });
  }

  it('gives the types of a module that has no code', () => {
    const project = projectOf({
      'tree.ml': '',
      'tree.mli': 'type key type t = Leaf | Node of node and node = { key : key; next : t }',
      'main.ml': 'let rec it (xs : Tree.t) = match xs with Tree.Leaf -> 0 | Node { Tree.next; _ } -> it next',
    });
    assert.match(boundIn(project)!, /#Node\(xs\)/);
  });

  it('leaves a name in doubt if it includes an unseen signature', () => {
    const main = `${QUICK} open Util let it xs = walk xs`;
    const bound = boundIn(projectOf({ 'util.ml': WALK, 'util.mli': 'include Unseen.S', 'main.ml': main }));
    assert.match(bound!, /walk/);
  });

  it('follows an edit to a signature that it names', () => {
    const files = {
      'sigs.ml': 'module type S = sig end',
      'util.ml': WALK,
      'util.mli': 'include Sigs.S',
      'main.ml': `${QUICK} open Util let it xs = walk xs`,
    };
    const project = projectOf(files);
    assert.equal(boundIn(project), OWN);
    files['sigs.ml'] = `module type S = sig ${VAL} end`;
    project.changed('sigs.ml');
    assert.equal(boundIn(project), UTILS);
  });

  it('lets the standard library through `module type of`', () => {
    const project = projectOf({
      'shadow.ml': 'include Stdlib',
      'base.ml': `include (Shadow : module type of struct include Shadow end with module List := Shadow.List)`,
      'main.ml': `module List = struct ${WALK} end open Base let it xs = if 1 + 1 = 2 then List.walk xs else raise Exit`,
    });
    assert.equal(boundIn(project), UTILS);
  });
});

describe('the type that an .mli declares', () => {
  const typesIn = (project: Project) => typesOf(project.document('main.ml'));
  const UNTYPED = 'let f x = Unseen.g x';
  const MLI = 'type t val f : t -> string module M : sig val f : int -> t end';

  it('is read with the types of the implementation, also in a module', () => {
    const main = `type t = int list ${UNTYPED} module M = struct ${UNTYPED} end`;
    assert.deepEqual(typesIn(projectOf({ 'main.ml': main, 'main.mli': MLI })), [
      'int list -> string',
      'int -> int list',
    ]);
  });

  it('is only that of the last definition, through edits of either file', () => {
    const files = { 'main.ml': UNTYPED, 'main.mli': 'val f : int -> string' };
    const project = projectOf(files);
    assert.deepEqual(typesIn(project), ['int -> string']);
    for (const [file, text] of [
      ['main.ml', `${UNTYPED} let g = 1 let f y = Unseen.h y`],
      ['main.mli', 'val f : bool -> string'],
      ['main.ml', `${UNTYPED} let g = 1`],
      ['main.ml', `${UNTYPED} let g = 1 include Unseen`],
    ] as const) {
      files[file] = text;
      project.changed(file);
      assert.deepEqual(typesIn(project), typesIn(projectOf(files)), text);
      assert.equal(typesIn(project)[0]!.includes('string'), text.endsWith('= 1'), text);
    }
  });
});
