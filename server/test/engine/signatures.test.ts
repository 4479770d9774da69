import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { analyseText } from '../../src/engine/document.ts';
import { boundsOf } from './bounds.ts';

/** Each definition of `which` or `Which` says where it is, by its ticks and by what it returns. */
const which = (place: number): string => `let which () = (${place} [@tick ${place}])`;
const VAL = 'val which : unit -> int';
const [OUTER, INNER] = [1, 2];
const BEFORE = `module N = struct ${which(OUTER)} end ${which(OUTER)}
  module Full = struct let v = 0 ${which(INNER)} module N = struct ${which(INNER)} end end
  module type V = sig val v : int end module type W = sig ${VAL} end
  module type HOLDS = sig module M : V end module type HAS_N = sig module N : W val v : int end`;
const HOLDER = 'struct module M = Full end';
const TYPES = `type t = A | B type r = { f : int } exception E`;
/** Tells the outer `A` from one that is declared again. */
const KINDS = `type old = A | Old let of_old = function A -> N.which () | Old -> 0
  module T = struct ${TYPES} end module type TS = sig ${TYPES} end`;

// prettier-ignore
const CASES: readonly (readonly [source: string, call: string, expected: number])[] = [
  [`module H : HOLDS = ${HOLDER} open H.M`, 'which ()', OUTER],
  [`module H : HOLDS with module M = Full = ${HOLDER} open H.M`, 'which ()', INNER],
  [`module H : HOLDS with module M = Full = ${HOLDER}`, 'H.M.(N.which ())', INNER],
  [`module H : HOLDS with module M = Full = ${HOLDER} module I = struct ${which(OUTER)} include H.M end`, 'I.which ()', INNER],
  [`module H : sig include HOLDS end with module M = Full = ${HOLDER} open H.M`, 'which ()', INNER],
  [`module H : sig include HOLDS with module M = Full end = ${HOLDER} open H.M`, 'which ()', INNER],
  [`module H : sig module A : HOLDS end with module A.M = Full = struct module A = ${HOLDER} end open H.A.M`, 'which ()', INNER],
  [`module G = ${HOLDER} module H : sig module A : HOLDS end with module A = G = struct module A = G end open H.A.M`, 'which ()', INNER],
  [`module G : HOLDS = ${HOLDER} module H : module type of G with module M = Full = ${HOLDER} open H.M`, 'which ()', INNER],
  [`module Less : V = Full module H : HOLDS with module M = Less = struct module M = struct include Full end end open H.M`, 'which ()', OUTER],
  [`module H : sig module M = Full end = ${HOLDER} open H.M`, 'which ()', INNER],
  [`module H : HAS_N = Full open H`, 'N.which ()', INNER],
  [`module H : HAS_N with module N := N = Full open H`, 'N.which ()', OUTER],
  [`module H : HAS_N with module N := N = Full`, 'let open H in N.which ()', OUTER],
  [`module H : sig include HAS_N with module N := N end = Full open H`, 'N.which ()', OUTER],
  [`module H : sig include HAS_N with module N := N module N : W end = Full open H`, 'N.which ()', INNER],
  [`module H : module type of Full with module N := Full.N = Full open H`, 'N.which ()', OUTER],
  [`module H : sig module A : HAS_N end with module A.N := N = struct module A = Full end open H.A`, 'N.which ()', OUTER],
  [`module H : sig module N := Full.N end = Full open H`, 'N.which ()', OUTER],
  [`module H : sig module X := Full include module type of X end = Full open H`, 'which ()', INNER],
  [`module H : sig module type V := W end = struct module type V = W end open H module I : V = Full open I`, 'which ()', OUTER],
  [`module H : sig module type T := W include T end = Full open H`, 'which ()', INNER],
  [`module H : sig module type T module M : T end with module type T = W = struct module type T = W module M = Full end open H.M`, 'which ()', INNER],
  [`module H : sig module type V module M : V end with module type V := W = struct module type V = W module M = Full end open H module I : V = Full open I`, 'which ()', OUTER],
  [`module F (X : HOLDS with module M = Full) = struct open X.M let run () = which () end module I = F (${HOLDER})`, 'I.run ()', INNER],
  [`module F (X : HAS_N with module N := N) = struct open X let run () = N.which () end module I = F (Full)`, 'I.run ()', OUTER],
  [`module F (X : sig end) : HOLDS with module M = Full = ${HOLDER} module I = F (N) open I.M`, 'which ()', INNER],
  [`module F : functor (X : V) -> module type of X = functor (X : V) -> struct include X ${which(INNER)} end module I = F (Full) open I`, 'which ()', OUTER],
  [`module F (X : V) = Full module G : module type of F = F module I = G (Full) open I`, 'which ()', INNER],
  [`${KINDS} module H : TS with type t := T.t = T open H let a = A`, 'of_old a', OUTER],
  [`${KINDS} module H : module type of T with type t := T.t = T open H let a = A`, 'of_old a', OUTER],
  [`${KINDS} module H : sig type old := int end = struct type old = int end open H let a : old = A`, 'of_old a', OUTER],
  [`${KINDS} type s = { f : old } module H : TS with type r := T.r = T open H let get x = x.f`, 'of_old (get { f = A })', OUTER],
];

function ticksOf(source: string, call: string): string | undefined {
  return boundsOf(analyseText(`${BEFORE}\n${source}\nlet it () = ${call}`, 'ml', 'ticks')).it;
}

describe('what a signature lets through', () => {
  for (const [source, call, expected] of CASES)
    it(`decides ${call} after ${source}`, () => assert.equal(ticksOf(source, call), String(expected)));

  it('is what an installed OCaml lets through', function () {
    const input = CASES.map(
      ([source, call]) => `module _ = struct ${BEFORE} ${source} let () = print_int (${call}) end`,
    ).join('\n');
    const { error, stdout, stderr } = spawnSync('ocaml', ['-w', '-a', '-stdin'], { input, encoding: 'utf8' });
    if (error) this.skip();
    assert.equal(stdout, CASES.map(([, , expected]) => expected).join(''), stderr);
  });

  it('shadows earlier names even if the module is unseen', () => {
    for (const [source, call] of [
      ['module H : W = Unseen open H', 'which ()'],
      ['module H : W = Unseen', 'H.(which ())'],
      ['module H : HAS_N = Unseen open H', 'N.which ()'],
      ['module H : W = Unseen.Make (N) open H', 'which ()'],
      ['module H : sig val compare : int -> int -> int end = Unseen open H', 'compare 1 2'],
      ['module F (X : W) = struct open X let run () = which () end module I = F (Unseen)', 'I.run ()'],
      ['module H = (val unseen : W) open H', 'which ()'],
      ['module H = (val unseen : HAS_N) open H.N', 'which ()'],
      ['module H : Unseen.S = Full', 'let open H in N.which ()'],
    ] as const)
      assert.doesNotMatch(ticksOf(source, call) ?? '0', /^\d+$/, source);
  });
});
