(* Loops over integers, spelt as tail calls in the ways that people spell them. *)

let rec countdown n = if n > 0 then n :: countdown (n - 1) else []
let rec length = function [] -> 0 | _ :: t -> 1 + length t

let rec sum_between a b = if a <= b then a + sum_between (a + 1) b else 0
(*= exact sum_between (-5) N *)

let tabulate n f =
  let rec go i = if i = n then [] else f i :: go (i + 1) in
  go 0
(*= exact tabulate N (fun i -> i) *)

let rec until_equal i n = if i <> n then until_equal (succ i) n else i
(*= exact until_equal 7 (7 + N) *)

let range_backwards lo hi =
  let rec go i acc = if i < lo then acc else go (i - 1) (i :: acc) in
  go hi []
(*= exact range_backwards 1 N *)

let rec range a b = if a = b then [ a ] else if a < b then a :: range (a + 1) b else a :: range (a - 1) b
(*= tight range N 0 *)

let rec by_compare i n = match compare i n with 0 | 1 -> 0 | _ -> 1 + by_compare (i + 1) n
(*= tight by_compare 0 N *)

let rec with_guard n = function i when not (i < n) -> [] | i -> i :: with_guard n (i + 2)
(*= tight with_guard N 0 *)

let stepped lo hi step =
  if step <= 0 then invalid_arg "stepped"
  else
    let rec go i = if i >= hi then [] else i :: go (i + step) in
    go lo
(*= tight stepped 0 N 1 *)

let one_to_a_hundred x =
  let rec go i acc = if i > 100 then acc else go (i + 1) (acc + x) in
  go 1 0
(*= exact one_to_a_hundred N *)

let rec two_sum value target i j =
  if i >= j then None
  else
    let s = value i + value j in
    if s = target then Some (i, j)
    else if s < target then two_sum value target (i + 1) j
    else two_sum value target i (j - 1)
(*= exact two_sum (fun i -> i) (-1) 0 N *)

let rec for_loop i last body acc = if i > last then acc else for_loop (i + 1) last body (body i acc)
let triples n =
  for_loop 1 n (fun a acc -> for_loop a n (fun b acc -> for_loop b n (fun c acc -> acc + a + b + c) acc) acc) 0
(*= tight upto=64 triples N *)

let upper_pairs n =
  let rec go i j = if i >= n then [] else if j >= n then go (i + 1) (i + 2) else (i, j) :: go i (j + 1) in
  go 0 1
(*= order upper_pairs N *)

let rec clock minutes seconds =
  if seconds > 0 then 1 + clock minutes (seconds - 1) else if minutes > 0 then 1 + clock (minutes - 1) 59 else 0
(*= tight clock N N *)

let rec while_loop test step state = if test state then while_loop test step (step state) else state
let sum_while n = snd (while_loop (fun (i, _) -> i < n) (fun (i, s) -> (i + 1, s + i)) (0, 0))
(*= order sum_while N *)

let search get key n =
  let rec go lo hi =
    if lo > hi then None
    else
      let mid = lo + ((hi - lo) / 2) in
      let v = get mid in
      if v = key then Some mid else if v < key then go (mid + 1) hi else go lo (mid - 1)
  in
  go 0 (n - 1)
(*= order upto=4096 search (fun i -> i) 100000 N *)

let rec boundary ok lo hi =
  if hi - lo <= 1 then lo
  else
    let mid = (lo + hi) / 2 in
    if ok mid then boundary ok mid hi else boundary ok lo mid
(*= order upto=4096 boundary (fun _ -> true) 0 N *)

let rec last_true ok lo hi =
  if lo >= hi then lo
  else
    let mid = (lo + hi + 1) asr 1 in
    if ok mid then last_true ok mid hi else last_true ok lo (mid - 1)
(*= order upto=4096 last_true (fun _ -> true) 0 N *)

let rec pow_even_odd b e = if e = 0 then 1 else if e mod 2 = 0 then pow_even_odd (b * b) (e / 2) else b * pow_even_odd b (e - 1)
(*= order upto=4095 pow_even_odd 1 N *)

let pow_mod b e m =
  let rec go acc b e =
    if e <= 0 then acc else go (if e land 1 = 1 then acc * b mod m else acc) (b * b mod m) (e lsr 1)
  in
  go 1 b e
(*= order upto=4096 pow_mod 3 N 1009 *)

let rec pow_twice b = function
  | 0 -> 1
  | 1 -> b
  | e -> pow_twice b (e / 2) * pow_twice b (e - (e / 2))
(*= order upto=1024 pow_twice 1 N *)

let rec digit_sum n = if n = 0 then 0 else (n mod 10) + digit_sum (n / 10)
(*= order upto=100000 digit_sum N *)

let to_base b n =
  let rec go n acc = if n <= 0 then acc else go (n / b) ((n mod b) :: acc) in
  if b < 2 then invalid_arg "to_base" else go n []
(*= order upto=4096 to_base 2 N *)

let rec to_binary n = if n <= 0 then [] else to_binary (n / 2) @ [ n mod 2 ]
(*= order upto=65536 to_binary N *)

let rec ones n = if n <= 0 then 0 else (n land 1) + ones (n asr 1)
let rec total_ones n = if n <= 0 then 0 else ones n + total_ones (n - 1)
(*= order upto=1024 total_ones N *)

let ceiling_log n =
  let rec go k p = if p < n then go (k + 1) (p * 2) else k in
  go 0 1
(*= order upto=4096 ceiling_log N *)

let rec halving_work n = if n <= 0 then 0 else length (countdown n) + halving_work (n / 2)
(*= order upto=1024 halving_work N *)

let rec karatsuba n = if n <= 1 then 1 else karatsuba (n / 2) + karatsuba (n / 2) + karatsuba (n / 2)
(*= finite upto=256 karatsuba N *)

let rec gcd a b = if a = b then a else if a > b then gcd (a - b) b else gcd a (b - a)
(*= tight gcd (N + 1) 1 *)

let rec bezout a b = if b = 0 then (a, 1, 0) else let g, x, y = bezout b (a mod b) in (g, y, x - (a / b * y))
(*= finite upto=144 bezout 233 N *)

let isqrt n =
  let rec go r = if (r + 1) * (r + 1) > n then r else go (r + 1) in
  go 0
(*= finite upto=4096 isqrt N *)

let newton_sqrt n =
  let rec go x = let y = (x + (n / x)) / 2 in if y >= x then x else go y in
  if n <= 0 then 0 else go n
(*= sound upto=4096 newton_sqrt N *)

let factors n =
  let rec go d n = if d > n then [] else if n mod d = 0 then d :: go d (n / d) else go (d + 1) n in
  go 2 n
(*= finite upto=127 factors N *)

let count_primes n =
  let rec prime k d = d >= k || (k mod d <> 0 && prime k (d + 1)) in
  let rec go k = if k > n then 0 else (if prime k 2 then 1 else 0) + go (k + 1) in
  go 2
(*= finite count_primes N *)
