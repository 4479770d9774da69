(* With n known early, only the underlined operator is left for later. *)
let rec power (n [@static]) x =
  if n = 0 then 1 else x * power (n - 1) x

(* A slip: the call should pass rest. Mend it, and the warning goes. *)
let rec count xs =
  match xs with [] -> 0 | _ :: rest -> 1 + count xs

let rec insert x ys =
  match ys with y :: rest when y < x -> y :: insert x rest | _ -> x :: ys

(* Hover on any function's name. The bounds follow as you type. *)
let rec sort xs =
  match xs with [] -> [] | x :: rest -> insert x (sort rest)

(* A function that is passed in has a cost of its own, which the bound names. *)
let rec map f xs =
  match xs with [] -> [] | x :: rest -> f x :: map f rest

let double xs = map (fun x -> 2 * x) xs

(* Two ways to reverse a list. The first appends at every step. *)
let rec slow_reverse xs =
  match xs with [] -> [] | x :: rest -> slow_reverse rest @ [ x ]

let reverse xs =
  let rec onto acc = function [] -> acc | x :: rest -> onto (x :: acc) rest in
  onto [] xs

(* Your own types have sizes too. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec sum tree =
  match tree with
  | Leaf -> 0
  | Node (left, x, right) -> sum left + x + sum right

(* Some loops are meant to go on. *)
let rec forever step state = forever step (step state) [@@atmost "omega"]
