(* List exercises from a first course, in direct, accumulator and fold style. *)

let rec upto a b = if a > b then [] else a :: upto (a + 1) b
let rec copies n x = if n <= 0 then [] else x :: copies (n - 1) x
let rec map f l = match l with [] -> [] | h :: t -> let y = f h in y :: map f t
let rec fold_left f a l = match l with [] -> a | h :: t -> fold_left f (f a h) t
let rec fold_right f l a = match l with [] -> a | h :: t -> f h (fold_right f t a)
let rec member x l = match l with [] -> false | h :: t -> if h = x then true else member x t

let length l =
  let rec aux n = function [] -> n | _ :: t -> aux (n + 1) t in
  aux 0 l
(*= exact length (upto 1 N) *)

let rev l = fold_left (fun acc x -> x :: acc) [] l

let is_palindrome l =
  let rec same a b =
    match (a, b) with [], [] -> true | x :: a, y :: b -> x = y && same a b | _ -> false
  in
  same l (rev l)
(*= exact is_palindrome (copies N 1) *)

let rec last_two = function [] | [ _ ] -> None | [ a; b ] -> Some (a, b) | _ :: t -> last_two t
(*= tight last_two (upto 1 N) *)

let rec nth l k = match l with [] -> failwith "nth" | h :: t -> if k = 0 then h else nth t (k - 1)
(*= tight nth (upto 1 N) N *)

let sum_by_index l =
  let n = length l in
  let rec loop i total = if i >= n then total else loop (i + 1) (total + nth l i) in
  loop 0 0
(*= order sum_by_index (upto 1 N) *)

let rec compress = function
  | a :: (b :: _ as t) -> if a = b then compress t else a :: compress t
  | short -> short
(*= tight compress (upto 1 N) *)

let pack l =
  let rec aux current acc = function
    | [] -> []
    | [ x ] -> (x :: current) :: acc
    | a :: (b :: _ as t) -> if a = b then aux (a :: current) acc t else aux [] ((a :: current) :: acc) t
  in
  rev (aux [] [] l)
(*= tight pack (upto 1 N) *)

let encode l = map (fun run -> match run with [] -> failwith "empty" | x :: _ -> (length run, x)) (pack l)
(*= order encode (upto 1 N) *)

let rec run_lengths = function
  | [] -> []
  | x :: t -> (
    match run_lengths t with
    | (n, y) :: runs when x = y -> (n + 1, y) :: runs
    | runs -> (1, x) :: runs)
(*= exact run_lengths (upto 1 N) *)

let rec decode = function [] -> [] | (n, x) :: t -> copies n x @ decode t
(*= tight decode (copies N (N, 'a')) *)

let rec expand = function
  | [] -> []
  | (n, x) :: t -> if n <= 0 then expand t else x :: expand ((n - 1, x) :: t)
(*= sound expand (copies N (N, 'a')) *)
(* A better analysis would reach `order`. *)

let round_trip l = decode (run_lengths l)
(*= finite round_trip (upto 1 N) *)
(* A better analysis would reach `order`. *)

let replicate l n =
  let rec prepend k acc x = if k <= 0 then acc else prepend (k - 1) (x :: acc) x in
  fold_left (prepend n) [] (rev l)
(*= tight replicate (upto 1 N) N *)

let drop_every l n =
  let rec aux i = function [] -> [] | h :: t -> if i = n then aux 1 t else h :: aux (i + 1) t in
  aux 1 l
(*= exact drop_every (upto 1 N) 3 *)

let split l n =
  let rec aux i acc = function
    | [] -> (rev acc, [])
    | h :: t as rest -> if i = 0 then (rev acc, rest) else aux (i - 1) (h :: acc) t
  in
  aux n [] l
(*= tight split (upto 1 N) N *)

let rotate l n =
  let len = length l in
  if len = 0 then l
  else
    let front, back = split l (n mod len) in
    back @ front
(*= order rotate (upto 1 N) (N - 1) *)

let rec take n l = if n <= 0 then [] else match l with [] -> [] | h :: t -> h :: take (n - 1) t
let rec drop n l = if n <= 0 then l else match l with [] -> [] | _ :: t -> drop (n - 1) t

let first_ten l = length (take 10 l)
(*= tight first_ten (upto 1 N) *)

let rec chunks_of_four l = match l with [] -> [] | _ -> take 4 l :: chunks_of_four (drop 4 l)
(*= order chunks_of_four (upto 1 N) *)

let rec chunks k l =
  if k <= 0 then invalid_arg "chunks" else if l = [] then [] else take k l :: chunks k (drop k l)
(*= order chunks 1 (upto 1 N) *)

let rec windows k l = match l with [] -> [] | _ :: t -> take k l :: windows k t
(*= order windows 3 (upto 1 N) *)

