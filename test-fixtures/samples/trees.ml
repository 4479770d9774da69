(* Search trees, heaps, tries, syntax trees and documents. *)

let rec upto a b = if a > b then [] else a :: upto (a + 1) b
let rec copies n x = if n <= 0 then [] else x :: copies (n - 1) x
let rec length = function [] -> 0 | _ :: t -> 1 + length t
let rec map f = function [] -> [] | h :: t -> f h :: map f t
let rec fold_left f a = function [] -> a | h :: t -> fold_left f (f a h) t

type 'a tree = Empty | Node of 'a tree * 'a * 'a tree

let rec leaning n = if n <= 0 then Empty else Node (leaning (n - 1), n, Empty)
let rec chain a b = if a > b then Empty else Node (Empty, a, chain (a + 1) b)
let rec spanning a b = if a > b then Empty else let m = (a + b) / 2 in Node (spanning a (m - 1), m, spanning (m + 1) b)
(*= order spanning 1 N *)

let rec leaves = function Empty -> 0 | Node (Empty, _, Empty) -> 1 | Node (l, _, r) -> leaves l + leaves r
(*= tight leaves (leaning N) *)

let rec lookup key = function
  | Empty -> false
  | Node (l, k, r) -> ( match compare key k with 0 -> true | c when c < 0 -> lookup key l | _ -> lookup key r)
(*= tight lookup 0 (leaning N) *)

let count_present keys t = fold_left (fun n key -> if lookup key t then n + 1 else n) 0 keys
(*= order upto=512 count_present (copies N 0) (spanning 1 N) *)

let rec remove_min = function
  | Empty -> raise Not_found
  | Node (Empty, x, r) -> (x, r)
  | Node (l, x, r) -> let least, l = remove_min l in (least, Node (l, x, r))
let rec remove x = function
  | Empty -> Empty
  | Node (l, y, r) when x < y -> Node (remove x l, y, r)
  | Node (l, y, r) when x > y -> Node (l, y, remove x r)
  | Node (l, _, Empty) -> l
  | Node (l, _, r) -> let y, r = remove_min r in Node (l, y, r)
(*= tight remove 0 (leaning N) *)

let rec drain t = match t with Empty -> [] | _ -> let x, rest = remove_min t in x :: drain rest
(*= order drain (leaning N) *)

let rec equal a b =
  match (a, b) with
  | Empty, Empty -> true
  | Node (l, x, r), Node (l', y, r') -> x = y && equal l l' && equal r r'
  | _ -> false
(*= exact equal (spanning 1 N) (spanning 1 N) *)

let rec preorder = function Empty -> [] | Node (l, x, r) -> (x :: preorder l) @ preorder r
(*= order preorder (leaning N) *)

let rec root_paths = function
  | Empty -> [ [] ]
  | Node (l, x, r) -> map (fun p -> x :: p) (root_paths l @ root_paths r)
(*= order root_paths (leaning N) *)

let depth_first t =
  let rec go acc = function [] -> acc | Empty :: todo -> go acc todo | Node (l, x, r) :: todo -> go (x :: acc) (l :: r :: todo) in
  go [] [ t ]
(*= tight depth_first (spanning 1 N) *)

let breadth_first t =
  let rec go = function [] -> [] | Empty :: todo -> go todo | Node (l, x, r) :: todo -> x :: go (todo @ [ l; r ]) in
  go [ t ]
(*= order breadth_first (spanning 1 N) *)

let rec by_rotation = function
  | Empty -> []
  | Node (Empty, x, r) -> x :: by_rotation r
  | Node (Node (a, x, b), y, c) -> by_rotation (Node (a, x, Node (b, y, c)))
(*= sound by_rotation (leaning N) *)

type 'a crumb = Went_left of 'a * 'a tree | Went_right of 'a tree * 'a

let rec leftmost (t, path) = match t with Empty -> (t, path) | Node (l, x, r) -> leftmost (l, Went_left (x, r) :: path)
let rec rebuild (t, path) =
  match path with
  | [] -> t
  | Went_left (x, r) :: up -> rebuild (Node (t, x, r), up)
  | Went_right (l, x) :: up -> rebuild (Node (l, x, t), up)
let there_and_back t = rebuild (leftmost (t, []))
(*= exact there_and_back (leaning N) *)

let rec skew_merge a b =
  match (a, b) with
  | Empty, h | h, Empty -> h
  | Node (l, x, r), Node (_, y, _) when x <= y -> Node (skew_merge r b, x, l)
  | _, Node (l, y, r) -> Node (skew_merge r a, y, l)
(*= tight skew_merge (chain 1 N) (chain 1 N) *)

type 'a leftist = Nil | Heap of int * 'a * 'a leftist * 'a leftist

let rank = function Nil -> 0 | Heap (r, _, _, _) -> r
let make x a b = if rank a >= rank b then Heap (rank b + 1, x, a, b) else Heap (rank a + 1, x, b, a)
let rec meld a b =
  match (a, b) with
  | Nil, h | h, Nil -> h
  | Heap (_, x, l, r), Heap (_, y, l', r') -> if x <= y then make x l (meld r b) else make y l' (meld a r')
