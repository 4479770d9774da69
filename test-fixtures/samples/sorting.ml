(* Sorting as it is usually spelt, and code that is cheap only on average over a run. *)

let rec upto a b = if a > b then [] else a :: upto (a + 1) b
let rec downfrom n = if n <= 0 then [] else n :: downfrom (n - 1)
let rec copies n x = if n <= 0 then [] else x :: copies (n - 1) x
let rec length = function [] -> 0 | _ :: t -> 1 + length t
let rec map f = function [] -> [] | h :: t -> f h :: map f t
let rec filter p = function [] -> [] | h :: t -> if p h then h :: filter p t else filter p t
let rec fold_left f a = function [] -> a | h :: t -> fold_left f (f a h) t
let rev l = let rec go acc = function [] -> acc | h :: t -> go (h :: acc) t in go [] l

let insertion_sort cmp l =
  let rec insert x = function h :: t when cmp x h > 0 -> h :: insert x t | l -> x :: l in
  fold_left (fun sorted x -> insert x sorted) [] l
(*= tight insertion_sort (fun a b -> a - b) (upto 1 N) *)

(* Quadratic only because the two tests exclude each other, which sizes do not show. *)
let rec quick_by_filters = function
  | [] -> []
  | p :: t -> quick_by_filters (filter (fun x -> x < p) t) @ [ p ] @ quick_by_filters (filter (fun x -> x >= p) t)
(*= finite quick_by_filters (downfrom N) *)

let rec quick_by_accumulators = function
  | [] -> []
  | p :: t ->
    let rec split lo hi = function
      | [] -> (lo, hi)
      | x :: r -> if x < p then split (x :: lo) hi r else split lo (x :: hi) r
    in
    let lo, hi = split [] [] t in
    quick_by_accumulators lo @ (p :: quick_by_accumulators hi)
(*= order quick_by_accumulators (downfrom N) *)

let partition p l = fold_left (fun (yes, no) x -> if p x then (x :: yes, no) else (yes, x :: no)) ([], []) l
let rec quick_onto l acc =
  match l with
  | [] -> acc
  | p :: t -> let lo, hi = partition (fun x -> x < p) t in quick_onto lo (p :: quick_onto hi acc)
(*= tight quick_onto (copies N 1) [] *)

let rec three_ways p = function
  | [] -> ([], [], [])
  | x :: t ->
    let lo, same, hi = three_ways p t in
    if x < p then (x :: lo, same, hi) else if x = p then (lo, x :: same, hi) else (lo, same, x :: hi)
let rec quick_three_ways = function
  | [] -> []
  | p :: t -> let lo, same, hi = three_ways p t in quick_three_ways lo @ (p :: same) @ quick_three_ways hi
(*= tight quick_three_ways (downfrom N) *)

let rec select k = function
  | [] -> None
  | p :: t ->
    let lo, hi = partition (fun x -> x < p) t in
    let n = length lo in
    if k < n then select k lo else if k = n then Some p else select (k - n - 1) hi
(*= order select N (copies N 1) *)

let rec merge a b =
  match (a, b) with
  | [], _ -> b
  | _, [] -> a
  | x :: s, y :: t -> if x <= y then x :: merge s b else y :: merge a t

let rec alternate = function x :: y :: t -> let a, b = alternate t in (x :: a, y :: b) | l -> (l, [])
let rec sort_alternating l =
  match l with [] | [ _ ] -> l | _ -> let a, b = alternate l in merge (sort_alternating a) (sort_alternating b)
(*= order upto=512 sort_alternating (upto 1 N) *)

let rec swap_into l a b = match l with [] -> (a, b) | h :: t -> swap_into t b (h :: a)
let rec sort_swapping = function
  | [] -> []
  | [ x ] -> [ x ]
  | l -> let a, b = swap_into l [] [] in merge (sort_swapping a) (sort_swapping b)
(*= sound upto=512 sort_swapping (upto 1 N) *)
(* A better analysis would reach `order`. *)

let rec split_at n l =
  if n = 0 then ([], l) else match l with [] -> ([], []) | h :: t -> let a, b = split_at (n - 1) t in (h :: a, b)
let rec sort_splitting l =
  match l with
  | [] | [ _ ] -> l
  | _ -> let a, b = split_at (length l / 2) l in merge (sort_splitting a) (sort_splitting b)
(*= order upto=512 sort_splitting (upto 1 N) *)

let rec take n l = match l with h :: t when n <> 0 -> h :: take (n - 1) t | _ -> []
let rec drop n l = match l with _ :: t when n <> 0 -> drop (n - 1) t | _ -> l
let rec sort_taking l =
  if length l <= 1 then l
  else let half = length l / 2 in merge (sort_taking (take half l)) (sort_taking (drop half l))
(*= order upto=512 sort_taking (upto 1 N) *)

