(* The arguments of a run, read from standard input. A parameter gets the value that has its name. *)
open Library
module Ints = Set.Make (Int)
module Table = Map.Make (Int)

type t = {
  is_large : bool;
  n : int;
  m : int;
  xs : int list;
  ys : int list;
  xss : int list list;
  set : Ints.t;
  map : int Table.t;
}

let number () = Scanf.scanf " %d" Fun.id
let several read = Array.to_list (Array.init (number ()) (fun _ -> read ()))

let read () =
  let is_large = number () = 1 in
  let n = number () in
  let m = number () in
  let xs = several number in
  let ys = several number in
  let xss = several (fun () -> several number) in
  let map = List.fold_left (fun map y -> Table.add y y map) Table.empty ys in
  { is_large; n; m; xs; ys; xss; set = Ints.of_list xs; map }

let all = several read
let n input = input.n
let m input = input.m
let xs input = input.xs
let ys input = input.ys
let xss input = input.xss
let set input = input.set
let map input = input.map
let arr input = Array.of_list input.ys
let rows input = Array.of_list input.xss
let queue input = Queue.of_seq (List.to_seq input.ys)
let f _ k = Counter.unseen "f" (fun () -> Remote.send k)

(* Roomy, so that no single call pays for a resize that the bound spreads over many. *)
let table input =
  let table = Hashtbl.create (4 * List.length input.ys) in
  List.iter (fun y -> Hashtbl.replace table y y) input.ys;
  table
