import assert from 'node:assert/strict';
import { analysed } from '../cost/analysed.ts';

const SQUARE = 'let square xs = List.iter (fun _ -> List.iter ignore xs) xs\n';

/** The growth class of `it`, with its unknowns. */
function check(source, order) {
  assert.equal(analysed(SQUARE + source).reports.get('it').order.plain, order);
}

describe('the code under an extension', () => {
  it('is charged once, beside the unknown', () => {
    check('let it xs = let%e () = () in square xs', 'O(xs^2 + let.e)');
    check('let it xs = () ;%e square xs', 'O(xs^2 + e)');
  });

  it('binds values that are not known', () => {
    check('let it () = let%e ys = [] in square ys', 'O(argument^2 + let.e)');
    check('let it () = match%e [] with [] -> () | _ :: rest -> square rest', 'O(argument^2 + match.e)');
    check('let%e ys = [] let it () = square ys', 'O(let.e * xs)');
  });

  it('may not run, or may be what a name then calls', () => {
    check('let it xs = (begin%e raise Exit end); square xs', 'O(xs^2 + begin.e)');
    check('let it xs = let r = ref xs in begin%e r := [] end; square !r', 'O(r * xs2 + begin.e)');
    check('let%memo rec f n = if n <= 0 then 0 else f (n - 1) let it n = f n', 'O(let.memo)');
  });
});

describe('an extension in a pattern', () => {
  it('may fail, and may bind the names in it', () => {
    check('let it xs = function 12z -> () | _ -> square xs', 'O(xs^2 + _12z)');
    check('let it y = let xs = [] in match y with [%p? xs] -> List.length xs', 'O(p + p2 + p3)');
    check('let it y = let xs = [] in let [%p? xs] = y in List.length xs', 'O(p + p2 + p3)');
  });
});

describe('an effect handler', () => {
  it('leaves the handled code its bound', () => {
    check('let it xs = match square xs with () -> () | effect Ask, _ -> ()', 'O(xs^2 + effect)');
  });

  it('may give another result, and go on where the code would raise', () => {
    check(
      'let it f xs = List.length (match f () with () -> [] | effect Ask, _ -> xs)',
      'O(effect + effect2)',
    );
    check('let it f xs = (try f (); raise Exit with effect Ask, _ -> ()); square xs', 'O(xs^2 + effect)');
  });

  it('may change what the handled code reads', () => {
    check(
      'let it f xs = let r = ref [] in try f (); square !r with effect Ask, _ -> r := xs',
      'O(r * xs2 + effect)',
    );
  });
});

describe('valid code that only looks wrong', () => {
  it('is a recursive value that unseen code builds', () => {
    check('let it xs = let rec r = { Lib.next = (fun () -> r) } in square xs', 'O(xs^2 + Lib.with_next + r)');
  });

  it('is an `exception` or `effect` pattern under an attribute, or beside another kind', () => {
    check('let it f xs = match f () with () -> () | ((exception Exit) [@a]) -> square xs', 'O(xs^2)');
    check(
      'let it f xs = match f () with () -> () | exception Exit | effect Ask, _ -> square xs',
      'O(xs^2 + effect)',
    );
  });

  it('is an or-pattern with an extension on one side', () => {
    check('let it xs = function [%p? y] | Some y -> square xs | _ -> ()', 'O(xs^2 + p + p2)');
  });

  it('is a label on the name of a primitive', () => {
    check('open Lib let it xs = max ~key:square xs', "O(argument^2 + max')");
  });
});
