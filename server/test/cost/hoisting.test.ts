import assert from 'node:assert/strict';
import { diagnosticsOf } from '../../src/ide/diagnostics.ts';
import { Document } from '../../src/engine/document.ts';
import { LIBRARY } from './analysed.ts';

function notes(source, metric = 'steps') {
  const text = LIBRARY + source;
  const all = diagnosticsOf(new Document('ml', metric).setText(text).finish());
  assert.deepEqual(
    all.filter(({ code }) => code === 'unsupported').map(({ message }) => message),
    [],
  );
  return all
    .filter(({ code, message }) => code === 'slow-pattern' && message.includes('computed again'))
    .map(({ span, message, hint, fix }) => ({
      at: text.slice(span.start, span.end),
      said: `${message} ${hint}`,
      fixed: fix && text.slice(LIBRARY.length, fix.span.start) + fix.text + text.slice(fix.span.end),
    }));
}

// prettier-ignore
const REPEATED = [
  ['let it (t [@static]) xs = List.map (fun x -> x + List.length t) xs', 'List.length t', /every call that `List.map` makes.*`2·\|t\| \+ 3` steps/],
  ['let it t xs = xs |> List.filter (fun x -> x > length t)', 'length t', /`List.filter`/],
  ['let it t xs = map (fun x -> x + length t) xs', 'length t', /`map` makes/],
  ['let it t xs = let g x = x + length t in List.map g xs', 'length t', /`List.map`/],
  ['let it t n = let g x = x + length t in for i = 0 to n do print_int (g i) done', 'length t', /`for` loop/],
  ['let rec it t = function [] -> 0 | x :: r -> x * length t + it t r', 'length t', /`it` passes `t` on unchanged/],
  ['let it t n = let rec go i = if i >= length t then 0 else 1 + go (i + 1) in go n', 'length t', /every round of `go`/],
  ['let it t = let i = ref 0 in while !i < length t do incr i done', 'length t', /`while` loop/],
  ['let it a b xs = List.map (fun x -> x + length (append a b)) xs', 'length (append a b)', /same result/],
  ['let it t xs = List.map (fun x -> x * (length t - 1)) xs', 'length t - 1', /same result/],
  ['let it p xs = List.map (fun x -> let (a, _) = p in x + length a) xs', 'length a', /same result/],
  ['let it t xs = List.filter (fun x -> List.mem x (List.sort compare t)) xs', 'List.sort compare t', /log/],
  ['let it t xs = List.map (fun x -> List.mem x (List.map (fun y -> y + 1) t)) xs', 'List.map (fun y -> y + 1) t', /same/],
  ['let rec it t n = if n <= 1 then length t else it t (n - 1) + it t (n - 2)', 'length t', /every round of `it`/],
  ['let it t xss = List.map (fun xs -> List.map (fun x -> x + length t) xs) xss', 'length t', /`List.map`/],
  ['let it xss = List.map (fun xs -> List.map (fun x -> x + length xs) xs) xss', 'length xs', /`List.map`/],
  ['let rec it t n = if n <= 0 then 0 else length t + o (n - 1) t and o n u = it u n', 'length t', /passes `t` on/],
  ['let it xs = let t = List.init (read_int ()) succ in List.map (fun x -> x + length t) xs', 'length t', /same/],
  ['let it t a = Array.iter (fun x -> print_int (x + length t)) a', 'length t', /`Array.iter`/],
  ['let it t h = Hashtbl.fold (fun _ v s -> s + v * length t) h 0', 'length t', /`Hashtbl.fold`/],
];

// prettier-ignore
const FINE = {
  'is hoisted already': 'let it t xs = let n = length t in List.map (fun x -> x + n) xs',
  'depends on the element': 'let it t xs = List.map (fun x -> length (x :: t)) xs',
  'has a constant cost': 'let it t xs = List.map (fun x -> x + List.hd t) xs',
  'is of a constant': 'let it xs = let t = [ 1; 2 ] in List.map (fun x -> x + length t) xs',
  'is a partial application': 'let it t xs = List.map (fun x -> List.map (append t) x) xs',
  'is of an argument that changes': 'let rec it (t [@static]) n = if n <= 0 then 0 else length t + it (0 :: t) (n - 1)',
  'is of arguments that swap': 'let rec it a b n = if n <= 0 then 0 else length a + it b a (n - 1)',
  'is of a name that is bound again': 'let rec it t n = match t with [] -> 0 | _ :: t -> length t + it t n',
  'is of an argument that another member changes': 'let rec it t n = if n <= 0 then 0 else length t + it t (n - 1) + o t n and o t n = it (0 :: t) (n - 1)',
  'is in the base case': 'let rec it t = function [] -> length t | _ :: r -> it t r',
  'is on the way to an exception': 'let it t xs = List.iter (fun x -> if x then failwith (string_of_int (length t))) xs',
  'is in a function that is called once': 'let it t o = Option.map (fun x -> x + length t) o',
  'is in a function that only a base case calls': 'let rec last f n = if n <= 0 then f 0 else last f (n - 1)\nlet it t n = last (fun x -> x + length t) n',
  'is in a function that is only stored': 'let it t xs = List.map (fun x -> (x, fun () -> length t)) xs',
  'is delayed': 'let it t xs = List.map (fun x -> (x, lazy (length t))) xs',
  'prints': 'let it t xs = List.iter (fun _ -> List.iter print_int t) xs',
  'prints through a helper': 'let show t = List.iter print_int t; length t\nlet it t xs = List.map (fun x -> x + show t) xs',
  'calls a parameter': 'let it f t xs = List.map (fun x -> x :: List.map f t) xs',
  'calls functions in a list': 'let it fs xs = List.map (fun x -> x :: List.map (fun f -> f ()) fs) xs',
  'reads a reference': 'let it r xs = List.iter (fun x -> r := length !r :: !r) xs',
  'reads an array': 'let it a xs = List.iter (fun x -> a.(x) <- Array.fold_left ( + ) 0 a) xs',
  'reads a mutable field': 'type c = { mutable v : int }\nlet it cs = List.iter (fun c -> c.v <- List.fold_left (fun s d -> s + d.v) 0 cs) cs',
  'compares references': 'let it r rs xs = List.iter (fun x -> if List.mem r rs then r := x) xs',
  'compares mutable records': 'type c = { mutable v : int }\nlet it c cs xs = List.iter (fun x -> if List.mem c cs then c.v <- x) xs',
  'compares what a parameter may change': 'let it f k ks xs = List.iter (fun x -> if List.mem k ks then f x) xs',
  'compares what may be a cell that is assigned': 'let it r k ks xs = List.iter (fun x -> if List.mem k ks then r := x) xs',
  'makes something mutable': 'let it t xs = List.map (fun x -> (x, List.map ref t)) xs',
};

