import assert from 'node:assert/strict';
import { Document } from '../../src/engine/document.ts';
import { ran } from '../eval/run-call.ts';

/** `expected` is what OCaml's toplevel prints for the expression. */
function check(source: string, expression: string, expected: string): void {
  assert.equal(ran(`${source}\nlet it () = ${expression}`, 'it ()').shown, expected);
}

describe('lowered code means what OCaml does', () => {
  it('for a copy of a record, which has cells of its own', () => {
    check(
      'type p = { x : int; mutable y : int list }',
      'let p = { x = 1; y = [] } in let c = { p with x = 2 } in p.y <- [3]; (p.x, p.y, c.x, c.y)',
      '(1, [3], 2, [])',
    );
  });

  it('for patterns on mutable fields, arrays and lazy values', () => {
    check(
      'type p = { mutable y : int list } let f = function { y = [] } -> 0 | { y = [a] } when a > 1 -> a | _ -> -1',
      'List.map (fun y -> f { y }) [[]; [5]; [1]]',
      '[0; 5; -1]',
    );
    check(
      'let g = function [||] -> 0 | [| a |] | [| _; a |] -> a | _ -> -1',
      'List.map g [[||]; [|4|]; [|1; 2|]; [|1; 2; 3|]]',
      '[0; 4; 2; -1]',
    );
    check('', 'let lazy (a, _) = lazy (1, 2) in a', '1');
  });

  it('for inline records', () => {
    check(
      'type n = Leaf | Node of { l : n; mutable v : int } let bump = function Leaf -> () | Node n -> n.v <- n.v + 1',
      'let t = Node { l = Leaf; v = 1 } in bump t; match t with Node ({ v; _ } as n) -> Node { n with v = v * 10 } | Leaf -> t',
      'Node {l = Leaf; v = 20}',
    );
  });

  it('for renamed and local exceptions, and assertions', () => {
    check('exception E of int exception F = E', 'match raise (F 3) with exception E n -> n | _ -> 1', '3');
    check('', 'let exception X of int in try raise (X 1) with X n -> n', '1');
    check('', 'try assert (1 > 2); 0 with Assert_failure _ -> 1', '1');
  });

  it('for loops', () => {
    check(
      '',
      'let s = ref [] in for i = 3 downto 1 do s := i :: !s done; while List.length !s < 5 do s := 0 :: !s done; !s',
      '[0; 0; 1; 2; 3]',
    );
  });

  it('for defaults, which see the parameters before them', () => {
    check(
      'let h ?(a = 1) ?b:(c = a + 1) ~d () = a + c + d',
      'let d = 100 in h ~d (), h ~a:5 ~d (), h ?b:(Some 0) () ~d',
      '(103, 111, 101)',
    );
  });

  it('for binding and indexing operators', () => {
    check(
      'let ( let+ ) x f = f x let ( and+ ) a b = (a, b)',
      'let+ a = 1 and+ b = 2 and+ c = 3 in a + b * c',
      '7',
    );
    check('let ( .%() ) = List.nth', '[1; 2; 3].%(1), "abc".[1]', "(2, 'b')");
  });

  it('for a local open, which shadows the names around it', () => {
    check(
      '',
      'let length = 3 in let n = length in List.(length [n; n]) + (let module L = List in L.hd [length])',
      '5',
    );
  });

  it('for tags, cyclic values and hexadecimal floats', () => {
    check(
      'type c = [ `A | `B of int ] let k = function #c -> 1 | `C -> 2',
      'k `A, k (`B 1), k `C',
      '(1, 1, 2)',
    );
    check('', 'let rec xs = 1 :: 2 :: xs in List.nth xs 5, 0x1.8p1', '(2, 3.)');
    check('', 'let rec l = lazy (1 + Lazy.force l) in try Lazy.force l with Lazy.Undefined -> 7', '7');
    check('', 'let rec l = lazy (1 + Lazy.force l) in Lazy.force l', 'Exception: CamlinternalLazy.Undefined');
  });
});

