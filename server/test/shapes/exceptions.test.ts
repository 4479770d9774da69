import assert from 'node:assert/strict';
import { shapesOf } from '../../src/engine/shapes.ts';
import { documentOf } from '../specialiser/support.ts';

/** What the last definition raises, with `?` for what has no name, then the codes of its diagnostics. */
function check(source: string, expected: string): void {
  const { reports, problems } = shapesOf(documentOf(source).items.at(-1)!);
  const { raises, raisesOthers, isUnknown } = [...reports.values()][0]!;
  assert.ok(!isUnknown, source);
  const said = [
    ...raises.map(({ name }) => name),
    ...(raisesOthers ? ['?'] : []),
    ...problems.map(({ code }) => code),
  ];
  assert.equal(said.join(' '), expected, source);
}

const MAKER = 'let make () = let exception E in ((fun () -> raise E), (fun f -> try f () with E -> 0), E)';
const RETURN = 'let with_return f = let exception R of int in try f (fun x -> raise (R x)) with R x -> x';
const inFunctor = (body: string, signature = 'sig exception A exception B exception C of int end'): string =>
  `module M = struct exception A exception B end module F (X : ${signature}) = struct ${body} end`;

describe('a local exception', () => {
  it('is caught by its own handler', () => {
    check(
      'let f l = let exception E of int in try List.iter (fun x -> if x > 0 then raise (E x)) l; 0 with E x -> x',
      '',
    );
    check('let rec f n = let exception E in try if n = 0 then raise E else f (n - 1) with E -> 0', '');
    check(`${RETURN} let f n = with_return (fun return -> if n > 0 then return 1 else 2)`, '');
    check(`${RETURN} let f n = with_return (fun r -> r n) + with_return (fun r -> r 2)`, '');
  });

  it("is not caught by another evaluation's", () => {
    check(`${MAKER} let f () = let throw, _, _ = make () and _, catch, _ = make () in catch throw`, 'E');
    check(`${MAKER} let throw, _, _ = make () let _, catch, _ = make () let f () = catch throw`, 'E');
    check('let rec f n = let exception E in if n = 0 then raise E else try f (n - 1) with E -> 0', 'E');
    check(
      `let rec g n k = let exception E in if n = 0 then (try k () with E -> 0) else g (n - 1) (fun () -> raise E)
       let f () = g 1 (fun () -> 0)`,
      'E',
    );
  });

  it('passes an inner evaluation on its way to its own handler', () =>
    check(
      `${RETURN} let f () = if with_return (fun outer -> ignore (with_return (fun _ -> outer 1)); 0) = 1 then raise Exit`,
      'Exit',
    ));

  it('leaves both branches of a test alive', () => {
    const pair = 'let make () = let exception E in (E, function E -> true | _ -> false)';
    check(`${pair} let f () = if snd (make ()) (fst (make ())) then 1 else 2`, '');
    check(`${pair} let f () = let e, is = make () in if is e then 1 else 2`, '');
    check(
      'let e, is = let exception E in (E, function E -> true | _ -> false) let f () = if is e then 1 else 2',
      '',
    );
  });
});

describe('two names for exceptions', () => {
  it("may be one, if either is a parameter's", () => {
    check(inFunctor('let f () = match X.A with X.B -> 1 | _ -> 0'), '');
    check(inFunctor('let f () = try raise X.A with Not_found -> raise Exit'), 'A Exit');
    check(inFunctor('let f () = try raise Not_found with X.A -> raise Exit'), 'Exit Not_found');
    check(inFunctor('let f () = if Some X.A = Some X.B then 1 else 0'), '');
    check(inFunctor('let f e = match e with X.A -> (match e with X.B -> 1 | _ -> 2) | _ -> 3'), '');
    check(
      inFunctor('let f () = match X.A with X.B -> 1 | _ -> 0', 'sig type t = .. type t += A | B end'),
      '',
    );
    check(inFunctor('let f () = try raise X.A with M.A -> raise Exit', 'module type of M'), 'A Exit');
  });

  it("may be one, if either is a library's", () => {
    check('let f () = try raise Lib.E with Not_found -> raise Exit', 'Exit Lib.E');
    check('exception E = Lib.E let f () = match E with Not_found -> 1 | _ -> 0', '');
    check(
      'module L : sig exception Exit end = Lib open L let f () = try raise Stdlib.Exit with Exit -> 0',
      'Exit',
    );
  });

  it('are told apart where we see enough', () => {
    check(inFunctor('let f () = try raise X.A with X.A -> 0'), '');
    check(inFunctor('let f () = match X.A with X.C _ -> raise Exit | _ -> 0'), '');
    check('exception A exception B = A let f () = try raise B with A -> 0', '');
    const two = 'module F () = struct exception E end module A = F () module B = F ()';
    check(`${two} let f () = try raise A.E with B.E -> raise Exit`, 'E');
  });
});
