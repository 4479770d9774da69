import assert from 'node:assert/strict';
import { Document } from '../../src/engine/document.ts';
import { preludeScope } from '../../src/engine/library.ts';
import { ran } from '../eval/run-call.ts';

/** The growth of `it`, and then the reason for each of its unknowns. */
function check(source: string, ...expected: (string | RegExp)[]): void {
  const { meaning, item } = new Document('ml', 'steps').setText(source).scope.find('values', 'it')!;
  const { ownOrder, unknowns } = item.analysis.costs!.reports.get(meaning.binder!)!;
  const found = [ownOrder.plain, ...unknowns.map(({ reason }) => reason)];
  assert.equal(found.length, expected.length, found.join('\n'));
  expected.forEach((each, i) =>
    typeof each === 'string' ? assert.equal(found[i], each) : assert.match(found[i]!, each),
  );
}

describe('the primitives of Stdlib', () => {
  it('are carried by an include', () =>
    check(
      'module C = struct include Stdlib end let rec it n = C.(if n <= 0 then raise Not_found else it (n - 1))',
      'O(n)',
    ));
});

describe("a program's own external", () => {
  it('is free if the primitive is', () =>
    check('external add : int64 -> int64 -> int64 = "%int64_add" let it x = add x 1L', 'O(1)'));
  it('keeps sizes', () =>
    check(
      'external n : bytes -> int = "%bytes_length" let it b = for _ = 1 to n b do () done',
      'O(b.byte_values)',
    ));
  it('pays for copying', () =>
    check(
      `external blit : 'a array -> int -> 'a array -> int -> len:int -> unit = "caml_array_blit"
       let it a n = blit a 0 a 1 ~len:n`,
      'O(n)',
    ));
  it('does not hide a function behind a cast', () => {
    check('external cast : int -> int -> int = "%identity" let it x = cast x 1', 'O(1)', /cannot see/);
    check('let it f = (Obj.magic f : int -> int) 1', 'omega', /what `Obj.magic` returns/);
    check('let it f = match Obj.magic (Some f) with Some g -> g () | None -> 0', 'omega', /`Obj.magic`/);
  });
});

describe('a format', () => {
  const LIST = 'let list out xs = List.iter (Printf.fprintf out "%d") xs ';
  const TREE = `type t = L | N of t * t
    let rec pp out = function L -> () | N (l, r) -> Format.fprintf out "@[%a@ %a@]" pp l pp r `;

  it('calls its printers', () => check(`${LIST} let it xs = Printf.printf "%d %a" 1 list xs`, 'O(xs)'));
  it('calls them again each time that a partial application is completed', () =>
    check(`${LIST} let it xs = List.iter (Printf.printf "%a %d" list xs) xs`, 'O(xs^2)'));
  it('is followed through a function that passes it on, and through `^^`', () =>
    check(
      `let spin n fmt = Printf.ksprintf (fun _ () -> for _ = 1 to n do () done) ("%d" ^^ fmt)
       let it n = spin n "%s" 1 "a" ()`,
      'O(n)',
    ));
  it('leaves an unknown where it is not known', () =>
    check('let it k fmt = Printf.ksprintf k fmt 1', 'omega', /its code is not known/));
  it('prints to a string without unknowns', () =>
    check(`${TREE} let it t = Format.asprintf "%a" pp t`, 'O(t)'));
  it('does not know the output functions of a shared formatter', () =>
    check(`${TREE} let it t = Format.printf "%a" pp t`, 'O(t)', /may have replaced/));
  it('costs in a run what its bound says', () => {
    const source = `${TREE} let it t = Format.asprintf "%a" pp t`;
    const { meaning, item } = new Document('ml', 'steps').setText(source).scope.find('values', 'it')!;
    const [, rate, base] = /^(\d+)\*t \+ (\d+)$/.exec(
      item.analysis.costs!.reports.get(meaning.binder!)!.bound.plain,
    )!;
    assert.equal(ran(source, 'it (N (N (L, L), L))').result!.cost, 2 * Number(rate) + Number(base));
  });
});

