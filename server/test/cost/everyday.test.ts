import assert from 'node:assert/strict';
import { analysed, check, LIBRARY } from './analysed.ts';

describe('the bound of a loop', () => {
  const CASES = [
    ['for i = 1 to n do () done', 'max(n, 0)'],
    ['for i = n downto 1 do ignore (spin 2) done', '4*max(n, 0)'],
    ['let i = ref n in while !i > 0 do decr i done', 'max(n, 0)'],
    ['let i = ref n in while !i > 0 do incr i done', '1 + rounds with loop'],
    ['let i = ref 0 in while !i < n do i := !i + 1; if !i = 5 then i := 0 done', '1 + rounds with loop'],
    [
      'let total = ref 0 in for _ = 1 to n do total := !total + 2 done; ignore (spin !total)',
      '3*max(n, 0) + 1',
    ],
  ];
  for (const [body, bound] of CASES) it(body, () => check(`let it n = ${body}`, bound));
});

describe('the bound of code that mutates', () => {
  it('loses sight of a reference that has two names', () =>
    check('let it n = let a = ref 0 in let b = a in b := n; spin !a', '1 + a with size'));
  it('follows a closure that assigns', () =>
    check('let it n = let a = ref 0 in let set () = a := n in set (); spin !a', 'max(n, 0) + 2'));
  it('knows nothing of a reference that it is given', () => check('let it a = spin !a', '1 + a with size'));
  it('knows nothing of a top-level reference', () =>
    check('let a = ref 0\nlet it () = spin !a', '1 + a with size'));
  it('loses sight of a reference that is passed to unknown code', () =>
    check('let it f = let a = ref 0 in f a; spin !a', '2 + a + f with size'));
  it('cannot count the rounds of a recursion through a reference', () =>
    check('let it n = let f = ref (fun _ -> 0) in f := (fun k -> !f k); !f n', '80 + 40*rounds with loop'));
  it('knows no length for a cyclic list', () =>
    check('let it () = let rec ones = 1 :: ones in length ones', '1 + ones with size'));
  it('cannot count the rounds along a mutable link', () =>
    check(
      'type t = { mutable next : t option }\nlet rec it c = match c.next with None -> 0 | Some d -> it d',
      '1 + rounds with loop',
    ));
});

describe('the bound of a handler', () => {
  it('adds what was spent before the exception', () =>
    check('let it l = try ignore (length l); raise Exit with Exit -> length l', '2*l + 2'));
  it('sees an assignment that was made before it', () =>
    check('let it n = let a = ref 0 in (try a := n; raise Exit with Exit -> ()); spin !a', 'max(n, 0) + 1'));
});

describe('arrays and strings', () => {
  it('are measured by their lengths', () =>
    check(
      'let it a s = for i = 1 to Array.length a do for j = 1 to String.length s do () done done',
      'a*s + a',
    ));
  it('are free to index, by syntax and by name', () =>
    check('let it a s = (a.(0), Array.get a 0, Array.length a, s.[0], String.(get s 0))', '0'));
  it("are indexed by the program's own `Array.get`, if it has one", () =>
    check('module Array = struct let get a i = ignore (spin i); a end\nlet it a n = a.(n)', 'max(n, 0) + 3'));
});

describe('a call into a library that cannot be seen', () => {
  it('is a cost symbol', () => {
    const { bound, symbols } = analysed(`${LIBRARY}let it l = map (fun x -> Unix.sleep x) l`).reports.get(
      'it',
    );
    assert.equal(bound.plain, '(4 + Unix.sleep)*l + 2');
    assert.deepEqual(symbols.map(({ kind }) => kind).sort(), ['cost', 'length']);
  });
  it('does not hide what a function that it is given costs', () => {
    check('let it n = Other.all [ ("a", fun () -> spin n) ]', '2 + Other.all + max(n, 0)');
    check('let rec it () = Other.run it', '1 + rounds + (1 + rounds)*Other.run with loop');
    check('let it l = Other.iter length l', '2 + argument + Other.iter with size');
  });
  it('may not call that function, or may catch what it raises', () =>
    check('let it n = Other.run (fun () -> assert (n < 0)); spin n', '2 + Other.run + max(n, 0)'));
  for (const library of ['Batteries.Printf', 'Other']) {
    it(`follows a printer through the %a of ${library}`, () =>
      check(
        `let rec it out = function [] -> () | x :: r -> ${library}.fprintf out "%d %a" x it r`,
        `(5 + ${library}.fprintf)*xs`,
      ));
  }
  it('returns values of no known size', () =>
    check('let it x = length (Other.make x)', '2 + Other.make.result + Other.make with size'));
});

describe("a match's own tuple", () => {
  it('is paid for up to the part that raises', () =>
    check('let it n = match spin n, raise Exit with a, 0 -> a | _ -> 0', 'max(n, 0) + 1'));
});

describe('a sequence', () => {
  it('costs as much as its source is long, through a pipeline', () => {
    const source =
      'let it l = List.to_seq l |> Seq.map succ |> Seq.filter (( < ) 2) |> Seq.fold_left ( + ) 0';
    assert.equal(analysed(source).reports.get('it').order.plain, 'O(l)');
  });
});