describe('lowered code does all the work that OCaml does', () => {
  const WORK = 'let work () = (true [@tick 1])';

  /** `expected` is how often OCaml calls `work`. */
  function checkWork(source: string, expression: string, expected: number): void {
    const program = `${WORK}\n${source}\nlet it () = ${expression}`;
    const { result } = ran(program, 'it ()', 'ticks');
    assert.equal(Number(result && 'cost' in result && result.cost), expected, expression);
    const { meaning, item } = new Document('ml', 'ticks').setText(program).scope.find('values', 'it')!;
    const { plain } = item.analysis.costs!.reports.get(meaning.binder!)!.bound;
    assert.ok(plain === 'omega' || Number(plain) >= expected, `${expression} has the bound ${plain}`);
  }

  it('for `&&` and `||`, which skip an operand only when they are given both at once', () => {
    checkWork('', 'work () |> (&&) false', 1);
    checkWork('', '(||) true @@ work ()', 1);
    checkWork('', '((&&) false) (work ())', 1);
    checkWork('', '(&&) false (work ())', 0);
  });

  it('before an operand to the left raises', () => {
    checkWork('type r = { mutable f : bool }', 'try (List.hd []).f <- work () with _ -> ()', 1);
    checkWork('', 'try ignore (Array.set (failwith "") (ignore (work ()); 0)) with _ -> ()', 1);
  });

  it('before a later binding raises', () => {
    const raising = '(raise Exit : bool)';
    checkWork('', `try let rec a = work () and b = ${raising} in a && b with _ -> false`, 1);
    checkWork('', `try let rec a = ${raising} :: a and b = work () in b with _ -> false`, 1);
    const operators = 'let ( let* ) x f = f x let ( and* ) x y = (x, y)';
    checkWork(operators, `try let* a = work () and* b = work () and* c = ${raising} in a with _ -> false`, 2);
  });

  it('for a lazy pattern, before the tests to its right', () => {
    checkWork('', 'match lazy (work ()), [1] with lazy true, [] -> 0 | lazy _, ([2] | [3]) -> 1 | _ -> 2', 1);
    checkWork('', 'match 1, lazy (work ()) with 0, lazy true -> 0 | _ -> 1', 0);
  });

  it('for a call that skips a label', () => {
    const source = 'let f a = ignore (work ()); fun ~b ~c -> a + b + c';
    checkWork(source, 'ignore (f 1 ~c:2)', 1);
    checkWork(source, 'let g = f 1 ~c:2 in g ~b:3 + g ~b:4', 1);
  });

  it('for a call that skips two labels, once the first is given', () => {
    const source = 'let f ~a = ignore (work ()); fun ~b ~c -> a + b + c';
    checkWork(source, 'let g = f ~c:2 in ignore (g ~a:1)', 1);
    checkWork(source, 'let g = f ~c:2 in let h = g ~a:1 in h ~b:1 + h ~b:2', 1);
  });

  it('for an optional argument before a skipped parameter, at each call', () => {
    const source = 'let f ?(x = false) a ~c = if x then a else c';
    checkWork(source, 'let g = f ~x:(work ()) ~c:2 in g 1 + g 2 + g 3', 3);
  });

  it('for a function that is passed without its optional argument', () => {
    checkWork('let f ?(x = 0) = ignore (work ()); fun y -> x + y', 'List.map f [1; 2; 3]', 3);
    const source = 'let f : ?x:int -> int -> int = fun ?(x = 0) -> ignore (work ()); fun y -> x + y';
    checkWork(source, 'List.map f [1; 2; 3]', 3);
    checkWork(source, '(fun (g : ?x:int -> int -> int) -> List.map g [1; 2]) f', 2);
  });

  it("for a name that the prelude's helpers have too", () => {
    checkWork('let of_sorted_list _ = work () module S = Set.Make (Int) open S', 'of_sorted_list []', 1);
    checkWork('let of_sorted_list _ = work () module M = Map.Make (Int) open M', 'of_sorted_list []', 1);
    checkWork('let table_create () = work () open Hashtbl', 'table_create ()', 1);
    checkWork('let buffer_create () = work () open Buffer', 'buffer_create ()', 1);
  });
});
