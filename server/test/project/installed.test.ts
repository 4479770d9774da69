import assert from 'node:assert/strict';
import path from 'node:path';
import { ALIASES } from '../../src/project/host.ts';
import { modulesOpenedIn } from '../../src/project/installed/compiled-flags.ts';
import { checkCosts, checkNames, empty, librariesOf, SQUARE } from './check.ts';

const APP = {
  'app/dune-project': '',
  'app/dune': '(executable (name main) (libraries kit))',
  'app/main.ml': '',
};
const BY_DUNE_2 = `(lang dune 2.9) (name kit)
  (library (name kit) (requires kit.parts ground) (main_module_name Kit)
   (modules (wrapped (main_module_name Kit)
     (modules ((name List) (obj_name kit__List) (visibility public) (impl) (intf)))
     (alias_module (name Kit) (obj_name kit) (visibility public) (kind alias) (impl)) (wrapped true))))
  (library (name kit.parts) (modules (singleton (name Parts) (obj_name parts) (visibility public) (impl))))
  (library (name kit.extra) (modules (singleton (name Extra) (obj_name extra) (visibility public) (impl))))`;
const BY_DUNE_3 = `(lang dune 3.11) (name kit)
  (library (name kit) (main_module_name Kit)
   (modules (wrapped (group
     (alias (obj_name kit) (visibility public) (kind alias) (source (path Kit) (impl (path kit.ml-gen))))
     (name Kit)
     (modules
      (module (obj_name kit__List) (visibility public) (source (path List) (impl (path list.ml))))
      (group (alias (obj_name kit__Sub) (kind (alias (Sub))) (source (path Sub Sub))) (name Sub)
       (modules (module (obj_name kit__Sub__Deep) (source (path Sub Deep) (impl (path sub/deep.ml))))))))
    (wrapped true))))`;
const cmt = (...words: string[]) =>
  Buffer.concat([
    Buffer.from('Caml1999T030'),
    Buffer.from([0x84, 0x95, 0xa6, 0xbe]),
    ...words.map((word) => Buffer.from([0x20 + word.length, ...Buffer.from(word)])),
  ]);

