import assert from 'node:assert/strict';
import { specialised } from './support.ts';

const residual = (body: string, before = ''): string =>
  specialised(`${before}\nlet f x = ${body}`, 'f _').program.replace(/\s+/g, ' ').trim();

describe("the specialiser, where the prelude only models OCaml's library", () => {
  const LOUD = '(fun a b -> print_int a; a - b)';

  for (const sort of ['sort', 'stable_sort', 'fast_sort', 'sort_uniq']) {
    describe(`List.${sort}`, () => {
      const stays = (body: string, before?: string): void =>
        assert.match(residual(body, before), new RegExp(`\\b${sort} `));

      it('is computed for a total order', () => {
        assert.equal(residual(`List.${sort} compare [3; 1; 2]`), 'let f _ = [1; 2; 3]');
        assert.equal(
          residual(`List.${sort} (fun (a, _) (b, _) -> a - b) [(2, x); (1, 0)]`),
          'let f x = [(1, 0); (2, x)]',
        );
      });

      it('stays if the comparison has an effect', () => {
        stays(`List.${sort} ${LOUD} [3; 1; 2; 5; 4]`);
        stays(`let n = ref 0 in ignore (List.${sort} (fun a b -> incr n; a - b) [3; 1; 2]); !n`);
        stays(`List.${sort} x [3; 1; 2]`);
      });

      it('stays if it is passed on, or reached by another name', () => {
        stays(`x (List.${sort} ${LOUD})`);
        stays(`List.map2 List.${sort} [${LOUD}] [[3; 1; 2]]`);
        stays(`L.${sort} ${LOUD} [3; 1; 2]`, 'module L = List');
        stays(`L.${sort} ${LOUD} [3; 1; 2]`, 'module L = struct include List end');
      });

      it('stays if the comparison raises on any pair', () => {
        stays(`List.${sort} (fun a b -> if a = 4 && b = 1 then raise Exit else a - b) [1; 2; 3; 4]`);
      });

      it('stays if the comparison is no order', () => {
        stays(`List.${sort} (fun _ _ -> 1) [1; 2; 3; 4; 5]`);
        stays(`List.${sort} (fun a b -> if (a + 1) mod 3 = b then -1 else 1) [0; 1; 2]`);
      });
    });
  }

  it('leaves it to the library which of equal elements is kept', () => {
    const byKey = '(fun (a, _) (b, _) -> a - b) [(1, 7); (1, 8); (0, 9)]';
    assert.match(residual(`List.sort_uniq ${byKey}`), /List\.sort_uniq/);
    assert.equal(residual(`List.sort ${byKey}`), 'let f _ = [(0, 9); (1, 7); (1, 8)]');
    assert.equal(residual('List.sort_uniq compare [2; 1; 2]'), 'let f _ = [1; 2]');
  });

  it('unfolds List.map2 only on lists of one length', () => {
    assert.equal(residual('List.map2 ( + ) [1; 2] [x; 3]'), 'let f x = [1 + x; 5]');
    assert.match(residual(`List.map2 ${LOUD} [1] [2; 3]`), /List\.map2/);
    assert.match(residual(`List.map2 ${LOUD} [1] x`), /List\.map2/);
  });

  it('calls the containers by name', () => {
    const set = 'module S = Set.Make (Int)';
    assert.match(residual('S.exists (fun a -> print_int a; false) (S.of_list [1; 2; 3])', set), /S\.exists/);
    assert.match(residual(`Array.sort ${LOUD} [|3; 1; 2|]`), /Array\.sort/);
  });

  it("writes the fields of the library's records with their module", () => {
    assert.equal(residual('x.Lexing.pos_cnum + 1'), 'let f x = x.Lexing.pos_cnum + 1');
    assert.equal(residual('{ Complex.re = x; im = 1. }'), 'let f x = { Complex.re = x; Complex.im = 1. }');
  });
});