let sort_counted l =
  let rec sort n l =
    if n <= 1 then match l with h :: t when n = 1 -> ([ h ], t) | _ -> ([], l)
    else
      let a, rest = sort (n / 2) l in
      let b, rest = sort (n - (n / 2)) rest in
      (merge a b, rest)
  in
  fst (sort (length l) l)
(*= order upto=512 sort_counted (upto 1 N) *)

let rec merge_pairs = function a :: b :: rest -> merge a b :: merge_pairs rest | runs -> runs
let rec merge_all = function [] -> [] | [ run ] -> run | runs -> merge_all (merge_pairs runs)
let sort_bottom_up l = merge_all (map (fun x -> [ x ]) l)
(*= order upto=512 sort_bottom_up (upto 1 N) *)

let merge_one_by_one runs = fold_left merge [] runs
(*= order upto=48 merge_one_by_one (copies N (upto 1 N)) *)

let rec bubble = function a :: b :: t -> if a > b then b :: bubble (a :: t) else a :: bubble (b :: t) | l -> l
let bubble_sort l =
  let rec passes n l = if n = 0 then l else passes (n - 1) (bubble l) in
  passes (length l) l
(*= tight bubble_sort (downfrom N) *)

let rec bubble_until_sorted l = let next = bubble l in if next = l then l else bubble_until_sorted next
(*= sound bubble_until_sorted (downfrom N) *)

let rec remove_first x = function [] -> [] | h :: t -> if h = x then t else h :: remove_first x t

(* Ends only because the least element is in the list, which sizes do not show. *)
let rec select_and_remove = function
  | [] -> []
  | h :: t as l -> let least = fold_left min h t in least :: select_and_remove (remove_first least l)
(*= sound select_and_remove (downfrom N) *)

let rec selection_sort = function
  | [] -> []
  | h :: t ->
    let rec scan least others = function
      | [] -> least :: selection_sort others
      | x :: r -> if x < least then scan x (least :: others) r else scan least (x :: others) r
    in
    scan h [] t
(*= tight selection_sort (downfrom N) *)

let rec radix_sort bits l =
  if bits <= 0 then l
  else let zeros, ones = partition (fun x -> (x lsr (bits - 1)) land 1 = 0) l in radix_sort (bits - 1) (zeros @ ones)
(*= tight upto=48 radix_sort N (copies N 0) *)

let rec drop_while p = function h :: t when p h -> drop_while p t | l -> l
let rec distinct_runs = function [] -> [] | h :: t -> h :: distinct_runs (drop_while (fun x -> x = h) t)
(*= order distinct_runs (upto 1 N) *)

let rec word = function [] -> ([], []) | ' ' :: t -> ([], t) | c :: t -> let w, rest = word t in (c :: w, rest)
let rec words = function [] -> [] | text -> let w, rest = word text in w :: words rest
(*= order words (copies N ' ') *)

type 'a queue = Queue of 'a list * 'a list

let enqueue x (Queue (front, back)) = Queue (front, x :: back)
let rec dequeue = function
  | Queue ([], []) -> None
  | Queue ([], back) -> dequeue (Queue (rev back, []))
  | Queue (h :: front, back) -> Some (h, Queue (front, back))
(*= order dequeue (Queue ([], upto 1 N)) *)
(* A better analysis would reach `tight`. *)

let rec to_list q = match dequeue q with None -> [] | Some (x, q) -> x :: to_list q
let through_queue l = to_list (fold_left (fun q x -> enqueue x q) (Queue ([], [])) l)
(*= order through_queue (upto 1 N) *)

let rec round_robin turns q =
  if turns <= 0 then q else match dequeue q with None -> q | Some (x, q) -> round_robin (turns - 1) (enqueue x q)
(*= order round_robin N (Queue ([], upto 1 N)) *)

type command = Put of int | Pop of int

let rec pop_many k stack = match stack with _ :: t when k > 0 -> pop_many (k - 1) t | _ -> stack
let run_commands commands =
  fold_left (fun stack command -> match command with Put x -> x :: stack | Pop k -> pop_many k stack) [] commands
(*= order run_commands (copies N (Put 1) @ copies N (Pop N)) *)

let previous_smaller l =
  let rec go stack = function
    | [] -> []
    | x :: t ->
      let stack = drop_while (fun y -> y >= x) stack in
      (match stack with [] -> None | y :: _ -> Some y) :: go (x :: stack) t
  in
  go [] l
(*= order previous_smaller (downfrom N) *)

let rec insertions x = function [] -> [ [ x ] ] | h :: t as l -> (x :: l) :: map (fun r -> h :: r) (insertions x t)
let rec permutations = function
  | [] -> [ [] ]
  | h :: t -> fold_left (fun acc p -> insertions h p @ acc) [] (permutations t)
(*= tight insertions 0 (upto 1 N) *)
(*= sound upto=7 permutations (upto 1 N) *)