describe('an installed library', () => {
  const kit = {
    'lib/kit/dune-package': BY_DUNE_2,
    'lib/ground/META': 'version = "1"',
    ...empty(
      'lib/kit/kit.ml',
      'lib/kit/list.ml',
      'lib/kit/parts/parts.ml',
      'lib/kit/extra/extra.ml',
      'lib/ground/ground.ml',
    ),
  };

  it("is read from dune 2's dune-package, with what it requires", () => {
    checkNames({ ...APP, ...kit }, 'app/main.ml', {
      Kit: ALIASES,
      'Kit.List': 'lib/kit/list.ml',
      List: '',
      Parts: 'lib/kit/parts/parts.ml',
      Ground: 'lib/ground/ground.ml',
      Extra: '',
    });
  });

  it("is read from dune 3's", () => {
    const files = {
      ...APP,
      'lib/kit/dune-package': BY_DUNE_3,
      ...empty('lib/kit/list.ml', 'lib/kit/sub/deep.ml'),
    };
    checkNames(files, 'app/main.ml', {
      'Kit.List': 'lib/kit/list.ml',
      'Kit.Sub.Deep': 'lib/kit/sub/deep.ml',
      'Kit.Sub.Sub': '',
    });
    checkNames(files, 'lib/kit/sub/deep.ml', { List: 'lib/kit/list.ml', Kit__Sub__Deep: '' });
  });

  it('is read from META, and from the names of its files', () => {
    const files = {
      ...APP,
      'lib/kit/META':
        '# requires = "no"\nrequires = "kit.in"\nrequires(ppx_driver) += "no"\npackage "in" (\n directory = "inner"\n)',
      'lib/no/META': '',
      ...empty('lib/kit/kit.cmi', 'lib/kit/kit__List.cmi', 'lib/kit/list.ml', 'lib/no/no.ml'),
      ...empty('lib/kit/inner/option.cmi', 'lib/kit/inner/stack.ml'),
    };
    checkNames(files, 'app/main.ml', {
      'Kit.List': 'lib/kit/list.ml',
      List: '',
      Option: 'lib/kit/inner/Option.ml',
      Stack: '',
      No: '',
    });
  });

  it('is known by its files where dune-package points to a META that is missing', () => {
    const files = {
      ...APP,
      'lib/kit/dune-package': '(use_meta)',
      ...empty('lib/kit/kit.ml', 'lib/kit/kit__.ml', 'lib/kit/list.ml'),
    };
    checkNames(files, 'app/main.ml', { Kit: 'lib/kit/kit.ml', List: '' });
  });

  it('sees its aliases and the packages beside it when it is checked itself', () => {
    checkNames(kit, 'lib/kit/kit.ml', { Kit__List: 'lib/kit/list.ml', Ground: 'lib/ground/ground.ml' }, {});
    checkNames(kit, 'lib/kit/parts/parts.ml', { Kit: '', Ground: '' }, {});
  });

  it("is looked for in OCAMLPATH, _opam and the switch, or else in the system's folders", () => {
    const at = (...roots: string[]) => ({
      ...APP,
      ...empty(...roots.flatMap((root) => [`${root}/kit/META`, `${root}/kit/kit.ml`])),
    });
    const env = { OCAMLPATH: 'none:path', OPAM_SWITCH_PREFIX: 'switch' };
    const roots = ['path', 'app/_opam/lib', 'switch/lib', 'system'];
    for (const first of [0, 1, 2])
      checkNames(at(...roots.slice(first)), 'app/main.ml', { Kit: `${roots[first]}/kit/kit.ml` }, env);
    checkNames(at('system'), 'app/main.ml', { Kit: '' }, env);
    checkNames(at('system'), 'app/main.ml', { Kit: 'system/kit/kit.ml' }, {});
  });

  it('gives its real cost, and is unseen without its sources', () => {
    const files = { ...APP, ...kit, 'app/main.ml': 'open Kit\nlet size xs = List.length xs' };
    const { 'lib/kit/list.ml': _, ...withoutSource } = files as Record<string, string>;
    checkCosts({ ...files, 'lib/kit/list.ml': `let length xs = ${SQUARE}` }, 'app/main.ml', {
      size: 'O(xs^2)',
    });
    checkCosts(withoutSource, 'app/main.ml', { size: 'unseen' });
    const { folder, libraries } = librariesOf(files);
    assert.equal(libraries.libraryOf(path.join(folder, 'lib/kit/parts/parts.ml')), 'kit.parts');
  });

  it('may hide a standard module when it is opened, even with nothing but compiled files', () => {
    const compiled = empty('lib/kit/META', 'lib/kit/kit.cmi', 'lib/kit/kit__.cmi', 'lib/kit/kit__List.cmi');
    const main = 'open Kit\nlet size xs = List.length xs\nlet top s = Stack.length s';
    checkCosts({ ...APP, ...compiled, 'app/main.ml': main }, 'app/main.ml', { size: 'unseen', top: 'O(1)' });
  });

  it('was compiled with the flags in its .cmt files, and else may have opened what it requires', () => {
    const files = {
      ...kit,
      'lib/kit/list.ml': 'let size xs = Queue.length xs',
      'lib/ground/ground.ml': `module Queue = struct let length xs = ${SQUARE} end`,
    };
    checkCosts(
      { ...files, 'lib/kit/kit__List.cmt': cmt('-open', 'Ground', '-open', 'Kit') },
      'lib/kit/list.ml',
      { size: 'O(xs^2)' },
    );
    checkCosts({ ...files, 'lib/kit/kit__List.cmt': cmt('-open', 'Kit') }, 'lib/kit/list.ml', {
      size: 'O(1)',
    });
    checkCosts(files, 'lib/kit/list.ml', { size: 'unseen' });
    assert.equal(modulesOpenedIn(Buffer.from('Caml1999T')), undefined);
  });
});

describe("the standard library's own sources", () => {
  it('know their modules by both names, and `Stdlib` as the prelude', () => {
    const files = empty('stdlib.ml', 'camlinternalFormatBasics.ml', 'list.ml', 'map.ml');
    checkNames(files, 'map.ml', { List: 'list.ml', Stdlib__List: 'list.ml', Stdlib: '' });
  });
});