let rec to_sorted = function Nil -> [] | Heap (_, x, l, r) -> x :: to_sorted (meld l r)
let heap_sort l = to_sorted (fold_left (fun h x -> meld (Heap (1, x, Nil, Nil)) h) Nil l)
(*= finite heap_sort (upto 1 N) *)

type 'a pairing = Hollow | Root of 'a * 'a pairing list

let link a b =
  match (a, b) with
  | Hollow, h | h, Hollow -> h
  | Root (x, xs), Root (y, ys) -> if x <= y then Root (x, b :: xs) else Root (y, a :: ys)
let rec link_pairs = function [] -> Hollow | [ h ] -> h | a :: b :: rest -> link (link a b) (link_pairs rest)
let delete_min = function Hollow -> Hollow | Root (_, children) -> link_pairs children
(*= order delete_min (Root (0, copies N (Root (1, [])))) *)

type colour = Red | Black
type 'a rb = E | T of colour * 'a rb * 'a * 'a rb

let balance = function
  | Black, T (Red, T (Red, a, x, b), y, c), z, d
  | Black, T (Red, a, x, T (Red, b, y, c)), z, d
  | Black, a, x, T (Red, T (Red, b, y, c), z, d)
  | Black, a, x, T (Red, b, y, T (Red, c, z, d)) -> T (Red, T (Black, a, x, b), y, T (Black, c, z, d))
  | colour, l, x, r -> T (colour, l, x, r)
let rb_insert x t =
  let rec ins = function
    | E -> T (Red, E, x, E)
    | T (colour, l, y, r) as t ->
      if x < y then balance (colour, ins l, y, r) else if x > y then balance (colour, l, y, ins r) else t
  in
  match ins t with E -> E | T (_, l, y, r) -> T (Black, l, y, r)
let rb_of_list l = fold_left (fun t x -> rb_insert x t) E l
(*= order rb_insert 1000 (rb_of_list (upto 1 N)) *)
(*= finite rb_of_list (upto 1 N) *)

type 'a avl = Stub | Avl of 'a avl * 'a * 'a avl * int

let height = function Stub -> 0 | Avl (_, _, _, h) -> h
let node l x r = Avl (l, x, r, 1 + max (height l) (height r))
let rotate_right = function Avl (Avl (a, x, b, _), y, c, _) -> node a x (node b y c) | t -> t
let rotate_left = function Avl (a, x, Avl (b, y, c, _), _) -> node (node a x b) y c | t -> t
let tilt = function Stub -> 0 | Avl (l, _, r, _) -> height l - height r
let rebalance l x r =
  let d = height l - height r in
  if d > 1 then rotate_right (node (if tilt l < 0 then rotate_left l else l) x r)
  else if d < -1 then rotate_left (node l x (if tilt r > 0 then rotate_right r else r))
  else node l x r
let rec avl_insert x = function
  | Stub -> node Stub x Stub
  | Avl (l, y, r, _) as t -> if x = y then t else if x < y then rebalance (avl_insert x l) y r else rebalance l y (avl_insert x r)
let avl_of_list l = fold_left (fun t x -> avl_insert x t) Stub l
(*= order avl_insert 1000 (avl_of_list (upto 1 N)) *)
(*= finite avl_of_list (upto 1 N) *)

type bits = Blank | Branch of bool * bits * bits

let rec mark key t =
  let here, off, on = match t with Blank -> (false, Blank, Blank) | Branch (h, a, b) -> (h, a, b) in
  match key with
  | [] -> Branch (true, off, on)
  | false :: rest -> Branch (here, mark rest off, on)
  | true :: rest -> Branch (here, off, mark rest on)
let mark_all keys = fold_left (fun t key -> mark key t) Blank keys
(*= tight mark_all (copies N (copies N true)) *)

type trie = Trie of bool * (char * trie) list

let rec child c = function [] -> None | (d, t) :: rest -> if c = d then Some t else child c rest
let rec accepts word (Trie (final, edges)) =
  match word with [] -> final | c :: rest -> ( match child c edges with None -> false | Some t -> accepts rest t)
let rec sparse n = if n <= 0 then Trie (true, []) else Trie (false, [ ('a', Trie (true, [])); ('b', sparse (n - 1)) ])
(*= finite accepts (copies N 'b') (sparse N) *)
(* A better analysis would reach `order`. *)

type expr = Int of int | Var of string | Plus of expr * expr | Times of expr * expr | If of test * expr * expr | Let of string * expr * expr
and test = Less of expr * expr | Not of test | Both of test * test

let rec long_sum n = if n <= 0 then Int 1 else Plus (long_sum (n - 1), Int n)
let rec conditions n = if n <= 0 then Int 0 else If (Less (conditions (n - 1), Int 0), Int 1, Int 2)
let rec bindings n = if n <= 0 then Var "x" else Let ("y", Var "x", bindings (n - 1))
let rec value_of name = function [] -> raise Not_found | (k, v) :: t -> if k = name then v else value_of name t

