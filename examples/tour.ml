(* Hover on any function's name, and edit freely: the bounds follow as you type. *)

let rec insert x = function
  | [] -> [ x ]
  | y :: rest -> if x <= y then x :: y :: rest else y :: insert x rest

let rec sort = function [] -> [] | x :: rest -> insert x (sort rest)

(* With n known early, only the underlined operator is left for later. *)
let rec power (n [@static]) x = if n = 0 then 1 else x * power (n - 1) x

(* A slip: the call should pass rest. Mend it, and the warning goes. *)
let rec count xs = match xs with [] -> 0 | _ :: rest -> 1 + count xs

(* A function that is passed in has a cost of its own, which the bound names. *)
let rec map f = function [] -> [] | x :: rest -> f x :: map f rest

let double xs = map (fun x -> 2 * x) xs

(* Two ways to reverse a list. The first appends at every step. *)
let rec slow_reverse = function [] -> [] | x :: rest -> slow_reverse rest @ [ x ]

let reverse xs =
  let rec onto acc = function [] -> acc | x :: rest -> onto (x :: acc) rest in
  onto [] xs

(* Your own types have sizes too. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec sum = function Leaf -> 0 | Node (left, x, right) -> sum left + x + sum right

(* Some loops are meant to go on. *)
let rec forever step state = forever step (step state) [@@atmost "omega"]