let rec interleave a b = match a with [] -> b | h :: t -> h :: interleave b t
(*= tight interleave (upto 1 N) (upto 1 N) *)

let rec intersperse sep = function ([] | [ _ ]) as l -> l | h :: t -> h :: sep :: intersperse sep t
let separated_length l = length (intersperse 0 l)
(*= tight separated_length (upto 1 N) *)

let rec prefixes = function [] -> [ [] ] | h :: t -> [] :: map (fun p -> h :: p) (prefixes t)
(*= tight prefixes (upto 1 N) *)

let flatten ll = fold_left (fun acc l -> acc @ l) [] ll
(*= tight upto=48 flatten (copies N (upto 1 N)) *)

let unique l = rev (fold_left (fun seen x -> if member x seen then seen else x :: seen) [] l)
(*= tight unique (upto 1 N) *)

let intersection a b = fold_right (fun x acc -> if member x b then x :: acc else acc) a []
(*= exact intersection (upto 1 N) (copies N 0) *)

let rec bump key = function
  | [] -> [ (key, 1) ]
  | (k, n) :: t -> if k = key then (k, n + 1) :: t else (k, n) :: bump key t
let histogram l = fold_left (fun counts x -> bump x counts) [] l
(*= tight histogram (upto 1 N) *)

let rec filter_map f = function
  | [] -> []
  | h :: t -> ( match f h with None -> filter_map f t | Some y -> y :: filter_map f t)
let rec assoc key = function [] -> None | (k, v) :: t -> if k = key then Some v else assoc key t
let look_up_all keys table = filter_map (fun key -> assoc key table) keys
(*= exact look_up_all (upto 1 N) (copies N (0, 0)) *)

let rec transpose = function
  | [] | [] :: _ -> []
  | rows ->
    map (function [] -> failwith "ragged" | h :: _ -> h) rows
    :: transpose (map (function [] -> failwith "ragged" | _ :: t -> t) rows)
(*= order upto=64 transpose (copies N (upto 1 N)) *)

let rec starts_with prefix l =
  match (prefix, l) with [], _ -> true | _, [] -> false | p :: ps, h :: t -> p = h && starts_with ps t
let rec contains needle l = starts_with needle l || match l with [] -> false | _ :: t -> contains needle t
(*= order contains (copies N 0 @ [1]) (copies (4 * N) 0) *)

let rec add_rows a b = match (a, b) with x :: a, y :: b -> (x + y) :: add_rows a b | _ -> []
let rec pascal n = if n <= 0 then [ 1 ] else let row = pascal (n - 1) in add_rows (0 :: row) (row @ [ 0 ])
(*= tight pascal N *)

let rec add_digits carry a b =
  match (a, b) with
  | [], [] -> if carry = 0 then [] else [ carry ]
  | d :: t, [] | [], d :: t -> ((d + carry) mod 10) :: add_digits ((d + carry) / 10) t []
  | x :: a, y :: b -> ((x + y + carry) mod 10) :: add_digits ((x + y + carry) / 10) a b
(*= order add_digits 0 (copies N 9) (copies N 9) *)

let rec middle slow fast =
  match (slow, fast) with _ :: s, _ :: _ :: f -> middle s f | _ -> slow
let second_half l = middle l l
(*= tight second_half (upto 1 N) *)

type 'a nested = One of 'a | Many of 'a nested list

let rec nest n = if n <= 0 then [] else [ One n; Many (nest (n - 1)) ]
let flatten_nested l =
  let rec aux acc = function
    | [] -> acc
    | One x :: t -> aux (x :: acc) t
    | Many inner :: t -> aux (aux acc inner) t
  in
  rev (aux [] l)
(*= order flatten_nested (nest N) *)

let rec choose k l =
  if k <= 0 then [ [] ]
  else match l with [] -> [] | h :: t -> map (fun c -> h :: c) (choose (k - 1) t) @ choose k t
(*= finite upto=12 choose (N / 2) (upto 1 N) *)

let rec common a b =
  match (a, b) with
  | [], _ | _, [] -> 0
  | x :: a', y :: b' -> if x = y then 1 + common a' b' else max (common a' b) (common a b')
(*= finite upto=8 common (upto 1 N) (copies N 0) *)

let edit_distance a b =
  let rec next_row x left diagonal above b =
    match (above, b) with
    | up :: above, y :: b ->
      let here = min (min up left + 1) (if x = y then diagonal else diagonal + 1) in
      here :: next_row x here up above b
    | _ -> []
  in
  let step row x = match row with [] -> [] | first :: above -> (first + 1) :: next_row x (first + 1) first above b in
  fold_left step (upto 0 (length b)) a
(*= tight edit_distance (upto 1 N) (upto 1 N) *)
