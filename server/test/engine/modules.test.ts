import assert from 'node:assert/strict';
import { analyseText } from '../../src/engine/document.ts';
import { compile } from '../support/compile.ts';
import { printType } from '../../src/types/print.ts';
import { analysedAgain } from './analysed-again.ts';
import { boundsOf, typesIn, QUICK, WALK } from './bounds.ts';

const [SLOW, FAST, UNKNOWN] = ['xs + 1', '1', /^1 \+ (M\.)?\(?walk\)?$/];
const M = `module M = struct ${WALK} end`;

/** The bound of `it xs = call`, after the source. */
function check(source: string, call: string, expected: string | RegExp): void {
  const { it: bound = '' } = boundsOf(analyseText(`${source}\nlet it xs = ${call}`, 'ml', 'steps'));
  if (typeof expected === 'string') assert.equal(bound, expected);
  else assert.match(bound, expected);
}

describe('a module', () => {
  it('has items of its own, with qualified names', () => {
    const text =
      'module A = struct\n  let a = 1\n  module B = struct let b = a end\n  let c = B.b\nend\nlet d = A.B.b';
    const document = analyseText(text, 'ml', 'steps');
    assert.deepEqual(boundsOf(document), { 'A.a': '0', 'A.B.b': '0', 'A.c': '0', d: '0' });
    for (const { span, analysis } of document.items)
      assert.equal(text.slice(span.start, span.end), analysis.text);
  });

  it('is reached by a path, an alias, an open or an include', () => {
    check(`${QUICK} ${M}`, 'M.walk xs', SLOW);
    check(`${QUICK} ${M}`, 'walk xs', FAST);
    check(`${M} module N = M`, 'N.walk xs', SLOW);
    check(`${QUICK} ${M} open M`, 'walk xs', SLOW);
    check(`${M} open M ${QUICK}`, 'walk xs', FAST);
    check(`${M} module N = struct ${QUICK} include M end`, 'N.walk xs', SLOW);
    check(`${M} module N = struct ${QUICK} open M end`, 'N.walk xs', FAST);
    check(`${QUICK} open struct ${WALK} end`, 'walk xs', SLOW);
  });

  it('is opened locally', () => {
    check(`${QUICK} ${M}`, 'M.(walk xs)', SLOW);
    check(M, 'let walk _ = 0 in let open M in walk xs', SLOW);
    check(`module O = struct ${M} end`, 'let open O in let open M in walk xs', SLOW);
    check(M, 'let module N = M in N.walk xs', SLOW);
  });

  it('that a functor makes gives its own name to its types', () => {
    const [last] = compile('module S = Set.Make (Int)\nlet one = S.singleton 1').slice(-1);
    assert.equal(printType(last.types.ofBinder(last.group.definitions[0].binder)), 'S.t');
  });

  it('costs what its functor computes, where it is made locally', () => {
    check('', 'let module S = Set.Make (Int) in S.of_list xs', /log/);
    const costly = `${WALK} module G (X : sig end) = struct let n = walk [ 1 ] include Set.Make (Int) end`;
    check(costly, 'let module S = G (Int) in xs', '2');
  });

  it('replaces all of an earlier module of its name', () =>
    check(`${M} module M = struct end`, 'M.walk xs', /M\.walk/));

  it('carries types, constructors, fields and exceptions', () =>
    check(
      `module M = struct type t = A | B type r = { f : t } exception E end`,
      'match ({ M.f = xs } : M.r).f with M.A -> 0 | M.B -> raise M.E',
      '0',
    ));

  it('loses only the item in it that is broken', () => {
    check(`module M = struct\n  let broken = (\n  ${WALK}\nend`, 'M.walk xs', SLOW);
    check(`module M = struct\n  let broken = begin\n  ${WALK}\nend`, 'M.walk xs', SLOW);
  });

  it('is analysed again only where it was edited', () => {
    const text = (body: string) =>
      `module M = struct\n  type t = A\n  let a = ${body}\n  let b = A\nend\nlet c = M.a\nlet d = M.b`;
    assert.deepEqual(analysedAgain(text('1'), text('20')), ['let a = 20', 'let c = M.a']);
  });

  it('hides its names if it is broken', () => {
    check(`${QUICK} ${M} module N : = M open N`, 'walk xs', UNKNOWN);
  });

  it('answers once, however many includes lead to it', () => {
    const doubled = 'module M = struct include M include M end\n'.repeat(60);
    check(`${QUICK} module M = struct end ${doubled} open M`, 'walk xs', FAST);
  });

  it('does not vouch for what an unseen include may replace', () =>
    check(`module M = struct ${QUICK} include Unseen end`, 'M.walk xs', UNKNOWN));
});