// prettier-ignore
const FIXES = [
  ['let it t xs = List.map (fun x -> x + List.length t) xs', 'let it t xs = let t_length = List.length t in List.map (fun x -> x + t_length) xs'],
  ['let it t n =\n  for i = 0 to n do\n    print_int (length t)\n  done', 'let it t n =\n  let t_length = length t in\n  for i = 0 to n do\n    print_int t_length\n  done'],
  ['let it t xs = List.map (fun t_length -> t_length + length t) xs', 'let it t xs = let t_length2 = length t in List.map (fun t_length -> t_length + t_length2) xs'],
  ['let it t xs = if xs = [] then [] else map (fun x -> x + length t) xs', 'let it t xs = let t_length = lazy (length t) in if xs = [] then [] else map (fun x -> x + Lazy.force t_length) xs'],
  ['let it (t, u) xs : int list = map (fun x -> x + length t) xs', 'let it (t, u) xs : int list = let t_length = length t in map (fun x -> x + t_length) xs'],
  ['let it t = function [] -> [] | xs -> map (fun x -> x + length t) xs', 'let it t = function [] -> [] | xs -> let t_length = length t in map (fun x -> x + t_length) xs'],
  ['let it t xs = xs = map (fun x -> length t) xs && true', 'let it t xs = let t_length = length t in xs = map (fun x -> t_length) xs && true'],
  ['let it t = let rec go i = if i >= length t then 0 else go (i + 1) in go 0', 'let it t = let t_length = length t in let rec go i = if i >= t_length then 0 else go (i + 1) in go 0'],
  ['let it a b xs = map (fun x -> x + length (append a b)) xs', 'let it a b xs = let hoisted = length (append a b) in map (fun x -> x + hoisted) xs'],
];

// prettier-ignore
const UNFIXED = {
  'may raise': 'let it t xs = List.map (fun x -> x + List.nth t (length t / 2)) xs',
  'may not match': 'let rec last = function [ x ] -> x | _ :: r -> last r\nlet it t xs = List.map (fun x -> x + last t) xs',
  'may divide by zero': 'let it t xs = List.map (fun x -> x + 100 / length t) xs',
  'may not end': 'let it n xs = List.map (fun x -> x + count n) xs',
  'may compare functions': 'let it k ks xs = List.filter (fun x -> x && List.mem k ks) xs',
  'needs a parameter of the recursion': 'let rec it t = function [] -> 0 | x :: r -> x * length t + it t r',
  'needs a name from inside': 'let it p xs = List.map (fun x -> let (a, _) = p in x + length a) xs',
  'has no place after its parameters': 'let it = fun t (xs, _) -> (map (fun x -> x + length t) xs)',
  'is under an open': 'let it t xs = map (fun x -> let open List in x + length t) xs',
};

describe('a computation that can be hoisted', () => {
  for (const [source, at, said] of REPEATED) {
    it(`is in ${source}`, () => {
      const found = notes(source);
      assert.deepEqual(
        found.map((each) => each.at),
        [at],
      );
      assert.match(found[0].said, said);
    });
  }
  for (const [why, source] of Object.entries(FINE))
    it(`is not one that ${why}`, () => assert.deepEqual(notes(source), []));

  it('is found in every metric', () => {
    for (const metric of ['alloc', 'stack', 'ticks']) assert.equal(notes(REPEATED[0][0], metric).length, 1);
  });

  for (const [source, fixed] of FIXES) {
    it(`is hoisted from ${source}`, () => {
      assert.equal(notes(source)[0].fixed, fixed);
      assert.deepEqual(notes(fixed), []);
    });
  }
  for (const [why, source] of Object.entries(UNFIXED)) {
    it(`has no fix if it ${why}`, () => {
      assert.deepEqual(
        notes(source).map(({ fixed }) => fixed),
        [undefined],
      );
    });
  }
});
