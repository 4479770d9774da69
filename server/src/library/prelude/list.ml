type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

let length xs =
  let rec count seen xs = match xs with [] -> seen | _ :: rest -> count (seen + 1) rest in
  count 0 xs

let rec compare_lengths xs ys =
  match (xs, ys) with
  | _ :: xs, _ :: ys -> compare_lengths xs ys
  | _ :: _, [] -> 1
  | [], _ :: _ -> -1
  | [], [] -> 0

let rec compare_length_with xs n =
  match xs with
  | _ :: rest -> if n > 0 then compare_length_with rest (n - 1) else 1
  | [] -> if n > 0 then -1 else if n < 0 then 1 else 0

let is_empty xs = match xs with [] -> true | _ :: _ -> false
let cons x xs = x :: xs
let hd xs = match xs with x :: _ -> x | [] -> failwith "hd"
let tl xs = match xs with _ :: rest -> rest | [] -> failwith "tl"

let nth xs n =
  let rec skip xs n = match xs with x :: rest -> if n > 0 then skip rest (n - 1) else x | [] -> failwith "nth" in
  if n >= 0 then skip xs n else invalid_arg "List.nth"

let nth_opt xs n =
  let rec skip xs n = match xs with x :: rest -> if n > 0 then skip rest (n - 1) else Some x | [] -> None in
  if n >= 0 then skip xs n else invalid_arg "List.nth"

let rec rev_append xs ys = match xs with [] -> ys | x :: rest -> rev_append rest (x :: ys)
let rev xs = rev_append xs []

(* Not a tail call: before OCaml 5.1, a short list takes a frame for each element. *)
let init n f =
  let rec build i made = if i >= n then made else let all = build (i + 1) (f i :: made) in all in
  if n >= 0 then rev (build 0 []) else invalid_arg "List.init"

let append xs ys = xs @ ys
let rec concat xss = match xss with [] -> [] | xs :: rest -> xs @ concat rest
let flatten xss = concat xss

(* Iterators *)