describe('a signature', () => {
  it('hides the names that it does not list', () => {
    check(`${QUICK} module M : sig end = struct ${WALK} end open M`, 'walk xs', FAST);
    check(`${QUICK} module type S = sig val walk : int list -> int end ${M} open (M : S)`, 'walk xs', SLOW);
    check(`${QUICK} module O : sig module M : sig end end = struct ${M} end open O.M`, 'walk xs', FAST);
  });

  it('leaves an opened name in doubt if we cannot see it', () => {
    const source = `${QUICK} module M : Unseen.S = struct ${WALK} end`;
    check(source, 'M.walk xs', SLOW);
    check(source, 'M.(walk xs)', UNKNOWN);
    check(`${source} open M`, 'walk xs', UNKNOWN);
  });
});

describe('a functor', () => {
  const F = `module type S = sig type t val walk : t -> int end
    module F (X : S) = struct let run xs = X.walk xs end`;

  it("has a cost symbol for its parameter's function", () =>
    assert.match(boundsOf(analyseText(F, 'ml', 'steps'))['F.run'] ?? '', /X\.walk/));

  it('is analysed again for each argument', () => {
    const applied = `${F} module A = F (struct type t = int list ${WALK} end)
      module B = F (struct type t = int list ${QUICK} end)`;
    check(applied, 'A.run xs', 'xs + 2');
    check(applied, 'B.run xs', '2');
  });

  it('takes several arguments, and sees only what their signatures list', () =>
    check(
      `${QUICK} ${M} module F (X : sig end) (Y : sig val walk : int list -> int end) = struct
        open X let run xs = walk xs + Y.walk xs end
      module A = F (M) (M)`,
      'A.run xs',
      'xs + 3',
    ));

  it('knows the types that `with` gives', () => {
    const body = 'struct let one (x : X.t) = x end';
    const document = analyseText(
      `${F} module G (X : S with type t = int) = ${body} module H (X : S) = ${body}`,
      'ml',
      'steps',
    );
    assert.deepEqual(typesIn(document).slice(-2), ['int -> int', 'X.t -> X.t']);
  });

  it('does not take the code of `module type of` for its parameter', () => {
    const text = `module M = struct ${QUICK} end module F (X : module type of M) = struct let run xs = X.walk xs end`;
    assert.match(boundsOf(analyseText(text, 'ml', 'steps'))['F.run'] ?? '', /X\.walk/);
  });

  it('follows an edit to the signature of a functor that it takes', () => {
    const text = (type: string) => `module H (F : functor (X : sig end) -> sig val v : ${type} end) = struct
      module A = F (struct end) let n = A.v end`;
    const document = analyseText(text('bool'), 'ml', 'steps');
    assert.deepEqual(typesIn(document), ['bool']);
    assert.deepEqual(typesIn(document.setText(text('int'))), ['int']);
  });

  it('keeps its instances through an edit elsewhere', () => {
    const text = `module F (X : sig end) = struct type t = A let a = A end module I = F (struct end) let b = I.a`;
    assert.deepEqual(analysedAgain(text, `let z = 0 ${text}`), ['let z = 0']);
  });
});

describe('the prelude', () => {
  it('is open, and also behind `Stdlib`', () => {
    check('', 'List.length xs', /xs \+ \d$/);
    check('module List = struct end', 'Stdlib.List.length xs', /xs \+ \d$/);
  });

  it('says where a name is from', () => {
    const { home, modulePath } = analyseText('', 'ml', 'steps').scope.find('values', 'List.length')!.item;
    assert.deepEqual([home.inPrelude, modulePath], [true, ['List']]);
  });

  it('leaves what it lacks to a cost symbol', () => {
    check('', 'String.foo xs', /String\.foo/);
    check('open Unix', 'sleep xs', /sleep/);
    check('open Base', 'List.length xs', /List\.length/);
  });

  it('is compiled only as far as it is used', () => {
    assert.deepEqual(
      compile('let a = 1').flatMap(({ names }) => names),
      ['a'],
    );
    const groups = compile('let a = List.rev [1]');
    assert.deepEqual(groups.flatMap(({ names }) => names).slice(-2), ['List.rev', 'a']);
    assert.ok(groups.length < 5);
  });
});
