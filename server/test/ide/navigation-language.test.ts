import assert from 'node:assert/strict';
import { Project } from '../../src/engine/project.ts';
import { resolvedNamesIn } from '../../src/ide/navigation/resolved.ts';
import { finds, renames } from './navigate.ts';

describe('go to definition, in the whole language,', () => {
  const cases = {
    'a member of a local module': 'let f () = let module M = struct let ‹x› = 1 end in M.x$0',
    'a local in a local module': 'let f ‹y› = let open struct let x = y$0 end in x',
    'what a local functor makes':
      'let f () = let module F (X : sig end) = struct let ‹x› = 1 end in let open F (struct end) in x$0',
    'a later recursive module':
      'module rec A : sig val f : int -> int end = struct let f n = B.g$0 n end\nand B : sig val g : int -> int end = struct let ‹g› n = A.f n end',
    'an unpacked module': 'module type S = sig val x : int end\nlet f (module ‹M› : S) = M$0.x',
    'the `val` of an unpacked module': 'module type S = sig val ‹x› : int end\nlet f (module M : S) = M.x$0',
    'a type in an applied functor':
      'module F (X : sig end) = struct type ‹t› = A end\nmodule U = struct end\nlet f (x : F(U).t$0) = x',
    'the argument in such a path':
      'module F (X : sig end) = struct type t = A end\nmodule ‹U› = struct end\nlet f (x : F(U$0).t) = x',
    'a field beside that of an inline record':
      'type t = { ‹x› : int } and u = C of { x : int }\nlet f r = r.x$0',
    'the field of an inline record': 'type u = C of { ‹x› : int } and t = { x : int }\nlet f (C r) = r.x$0',
    'the same in a pattern': 'type u = C of { ‹x› : int } and t = { x : int }\nlet f (C { x$0 = n }) = n',
    'a locally abstract type': 'type b = B\nlet f : type a ‹b›. a -> b -> a = fun x (_ : b$0) -> x',
    'a class': 'class ‹c› = object end\nlet o = new c$0',
    'an inherited class': 'module M = struct class ‹c› = object end end\nclass d = object inherit M.c$0 end',
    'an instance variable': 'let n = 0\nlet o = object val ‹n› = n method m = n$0 end',
    'the parameter of a class': 'class c ‹n› = object method m = n$0 end',
    'a continuation': 'let f g = match g () with x -> x | effect _, ‹k› -> k$0',
    'a name under an extension': 'let f ‹x› = let%lwt y = x$0 in y',
    'a name with accents': 'let ‹été› = 1\nlet y = ét$0é',
  };
  for (const [name, fixture] of Object.entries(cases))
    it(`finds ${name}`, () => finds('definition', fixture));

  it('sees what a named signature of an .mli lets through', () => {
    const files = { 'sigs.ml': 'module type S = sig val y : int end', 'util.mli': 'include Sigs.S' };
    finds('definition', 'let ‹x› = 1\nopen Util\nlet z = x$0', {
      ...files,
      'util.ml': 'let x = 2 let y = 3',
    });
    finds('definition', 'let y = 1\nopen Util\nlet z = y$0', {
      ...files,
      'util.ml': 'let x = 2 let ‹y› = 3',
    });
  });

  it('finds the `val` of a definition among its references', () =>
    finds('references', 'let z = Util.‹x$0›', {
      'util.ml': 'let ‹x› = 2 module M = struct let x = 3 end',
      'util.mli': 'val ‹x› : int module M : sig val x : int end',
    }));
});

describe('rename, in the whole language,', () => {
  for (const fixture of [
    'class x$0 = object method m = 1 end\nlet o : x = new x',
    'let f () = let module M = struct let x$0 = 1 end in M.x + M.(x)',
    'module rec A : sig val x : int -> int end = struct let x$0 n = A.x n end\nlet z = A.x 1',
  ])
    it(`rewrites ${JSON.stringify(fixture)}`, () =>
      renames(fixture, 'y', fixture.replace('$0', '').replace(/\bx\b/g, 'y')));

  it('leaves a method of the same name', () =>
    renames('let f x$0 = (object method x = x end)#x', 'y', 'let f y = (object method x = y end)#x'));

  for (const [fixture, why] of [
    ['module type S = sig val x$0 : int end\nlet f (module M : S) = M.x', /first-class/],
    ['class c = object val x$0 = 1 end', /inherits/],
    ['let x$0 = 1\nclass c = object inherit Unseen.c method m = x end', /cannot see/],
  ] as const)
    it(`refuses ${JSON.stringify(fixture)}`, () => renames(fixture, 'y', why));

  it('refuses a name that a signature asks for in another file', () => {
    const files = {
      'lib.atm': 'module F (X : sig val x : int end) = struct end',
      'user.atm': 'module I = Lib.F (Main)',
    };
    renames('let x$0 = 1 let z = 2', 'y', /in user\.atm, it has to match a name defined in lib\.atm/, files);
    renames('let x = 1 let z$0 = 2', 'y', 'let x = 1 let y = 2', files);
    renames('let x$0 = 1', 'y', /cannot see may ask/, { 'user.atm': 'module I = Unseen.F (Main)' });
  });

  it('refuses a name that a deriver would shadow', () =>
    renames('let x$0 = 1\ntype t = A [@@deriving eq]\nlet z = x', 'equal', /would then mean/));
});

describe('the names of a file, for a comparison with the compiler,', () => {
  it('say where each use is defined', () => {
    const files: Record<string, string> = {
      Util: 'module M = struct let x = 1 end',
      Main: 'module H : Unseen.S = Util.M open H let f n = List.length [n; x; Util.M.x]',
    };
    const project = new Project('steps', {
      siblingOf: (_, name) => files[name] && name,
      read: (id) => files[id],
    });
    const values = resolvedNamesIn(project, 'Main').filter(({ space }) => space === 'values');
    assert.deepEqual(
      values.map(({ means }) =>
        typeof means === 'object' ? `${means.fileId ?? 'prelude'} ${means.path}` : means,
      ),
      ['prelude List.length', 'Main n', 'doubt', 'Util M.x'],
    );
  });
});