let rec iter (f : 'a -> unit) xs =
  match xs with
  | [] -> ()
  | x :: rest -> f x; iter f rest

let iteri (f : int -> 'a -> unit) xs =
  let rec visit i xs = match xs with [] -> () | x :: rest -> f i x; visit (i + 1) rest in
  visit 0 xs

let rec map f xs =
  match xs with
  | [] -> []
  | x :: rest -> let y = f x in y :: map f rest

let mapi f xs =
  let rec visit i xs = match xs with [] -> [] | x :: rest -> let y = f i x in y :: visit (i + 1) rest in
  visit 0 xs

let rev_map f xs =
  let rec visit xs made = match xs with [] -> made | x :: rest -> visit rest (f x :: made) in
  visit xs []

let filter_map f xs =
  let rec visit xs kept =
    match xs with
    | [] -> kept
    | x :: rest -> (match f x with Some y -> visit rest (y :: kept) | None -> visit rest kept)
  in
  rev (visit xs [])

let concat_map f xs =
  let rec visit xs made = match xs with [] -> made | x :: rest -> visit rest (rev_append (f x) made) in
  rev (visit xs [])

let fold_left_map f init xs =
  let rec visit state xs made =
    match xs with
    | [] -> (state, made)
    | x :: rest -> let state, y = f state x in visit state rest (y :: made)
  in
  let state, made = visit init xs [] in
  (state, rev made)

let rec fold_left f init xs = match xs with [] -> init | x :: rest -> fold_left f (f init x) rest
let rec fold_right f xs init = match xs with [] -> init | x :: rest -> f x (fold_right f rest init)

(* Iterators on two lists *)

let rec iter2 (f : 'a -> 'b -> unit) xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> f x y; iter2 f xs ys
  | [], [] -> ()
  | _ -> invalid_arg "List.iter2"

let rec map2 f xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> let z = f x y in z :: map2 f xs ys
  | [], [] -> []
  | _ -> invalid_arg "List.map2"

let rev_map2 f xs ys =
  let rec visit xs ys made =
    match (xs, ys) with
    | x :: xs, y :: ys -> visit xs ys (f x y :: made)
    | [], [] -> made
    | _ -> invalid_arg "List.rev_map2"
  in
  visit xs ys []

let rec fold_left2 f init xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> fold_left2 f (f init x y) xs ys
  | [], [] -> init
  | _ -> invalid_arg "List.fold_left2"

let rec fold_right2 f xs ys init =
  match (xs, ys) with
  | x :: xs, y :: ys -> f x y (fold_right2 f xs ys init)
  | [], [] -> init
  | _ -> invalid_arg "List.fold_right2"

(* Scanning and searching *)

let rec for_all p xs = match xs with [] -> true | x :: rest -> p x && for_all p rest
let rec exists p xs = match xs with [] -> false | x :: rest -> p x || exists p rest

let rec for_all2 p xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> p x y && for_all2 p xs ys
  | [], [] -> true
  | _ -> invalid_arg "List.for_all2"

let rec exists2 p xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> p x y || exists2 p xs ys
  | [], [] -> false
  | _ -> invalid_arg "List.exists2"

let rec mem x xs = match xs with [] -> false | y :: rest -> compare y x = 0 || mem x rest
let rec memq x xs = match xs with [] -> false | y :: rest -> y == x || memq x rest
let rec find p xs = match xs with [] -> raise Not_found | x :: rest -> if p x then x else find p rest
let rec find_opt p xs = match xs with [] -> None | x :: rest -> if p x then Some x else find_opt p rest

let find_index p xs =
  let rec search i xs = match xs with [] -> None | x :: rest -> if p x then Some i else search (i + 1) rest in
  search 0 xs

let rec find_map f xs =
  match xs with
  | [] -> None
  | x :: rest -> (match f x with None -> find_map f rest | found -> found)

let find_mapi f xs =
  let rec search i xs =
    match xs with
    | [] -> None
    | x :: rest -> (match f i x with None -> search (i + 1) rest | found -> found)
  in
  search 0 xs

let filter p xs =
  let rec visit xs kept =
    match xs with [] -> kept | x :: rest -> if p x then visit rest (x :: kept) else visit rest kept
  in
  rev (visit xs [])

let find_all p xs = filter p xs

let filteri p xs =
  let rec visit i xs kept =
    match xs with
    | [] -> kept
    | x :: rest -> if p i x then visit (i + 1) rest (x :: kept) else visit (i + 1) rest kept
  in
  rev (visit 0 xs [])

(* Parts of a list *)

let take n xs =
  let rec visit n xs kept = match xs with x :: rest when n > 0 -> visit (n - 1) rest (x :: kept) | _ -> kept in
  if n >= 0 then rev (visit n xs []) else invalid_arg "List.take"

let drop n xs =
  let rec skip n xs = match xs with _ :: rest when n > 0 -> skip (n - 1) rest | _ -> xs in
  if n >= 0 then skip n xs else invalid_arg "List.drop"

let take_while p xs =
  let rec visit xs kept = match xs with x :: rest when p x -> visit rest (x :: kept) | _ -> kept in
  rev (visit xs [])

let rec drop_while p xs = match xs with x :: rest when p x -> drop_while p rest | _ -> xs

let partition p xs =
  let rec visit xs yes no =
    match xs with
    | [] -> (rev yes, rev no)
    | x :: rest -> if p x then visit rest (x :: yes) no else visit rest yes (x :: no)
  in
  visit xs [] []

let partition_map f xs =
  let rec visit xs lefts rights =
    match xs with
    | [] -> (rev lefts, rev rights)
    | x :: rest -> (
      match f x with
      | Either.Left y -> visit rest (y :: lefts) rights
      | Either.Right y -> visit rest lefts (y :: rights))
  in
  visit xs [] []

(* Lists of pairs *)

let rec assoc key pairs =
  match pairs with [] -> raise Not_found | (k, v) :: rest -> if compare k key = 0 then v else assoc key rest

let rec assoc_opt key pairs =
  match pairs with [] -> None | (k, v) :: rest -> if compare k key = 0 then Some v else assoc_opt key rest

let rec assq key pairs =
  match pairs with [] -> raise Not_found | (k, v) :: rest -> if k == key then v else assq key rest

let rec assq_opt key pairs =
  match pairs with [] -> None | (k, v) :: rest -> if k == key then Some v else assq_opt key rest

let rec mem_assoc key pairs =
  match pairs with [] -> false | (k, _) :: rest -> compare k key = 0 || mem_assoc key rest

let rec mem_assq key pairs = match pairs with [] -> false | (k, _) :: rest -> k == key || mem_assq key rest

let rec remove_assoc key pairs =
  match pairs with
  | [] -> []
  | pair :: rest -> if compare (fst pair) key = 0 then rest else pair :: remove_assoc key rest

let rec remove_assq key pairs =
  match pairs with [] -> [] | pair :: rest -> if fst pair == key then rest else pair :: remove_assq key rest

let rec split pairs =
  match pairs with
  | [] -> ([], [])
  | (x, y) :: rest -> let xs, ys = split rest in (x :: xs, y :: ys)

let rec combine xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> (x, y) :: combine xs ys
  | [], [] -> []
  | _ -> invalid_arg "List.combine"

(* Sorting *)

let rec merge cmp xs ys =
  match (xs, ys) with
  | x :: xs', y :: ys' -> if cmp x y > 0 then y :: merge cmp xs ys' else x :: merge cmp xs' ys
  | [], _ -> ys
  | _, [] -> xs

let stable_sort cmp xs =
  (* `ahead` goes twice as fast as `back`, so it ends when `back` is the second half. *)
  let rec halve front back ahead =
    match (back, ahead) with
    | x :: back, _ :: _ :: ahead -> halve (x :: front) back ahead
    | _ -> (rev front, back)
  in
  let rec join xs ys made =
    match (xs, ys) with
    | x :: xs', y :: ys' -> if cmp x y > 0 then join xs ys' (y :: made) else join xs' ys (x :: made)
    | [], _ -> rev_append made ys
    | _, [] -> rev_append made xs
  in
  let rec sort xs =
    match xs with
    | [] | [ _ ] -> xs
    | _ ->
      let front, back = halve [] xs xs in
      let front = sort front in
      join front (sort back) []
  in
  sort xs

let sort cmp xs = stable_sort cmp xs
let fast_sort cmp xs = stable_sort cmp xs

let sort_uniq cmp xs =
  let rec distinct last xs kept =
    match xs with
    | [] -> kept
    | x :: rest -> if cmp last x = 0 then distinct last rest kept else distinct x rest (x :: kept)
  in
  match stable_sort cmp xs with [] -> [] | first :: rest -> first :: rev (distinct first rest [])

(* Sequences *)

let rec to_seq (xs : 'a list) : 'a Seq.t =
 fun () -> match xs with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)

(* As in `init`, each element takes a frame. *)
let of_seq seq =
  let rec read (seq : 'a Seq.t) made =
    match seq () with Seq.Cons (x, rest) -> let all = read rest (x :: made) in all | Seq.Nil -> made
  in
  rev (read seq [])

(* Comparison comes last, since it hides the `compare` that is used above. *)

let rec equal (eq : 'a -> 'a -> bool) xs ys =
  match (xs, ys) with x :: xs, y :: ys -> eq x y && equal eq xs ys | [], [] -> true | _ -> false

let rec compare (cmp : 'a -> 'a -> int) xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> let order = cmp x y in if order = 0 then compare cmp xs ys else order
  | _ :: _, [] -> 1
  | [], _ :: _ -> -1
  | [], [] -> 0