let rec eval env = function
  | Int n -> n
  | Var x -> value_of x env
  | Plus (a, b) -> eval env a + eval env b
  | Times (a, b) -> eval env a * eval env b
  | If (c, a, b) -> if holds env c then eval env a else eval env b
  | Let (x, e, body) -> eval ((x, eval env e) :: env) body
and holds env = function
  | Less (a, b) -> eval env a < eval env b
  | Not c -> not (holds env c)
  | Both (c, d) -> holds env c && holds env d
(*= order eval [("x", 1)] (bindings N) *)

let rec simplify = function
  | Plus (a, b) -> ( match (simplify a, simplify b) with Int 0, e | e, Int 0 -> e | a, b -> Plus (a, b))
  | Times (a, b) -> (
    match (simplify a, simplify b) with Int 0, _ | _, Int 0 -> Int 0 | Int 1, e | e, Int 1 -> e | a, b -> Times (a, b))
  | If (c, a, b) -> If (simplify_test c, simplify a, simplify b)
  | Let (x, e, body) -> Let (x, simplify e, simplify body)
  | e -> e
and simplify_test = function
  | Not (Not c) -> simplify_test c
  | Not c -> Not (simplify_test c)
  | Less (a, b) -> Less (simplify a, simplify b)
  | Both (c, d) -> Both (simplify_test c, simplify_test d)
let simplify_twice e = simplify (simplify e)
(*= tight simplify (conditions N) *)
(*= tight simplify_twice (conditions N) *)

type instruction = Push of int | Add_top | Multiply_top

let rec compile e rest =
  match e with
  | Int n -> Push n :: rest
  | Plus (a, b) -> compile a (compile b (Add_top :: rest))
  | Times (a, b) -> compile a (compile b (Multiply_top :: rest))
  | _ -> failwith "compile"
let rec execute code stack =
  match (code, stack) with
  | [], _ -> stack
  | Push n :: code, _ -> execute code (n :: stack)
  | Add_top :: code, a :: b :: stack -> execute code ((a + b) :: stack)
  | Multiply_top :: code, a :: b :: stack -> execute code ((a * b) :: stack)
  | _ -> failwith "execute"
let compile_and_run e = execute (compile e []) []
(*= tight compile_and_run (long_sum N) *)

type formula = Atom of int | Neg of formula | And of formula * formula | Or of formula * formula

let rec negated n = if n <= 0 then Atom 0 else And (negated (n - 1), Atom n)
let rec push_negations = function
  | Neg (Neg f) -> push_negations f
  | Neg (And (a, b)) -> Or (push_negations (Neg a), push_negations (Neg b))
  | Neg (Or (a, b)) -> And (push_negations (Neg a), push_negations (Neg b))
  | And (a, b) -> And (push_negations a, push_negations b)
  | Or (a, b) -> Or (push_negations a, push_negations b)
  | literal -> literal
(*= order push_negations (Neg (negated N)) *)

type json = Null | Number of int | Array of json list | Object of (string * json) list

let rec document n = if n <= 0 then Null else Object [ ("id", Number n); ("next", Array [ document (n - 1); Null ]) ]
let rec json_depth = function
  | Null | Number _ -> 0
  | Array items -> 1 + fold_left (fun d item -> max d (json_depth item)) 0 items
  | Object fields -> 1 + fold_left max 0 (map (fun (_, v) -> json_depth v) fields)
(*= order json_depth (document N) *)

type 'a rose = Rose of 'a * 'a rose list

let rec vine n = if n <= 0 then Rose (0, []) else Rose (n, [ vine (n - 1) ])
let rec rose_map f (Rose (x, children)) = Rose (f x, map (rose_map f) children)
(*= tight rose_map (fun x -> x) (vine N) *)

let rec labels (Rose (x, children)) = x :: fold_left (fun acc t -> labels t @ acc) [] children
(*= order labels (vine N) *)

let rec visit = function [] -> 0 | Rose (_, children) :: todo -> 1 + visit (children @ todo)
(*= order visit [vine N] *)

type token = Literal of int | Cross | Star | Open | Close

let rec parse_sum tokens =
  match parse_product tokens with
  | left, Cross :: rest -> let right, rest = parse_sum rest in (Plus (left, right), rest)
  | result -> result
and parse_product tokens =
  match parse_atom tokens with
  | left, Star :: rest -> let right, rest = parse_product rest in (Times (left, right), rest)
  | result -> result
and parse_atom = function
  | Literal n :: rest -> (Int n, rest)
  | Open :: rest -> ( match parse_sum rest with e, Close :: rest -> (e, rest) | _ -> failwith "expected )")
  | _ -> failwith "expected a number"
(*= order parse_sum (copies N Open @ [Literal 1] @ copies N Close) *)
