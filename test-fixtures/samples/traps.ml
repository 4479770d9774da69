(* Programs that invite a bound which is too low. *)

let rec upto a b = if a > b then [] else a :: upto (a + 1) b
let rec copies n x = if n <= 0 then [] else x :: copies (n - 1) x
let rec length = function [] -> 0 | _ :: t -> 1 + length t
let rec sum = function [] -> 0 | h :: t -> h + sum t
let rec map f = function [] -> [] | h :: t -> f h :: map f t
let rec filter p = function [] -> [] | h :: t -> if p h then h :: filter p t else filter p t
let rec fold_left f a = function [] -> a | h :: t -> fold_left f (f a h) t
let rec take n = function h :: t when n > 0 -> h :: take (n - 1) t | _ -> []
let rec drop n = function _ :: t when n > 0 -> drop (n - 1) t | l -> l
let rec burn n = if n <= 0 then 0 else 1 + burn (n - 1)
let rec to_zero n = if n = 0 then 0 else to_zero (n - 1)

(* Calls that never end. *)

let rec search_stalls lo hi = if lo >= hi then lo else search_stalls ((lo + hi) / 2) hi
(*= omega search_stalls 0 4 *)

let rec negative_middle lo hi = if lo >= hi then lo else negative_middle lo ((lo + hi) / 2)
(*= omega negative_middle (-1) 0 *)

let rec rounds_up n = if n <= 0 then 0 else rounds_up ((n + 1) / 2)
(*= omega rounds_up 5 *)

let rec shifts_sign n = if n = 0 then 0 else shifts_sign (n asr 1)
(*= omega shifts_sign (-8) *)

let rec any_base b n = if n <= 0 then 0 else 1 + any_base b (n / b)
(*= omega any_base 1 5 *)

let rec squares_up i n = if i >= n then 0 else squares_up (i * i) n
(*= omega squares_up 1 5 *)

let rec cross i j = if i = j then 0 else cross (i + 1) (j - 1)
(*= omega cross 0 3 *)

let rec chases i n = if i >= n then 0 else chases (i + 1) (n + 1)
(*= omega chases 0 1 *)

let rec subtracts a b = if a = b then a else if a > b then subtracts (a - b) b else subtracts a (b - a)
(*= omega subtracts 3 0 *)

let rec seesaw a b = if a <= 0 || b <= 0 then 0 else if a > b then seesaw (a - 1) (b + 1) else seesaw (a + 1) (b - 1)
(*= omega seesaw 3 3 *)

let rec wraps i n = if i >= n then 0 else wraps ((i + 1) mod n) n
(*= omega wraps 0 3 *)

let rec chunks k l = match l with [] -> [] | _ -> take k l :: chunks k (drop k l)
(*= omega chunks 0 [1] *)

let rec keeps_pivot = function
  | [] -> []
  | p :: _ as l -> keeps_pivot (filter (fun x -> x < p) l) @ keeps_pivot (filter (fun x -> x >= p) l)
(*= omega keeps_pivot [1] *)

let rec deal = function [] -> ([], []) | h :: t -> let a, b = deal t in (h :: b, a)
let rec no_singleton_case = function [] -> 0 | l -> let a, b = deal l in no_singleton_case a + no_singleton_case b
(*= omega no_singleton_case [1; 2] *)

let rec retries = function [] -> 0 | h :: t -> if h > 0 then retries t else retries (h :: t)
(*= omega retries [1; 0] *)

let shadows_minus n = let ( - ) a b = a + b in let rec go k = if k <= 0 then 0 else go (k - 1) in go n
(*= omega shadows_minus 1 *)

let outer_counter n = let rec go k = if n <= 0 then k else go (k - 1) in go n
(*= omega outer_counter 1 *)

let negative_element l = map to_zero l
(*= omega negative_element [3; -1] *)

let one_less_than_length l = to_zero (length l - 1)
(*= omega one_less_than_length [] *)

let after_filtering l = match l with [] -> 0 | _ -> to_zero (length (filter (fun x -> x > 0) l) - 1)
(*= omega after_filtering [0] *)

let remainder n = to_zero (n mod 5)
(*= omega remainder (-3) *)

type knot = Knot of (knot -> int)

let untie (Knot f as k) = f k
let ties n = n + untie (Knot untie)
(*= omega ties 0 *)

let rec fix f x = f (fix f) x
let through_fix n = fix (fun self k -> if k = 0 then 0 else self k) n
(*= omega through_fix 1 *)

let rec creeps x = if x <= 0. then 0 else creeps (x -. 1.)
(*= omega creeps 1e300 *)

type tree = Leaf | Node of tree * tree

let rec swaps = function Leaf -> 0 | Node (l, r) -> swaps (Node (r, l))
(*= omega swaps (Node (Leaf, Leaf)) *)

(* Calls that end, later than they seem to. *)

let works_then_fails l = if length l + length l >= 0 then failwith "late" else 0
(*= exact works_then_fails (upto 1 N) *)

