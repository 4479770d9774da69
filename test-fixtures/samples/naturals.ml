(* Arithmetic by recursion, on machine integers and on numerals. *)

let rec sum_squares = function 0 -> 0 | n -> (n * n) + sum_squares (n - 1)
(*= exact sum_squares N *)

let factorial n =
  if n < 0 then invalid_arg "factorial"
  else
    let rec go acc = function 0 -> acc | k -> go (acc * k) (pred k) in
    go 1 n
(*= exact upto=20 factorial N *)

let rec double_factorial n = match n with 0 | 1 -> 1 | _ -> n * double_factorial (n - 2)
(*= tight double_factorial N *)

let rec fib_pair n = if n = 0 then (0, 1) else let a, b = fib_pair (n - 1) in (b, a + b)
(*= exact fib_pair N *)

let rec fib = function 0 -> 0 | 1 -> 1 | n -> fib (n - 1) + fib (n - 2)
(*= finite upto=16 fib N *)

let rec tribonacci n = if n < 3 then 1 else tribonacci (n - 1) + tribonacci (n - 2) + tribonacci (n - 3)
(*= finite upto=14 tribonacci N *)

let rec binomial n k = if k = 0 || k = n then 1 else binomial (n - 1) (k - 1) + binomial (n - 1) k
(*= finite upto=14 binomial N (N / 2) *)

let rec paths w h = if w <= 0 || h <= 0 then 1 else paths (w - 1) h + paths w (h - 1)
(*= finite upto=8 paths N N *)

let rec moves n source target spare =
  if n = 0 then [] else moves (n - 1) source spare target @ ((source, target) :: moves (n - 1) spare target source)
(*= order upto=12 moves N 'a' 'b' 'c' *)

let rec sierpinski depth = if depth <= 0 then 1 else sierpinski (depth - 1) + sierpinski (depth - 1) + sierpinski (depth - 1)
(*= exact upto=9 sierpinski N *)

let rec power x n = if n = 0 then 1. else if n < 0 then 1. /. power x (-n) else x *. power x (n - 1)
(*= order power 1. (0 - N) *)

let rec towards_zero n = if n = 0 then 0 else if n > 0 then 1 + towards_zero (n - 1) else 1 + towards_zero (n + 1)
(*= tight towards_zero (0 - N) *)

let rec divide a b = if a < b then (0, a) else let q, r = divide (a - b) b in (q + 1, r)
(*= tight divide N 1 *)

let rec mod3_zero n = n = 0 || mod3_two (n - 1)
and mod3_two n = n <> 0 && mod3_one (n - 1)
and mod3_one n = n <> 0 && mod3_zero (n - 1)
(*= exact mod3_zero N *)

let rec count n = if n <= 0 then 0 else 1 + count (n - 1)
let rec gauss n = if n <= 0 then 0 else n + gauss (n - 1)
let count_gauss n = count (gauss n)
(*= tight count_gauss N *)

let rec two_to n = if n <= 0 then 1 else 2 * two_to (n - 1)
let count_power n = count (two_to n)
(*= tight upto=14 count_power N *)

let rec change amount coins =
  if amount = 0 then 1
  else if amount < 0 then 0
  else match coins with [] -> 0 | c :: others -> change (amount - c) coins + change amount others
(*= sound upto=32 change N [1; 2; 5] *)

type nat = Z | S of nat

let rec of_int n = if n <= 0 then Z else S (of_int (n - 1))
let rec to_int = function Z -> 0 | S n -> 1 + to_int n
let rec add m n = match n with Z -> m | S n -> add (S m) n
let rec mul m n = match m with Z -> Z | S m -> add (mul m n) n
let square n = to_int (mul n n)
(*= exact square (of_int N) *)

let cube n = mul n (mul n n)
(*= exact upto=32 cube (of_int N) *)

let rec minus m n = match (m, n) with S m, S n -> minus m n | _ -> m
let rec quotient m n = match m with Z -> Z | S m -> S (quotient (minus m n) n)
(*= order quotient (of_int N) Z *)

let rec half = function Z | S Z -> Z | S (S n) -> S (half n)
let rec log = function Z | S Z -> Z | n -> S (log (half n))
(*= order upto=512 log (of_int N) *)

let rec exp2 = function Z -> S Z | S n -> let p = exp2 n in add p p
(*= tight upto=12 exp2 (of_int N) *)