describe('a cost that depends on the outside', () => {
  it('is an unknown that says so', () => {
    check('let it () = Gc.compact ()', 'O(1)', /what is in the heap/);
    check('let it e = Printexc.to_string e', 'O(1)', /register_printer/);
    check('let it s xs = Scanf.sscanf s "%d" (fun _ -> List.length xs)', 'O(xs)', /depends on the input/);
  });
});

describe('a table that a functor makes', () => {
  it('pays for the hash that it is given', () =>
    check(
      `module T = Hashtbl.Make (struct type t = int list let equal = ( == ) let hash = List.length end)
       let it table key = T.mem table key`,
      'O(key)',
    ));
});

describe('the stack that lists take', () => {
  const orderOf = (body: string, isRecent: boolean): string => {
    const document = new Document('ml', 'stack', () => preludeScope('stack', isRecent));
    const { meaning, item } = document.setText(`let it xs = ${body}`).scope.find('values', 'it')!;
    return item.analysis.costs!.reports.get(meaning.binder!)!.ownOrder.plain;
  };

  // prettier-ignore
  const calls = [
    'xs @ xs', 'Stdlib.List.map succ xs', 'StdLabels.List.mapi xs ~f:( + )', 'List.(map2 ( + ) xs (append xs []))',
    'List.init (List.length xs) succ', 'List.of_seq (List.to_seq xs)',
  ];
  for (const call of calls)
    it(`is constant for ${call} only since OCaml 5.1`, () =>
      assert.deepEqual([orderOf(call, false), orderOf(call, true)], ['O(xs)', 'O(1)']));

  it('stays linear for a fold from the right', () =>
    assert.equal(orderOf('List.fold_right ( + ) xs 0', true), 'O(xs)'));
});

describe('a value that some versions of OCaml lack', () => {
  const own = 'let take _ xs = List.iter (fun _ -> List.iter ignore xs) xs; xs\n';

  it('is in doubt where it would shadow another', () => {
    check(`${own}open List let it xs = take 1 xs`, 'O(1)', /cannot see/);
    check(`${own}module L = struct include List end open L let it xs = take 1 xs`, 'O(1)', /cannot see/);
    check(`${own}let it xs = List.(take 1 xs)`, 'omega', /either of two/);
    check('let it take xs = List.(take 1 xs)', 'omega', /either of two/);
    check('let copy s = s open String let it s = copy s', 'O(1)', /cannot see/);
  });

  it('is the standard one otherwise', () => {
    check('let copy s = s let it s = String.copy s', 'O(1)');
    check('open List open List let it xs = is_empty xs', 'O(1)');
    check('open List let it xs = List.(is_empty xs)', 'O(1)');
    check(`${own}let it xs = List.is_empty (List.take 1 xs)`, 'O(1)');
  });
});

describe('`&&` and `||` that are declared anew', () => {
  const own =
    'external ( && ) : bool -> bool -> bool = "%sequand" external either : bool -> bool -> bool = "%sequor"';
  const costly = 'let it xs = false && List.for_all (fun _ -> true) xs';
  const behind = (declaration, definitions) =>
    `module M : sig ${declaration} end = struct ${definitions} end open M`;

  it('are lazy, so they end a recursion', () => {
    check(`${own} let rec it n = n > 0 && it (n - 1)`, 'O(n)');
    check(`${own} let rec it n = either (n <= 0) (it (n - 1))`, 'O(n)');
    check(`${behind('external ( && ) : bool -> bool -> bool = "%sequand"', own)} ${costly}`, 'O(1)');
    check(`open Bool ${costly}`, 'O(1)');
    check(`module M = struct include Stdlib end open M ${costly}`, 'O(1)');
  });

  it('evaluate both operands behind a `val` or a `let`', () => {
    check(`${behind('val ( && ) : bool -> bool -> bool', own)} ${costly}`, 'O(xs)');
    check(`${behind('val ( && ) : bool -> bool -> bool', 'include Stdlib')} ${costly}`, 'O(xs)');
    check(`${own} let ( && ) = ( && ) ${costly}`, 'O(xs)');
  });
});

describe('what a map holds', () => {
  it("has a size that is named in the user's terms", () =>
    check(
      'module M = Map.Make (Int) let each f m = M.iter f m let walk _ xs = List.iter ignore xs let it m = each walk m',
      'omega',
      /what a map, a set or a table holds/,
    ));
});