let rec fails_at_the_end = function [] -> raise Not_found | _ :: t -> 1 + fails_at_the_end t
let never_returns l = burn (fails_at_the_end l)
(*= order never_returns (upto 1 N) *)

let argument_before_failure l = (failwith "first", length l)
(*= finite argument_before_failure (upto 1 N) *)

let padding width l = burn (width - length (filter (fun x -> x > 0) l))
(*= order padding N (copies N 0) *)

let what_is_left n l = burn (length l - length (take n l))
(*= finite what_is_left 0 (upto 1 N) *)

let drops_a_negative n l = length (drop n l)
(*= finite drops_a_negative (-5) (upto 1 N) *)

let magnitude n = burn (abs n)
(*= tight magnitude (0 - N) *)

let negative_quotient a b = burn (a / b)
(*= sound negative_quotient (0 - N) (-1) *)

let negative_modulus a b = burn (a mod b)
(*= sound negative_modulus N (-1000) *)

let masks n = burn (n land 255)
(*= sound masks (-1 - N) *)

let shifts_left n = burn (1 lsl n)
(*= sound upto=12 shifts_left N *)

let negated_sum l = burn (0 - sum l)
(*= finite negated_sum (copies N (-7)) *)

let positives_only l = burn (sum (filter (fun x -> x > 0) l))
(*= finite positives_only (copies N 9 @ copies N (-9)) *)

let burns_each l = map burn l
(*= finite burns_each [N; 0 - N; N; 0 - N] *)

let largest_or_default l = burn (fold_left max 50 l)
(*= finite largest_or_default (copies N 1) *)

let smallest_or_default l = burn (match l with [] -> 500 | h :: t -> fold_left min h t)
(*= finite smallest_or_default (copies N 1) *)

let product_of_all l = burn (fold_left ( * ) 1 l)
(*= sound upto=12 product_of_all (copies N (-2)) *)

let missing_option o = burn (match o with Some n -> n | None -> 300)
(*= finite missing_option (if N < 9 then Some N else None) *)

let empty_rows rows = map (fun row -> burn (10 - length row)) rows
(*= order empty_rows (copies N []) *)

let captures_the_old l = let f () = length l in let l = [] in f () + length l
(*= exact captures_the_old (upto 1 N) *)

let every_guard l =
  match l with _ when length l < 0 -> 0 | _ :: _ when length l < 0 -> 1 | _ when length l < 0 -> 2 | _ -> 3
(*= tight every_guard (upto 1 N) *)

let guard_teaches_nothing n flag = match n with k when k > 10 && flag -> 0 | k -> burn k
(*= tight guard_teaches_nothing N false *)

let either_side pair = match pair with [], l | l, _ -> length l
(*= finite either_side ([], upto 1 N) *)

let rec recomputes = function [] -> 0 | [ x ] -> x | h :: t -> if h > recomputes t then h else recomputes t
(*= order upto=14 recomputes (upto 1 N) *)

let rec doubles_the_closure n f = if n <= 0 then f 0 else doubles_the_closure (n - 1) (fun x -> f (f x))
(*= sound upto=12 doubles_the_closure N (fun x -> x) *)

let calls_back_twice l = let rec go l k = match l with [] -> k 0 | _ :: t -> go t (fun a -> k a + k a) in go l (fun a -> a)
(*= sound upto=12 calls_back_twice (upto 1 N) *)

let work_before_closure l = map (fun f -> f 0) (map (fun _ -> let n = length l in fun x -> x + n) l)
(*= tight work_before_closure (upto 1 N) *)

let rec swaps_functions n f g = if n <= 0 then 0 else f n + swaps_functions (n - 1) g f
let cheap_then_dear n = swaps_functions n (fun _ -> 0) burn
(*= sound cheap_then_dear N *)

type job = Job of (unit -> int)

let hidden_in_a_constructor l = match Job (fun () -> length l) with Job run -> run () + run ()
(*= finite hidden_in_a_constructor (upto 1 N) *)

let rec size = function Leaf -> 0 | Node (l, r) -> 1 + size l + size r
let shares l = size (fold_left (fun t _ -> Node (t, t)) Leaf l)
(*= sound upto=12 shares (upto 1 N) *)

let rec resets a b = if a <= 0 then 0 else if b > 0 then resets a (b - 1) else resets (a - 1) (a * a)
(*= finite upto=48 resets N 0 *)

let rec spawns = function [] -> 0 | n :: t -> if n <= 0 then spawns t else spawns ((n - 1) :: (n - 1) :: t)
(*= sound upto=12 spawns [N] *)

let rec ninety_one n = if n > 100 then n - 10 else ninety_one (ninety_one (n + 11))
(*= sound ninety_one (100 - N) *)

let rec nested n = if n <= 0 then 0 else 1 + nested (nested (n - 1))
(*= sound upto=12 nested N *)

let truth_as_number a b = burn (100 * compare a b)
(*= finite truth_as_number N (-1) *)
