(* Combinators, continuations and data represented by functions. *)

let rec upto a b = if a > b then [] else a :: upto (a + 1) b
let rec copies n x = if n <= 0 then [] else x :: copies (n - 1) x
let rec length = function [] -> 0 | _ :: t -> 1 + length t
let rec map f = function [] -> [] | h :: t -> f h :: map f t
let rec filter p = function [] -> [] | h :: t when p h -> h :: filter p t | _ :: t -> filter p t
let rec fold_left f a = function [] -> a | h :: t -> fold_left f (f a h) t
let rec fold_right f l a = match l with [] -> a | h :: t -> f h (fold_right f t a)
let rec exists p = function [] -> false | h :: t -> p h || exists p t
let rec for_all p = function [] -> true | h :: t -> p h && for_all p t
let rec count n = if n <= 0 then 0 else 1 + count (n - 1)
let id x = x
let ( >> ) f g x = g (f x)
let ( >>= ) l f = fold_right (fun x acc -> f x @ acc) l []

let sum_of_even_squares l = l |> filter (fun x -> x mod 2 = 0) |> map (fun x -> x * x) |> fold_left ( + ) 0
(*= exact sum_of_even_squares (copies N 2) *)

let point_free = map succ >> filter (fun x -> x > 0) >> length
(*= tight point_free (upto 1 N) *)

let subset a b = for_all (fun x -> exists (( = ) x) b) a
(*= tight subset (copies N N) (upto 1 N) *)

let ranks l = map (fun x -> length @@ filter (fun y -> y <= x) l) l
(*= exact ranks (copies N 1) *)

let all_triples l = l >>= fun a -> l >>= fun b -> l >>= fun c -> [ (a, b, c) ]
(*= tight upto=24 all_triples (upto 1 N) *)

let table n = map (fun i -> map (fun j -> i * j) (upto 1 i)) (upto 1 n)
(*= order table N *)

let both f (a, b) = (f a, f b)
let two_lengths a b = both length (a, b @ b)
(*= exact two_lengths (upto 1 N) (upto 1 3) *)

let thrice f = f >> f >> f
let eightfold l = length (thrice (fun l -> l @ l) l)
(*= exact eightfold (upto 1 N) *)

let make_counter l = let n = length l in fun k -> count (n + k)
let use_counter l = let c = make_counter l in c 1 + c 2
(*= exact use_counter (upto 1 N) *)

let rec sum_k l k = match l with [] -> k 0 | h :: t -> sum_k t (fun s -> k (h + s))
let sum_cps l = sum_k l id
(*= exact sum_cps (upto 1 N) *)

let rec append_k a b k = match a with [] -> k b | h :: t -> append_k t b (fun r -> k (h :: r))
let rec reverse_k l k = match l with [] -> k [] | h :: t -> reverse_k t (fun r -> append_k r [ h ] k)
let reverse_cps l = reverse_k l id
(*= sound reverse_cps (upto 1 N) *)
(* A better analysis would reach `tight`. *)

let rec fact_k n k = if n = 0 then k 1 else fact_k (n - 1) (fun r -> k (n * r))
(*= tight upto=20 fact_k N (fun r -> r) *)

let rec find_k p l found missing =
  match l with [] -> missing () | h :: t -> if p h then found h else find_k p t found missing
let find_or_count l = find_k (fun x -> x < 0) l id (fun () -> length l)
(*= exact find_or_count (upto 1 N) *)

type 'a tree = Tip | Fork of 'a tree * 'a * 'a tree

let rec comb n = if n <= 0 then Tip else Fork (comb (n - 1), n, Tip)
let rec size_k t k = match t with Tip -> k 0 | Fork (l, _, r) -> size_k l (fun a -> size_k r (fun b -> k (a + b + 1)))
let size_cps t = size_k t id
(*= tight size_cps (comb N) *)

let rec emit = function Tip -> id | Fork (l, x, r) -> emit r >> (fun tail -> x :: tail) >> emit l
let inorder t = length (emit t [])
(*= tight inorder (comb N) *)

let join pieces = fold_left (fun builder piece tail -> builder (piece @ tail)) id pieces []
(*= tight upto=64 join (copies N (upto 1 N)) *)

let left_by_right f a l = fold_right (fun x k acc -> k (f acc x)) l id a
let reverse_by_right l = left_by_right (fun acc x -> x :: acc) [] l
(*= tight reverse_by_right (upto 1 N) *)

let zero _ x = x
let next n f x = f (n f x)
let plus m n f x = m f (n f x)
let mult m n f = m (n f)
let rec church n = if n <= 0 then zero else next (church (n - 1))

let six_more n = let two f x = f (f x) in count (mult two (plus two (next zero)) succ n)
(*= tight six_more N *)

let unchurch n = church n succ 0
(*= tight unchurch N *)

let church_product m n = mult (church m) (church n) succ 0
(*= sound upto=64 church_product N N *)
(* A better analysis would reach `order`. *)

let rec iterate n f = if n <= 0 then id else f >> iterate (n - 1) f
let pad n l = length (iterate n (fun l -> 0 :: l) l)
(*= tight pad N (upto 1 N) *)

let rec apply_all fs x = match fs with [] -> x | f :: rest -> apply_all rest (f x)
let add_all l = apply_all (map (fun k x -> x + k) l) 0
(*= exact add_all (upto 1 N) *)

let extend env name value key = if key = name then value else env key
let look_up_missing names = fold_left (fun env name -> extend env name 1) (fun _ -> 0) names (-1)
(*= tight look_up_missing (upto 1 N) *)

let delayed_lengths ll = map (fun l () -> length l) ll |> map (fun thunk -> thunk ())
(*= tight delayed_lengths (copies N (upto 1 N)) *)

let bind m f = match m with None -> None | Some x -> f x
let rec traverse f = function
  | [] -> Some []
  | h :: t -> bind (f h) (fun y -> bind (traverse f t) (fun ys -> Some (y :: ys)))
(*= exact traverse (fun x -> Some x) (upto 1 N) *)

let return x s = (x, s)
let and_then m f s = let x, s = m s in f x s
let rec number = function
  | [] -> return []
  | h :: t -> and_then (fun n -> (n, n + 1)) (fun i -> and_then (number t) (fun rest -> return ((i, h) :: rest)))
(*= sound number (upto 1 N) 0 *)
(* A better analysis would reach `tight`. *)

let rec unfold step seed = match step seed with None -> [] | Some (x, seed) -> x :: unfold step seed
let descending n = unfold (fun k -> if k <= 0 then None else Some (k, k - 1)) n
(*= order descending N *)

type 'a stream = Cons of 'a * (unit -> 'a stream)

let rec from n = Cons (n, fun () -> from (n + 1))
let rec first n (Cons (h, t)) = if n <= 0 then [] else h :: first (n - 1) (t ())
let naturals n = first n (from 0)
(*= sound naturals N *)
