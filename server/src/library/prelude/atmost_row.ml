(* Immutable rows of values, read and changed by position. `Map`, `Set` and `Queue` keep their elements in
   one, and its length beside it, so that all their costs are in terms of that one number. *)

type +'a t

external empty_row : 'a t = "native"
external row_of_list : 'a list -> 'a t = "native"
external row_get : 'a t -> int -> 'a = "native"
external row_set : 'a t -> int -> 'a -> 'a t = "native"
external row_insert : 'a t -> int -> 'a -> 'a t = "native"
external row_remove : 'a t -> int -> 'a t = "native"

(* The elements from one position up to another. *)
external row_sub : 'a t -> int -> int -> 'a t = "native"
external row_append : 'a t -> 'a t -> 'a t = "native"

(* The position of the element for which `order` is 0, or -1. OCaml's trees may be almost twice as deep as a search
   by halves goes, so each level pays for two comparisons. *)
let position order row n =
  let rec search start n =
    if n <= 0 then -1
    else
      let half = n / 2 in
      let x = row_get row (start + half) in
      let side = ignore (order x); order x in
      if side = 0 then start + half
      else if side < 0 then search start half
      else search (start + half + 1) (n - half - 1)
  in
  search 0 n

(* Whether that element is there, and where it belongs. Like the update of a tree, this takes a frame and an
   allocation for each level. *)
let place order row n =
  let rec search start n =
    if n <= 0 then (false, start)
    else
      let half = n / 2 in
      let x = row_get row (start + half) in
      let side = ignore (order x); order x in
      if side = 0 then (true, start + half)
      else
        let found, i = if side < 0 then search start half else search (start + half + 1) (n - half - 1) in
        (found, i)
  in
  search 0 n

(* The first or the last element, at the cost of a walk down a tree. *)
let extreme side row n =
  ignore (position (fun _ -> side) row n);
  if n <= 0 then None else Some (row_get row (if side < 0 then 0 else n - 1))

(* Does the work under a frame for each level of a tree of `n` elements. A walk of OCaml's trees is that deep when
   it calls a function, so the stack that the function takes comes on top. *)
let rec at_leaves n work = if n <= 0 then work () else let result = at_leaves (n / 2) work in result

(* The first position from which `holds` is true of all the elements. *)
let boundary holds row n = max 0 (min n (snd (place (fun x -> if holds x then -1 else 1) row n)))

let first_such holds row n = let i = boundary holds row n in if i < n then Some (row_get row i) else None
let last_such holds row n =
  let i = boundary (fun x -> not (holds x)) row n in if i > 0 then Some (row_get row (i - 1)) else None

let fold f row n init =
  let rec visit i state = if i >= n then state else visit (i + 1) (f (row_get row i) state) in
  at_leaves n (fun () -> visit 0 init)

let exists p row n =
  let rec from i = i < n && (p (row_get row i) || from (i + 1)) in
  at_leaves n (fun () -> from 0)

let to_list row n =
  let rec gather n made = if n <= 0 then made else gather (n - 1) (row_get row (n - 1) :: made) in
  gather n []

(* OCaml finds the first element at once, and records the way down to it. *)
let to_seq row n = ignore (place (fun _ -> -1) row n); Seq.init n (fun i -> row_get row i)

let to_rev_seq row n = ignore (place (fun _ -> 1) row n); Seq.init n (fun i -> row_get row (n - 1 - i))
let to_seq_from holds row n =
  let start = boundary holds row n in Seq.init (n - start) (fun i -> row_get row (start + i))

(* Walks two sorted lists, and keeps what `choose` makes of each element or pair of equal ones. OCaml splits
   one tree at each node of the other, so each step pays for three comparisons. *)
let merge order choose xs ys =
  let keep chosen made = match chosen with Some z -> z :: made | None -> made in
  let rec visit xs ys made =
    match (xs, ys) with
    | [], [] -> made
    | x :: xs', [] -> visit xs' ys (keep (choose (Some x) None) made)
    | [], y :: ys' -> visit xs ys' (keep (choose None (Some y)) made)
    | x :: xs', y :: ys' ->
      let side = ignore (order x y); ignore (order x y); order x y in
      if side < 0 then visit xs' ys (keep (choose (Some x) None) made)
      else if side > 0 then visit xs ys' (keep (choose None (Some y)) made)
      else visit xs' ys' (keep (choose (Some x) (Some y)) made)
  in
  List.rev (visit xs ys [])
