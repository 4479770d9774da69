// Functions that every generated program can call. They are parsed and analysed once for many programs.
import { arrow, BOOL, INT, INTS, list, named, pair, type Type } from './types.ts';

const [A, B, C] = [named("'a"), named("'b"), named("'c")];
const [AS, BS] = [list(A), list(B)];

// prettier-ignore
const FUNCTIONS: readonly [type: Type, definition: string][] = [
  [arrow(INT, INT), 'rec spin n = if n <= 0 then 0 else (ignore (Some n); 1 + (spin (n - 1) [@tick 1]))'],
  [arrow(INT, INT), 'rec count n = if n = 0 then 0 else 1 + (count (n - 1) [@tick 2])'],
  [arrow(AS, INT), 'rec length = function [] -> 0 | _ :: r -> 1 + (length r [@tick 1])'],
  [arrow(INTS, INT), 'rec sum = function [] -> 0 | x :: r -> x + sum r'],
  [arrow(INT, INTS), 'rec down n = if n <= 0 then [] else n :: down (n - 1)'],
  [arrow(INT, INT, INTS), 'rec range a b = if a >= b then [] else a :: range (a + 1) b'],
  [arrow(INT, A, AS), 'rec repeat n x = if n <= 0 then [] else x :: repeat (n - 1) x'],
  [arrow(AS, AS, AS), 'rec rev_onto xs acc = match xs with [] -> acc | x :: r -> (rev_onto r (x :: acc) [@tick 1])'],
  [arrow(list(AS), AS), 'rec concat = function [] -> [] | xs :: r -> xs @ concat r'],
  [arrow(INT, AS, AS), 'rec take n = function x :: r when n > 0 -> x :: take (n - 1) r | _ -> []'],
  [arrow(INT, AS, AS), 'rec drop n = function _ :: r when n > 0 -> drop (n - 1) r | xs -> xs'],
  [arrow(AS, pair(AS, AS)), 'rec deal = function [] -> ([], []) | x :: r -> let a, b = deal r in (x :: b, a)'],
  [arrow(INTS, INTS, INTS), 'rec merge xs ys = match (xs, ys) with [], r | r, [] -> r | x :: a, y :: b -> if (x <= y) [@tick 1] then x :: merge a ys else y :: merge xs b'],
  [arrow(arrow(A, B), AS, BS), 'rec map f = function [] -> [] | x :: r -> f x :: map f r'],
  [arrow(arrow(A, BOOL), AS, AS), 'rec filter p = function [] -> [] | x :: r -> if p x then x :: filter p r else filter p r'],
  [arrow(arrow(A, BOOL), AS, BOOL), 'rec exists p = function [] -> false | x :: r -> p x || exists p r'],
  [arrow(arrow(A, BOOL), AS, pair(AS, AS)), 'rec partition p = function [] -> ([], []) | x :: r -> let a, b = partition p r in if p x then (x :: a, b) else (a, x :: b)'],
  [arrow(arrow(A, BOOL), AS, pair(AS, AS)), 'rec span p = function x :: r when p x -> let a, b = span p r in (x :: a, b) | xs -> ([], xs)'],
  [arrow(arrow(A, B, A), A, BS, A), 'rec fold_left f acc = function [] -> acc | x :: r -> fold_left f (f acc x) r'],
  [arrow(arrow(B, A, A), BS, A, A), 'rec fold_right f xs b = match xs with [] -> b | x :: r -> f x (fold_right f r b)'],
  [arrow(INT, arrow(A, A), A, A), 'rec times n f x = if n <= 0 then x else times (n - 1) f (f x)'],
  [arrow(arrow(A, A), A, A), 'twice f x = f (f x)'],
  [arrow(arrow(B, C), arrow(A, B), A, C), 'compose f g x = f (g x)'],
];

export const LIBRARY_SOURCE = FUNCTIONS.map(([, definition]) => `let ${definition}\n`).join('');

const PRELUDE: Record<string, Type> = {
  'List.rev': arrow(AS, AS),
  'List.concat': arrow(list(AS), AS),
  'List.rev_map': arrow(arrow(A, B), AS, BS),
  'List.concat_map': arrow(arrow(A, BS), AS, BS),
  'List.for_all': arrow(arrow(A, BOOL), AS, BOOL),
  'List.sort': arrow(arrow(A, A, INT), AS, AS),
};

export const LIBRARY = [
  ...FUNCTIONS.map(([type, definition]) => ({ text: definition.replace(/^rec /, '').split(' ')[0]!, type })),
  ...Object.entries(PRELUDE).map(([text, type]) => ({ text, type })),
];
