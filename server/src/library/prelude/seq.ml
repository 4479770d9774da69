type 'a node = Nil | Cons of 'a * (unit -> 'a node)
type 'a t = unit -> 'a node

(* Making sequences *)

let empty : 'a t = fun () -> Nil
let return (x : 'a) : 'a t = fun () -> Cons (x, empty)
let cons (x : 'a) (rest : 'a t) : 'a t = fun () -> Cons (x, rest)

let init n (f : int -> 'a) : 'a t =
  let rec from i () = if i >= n then Nil else Cons (f i, from (i + 1)) in
  if n >= 0 then from 0 else invalid_arg "Seq.init"

let rec unfold (f : 'b -> ('a * 'b) option) (state : 'b) : 'a t =
 fun () -> match f state with Some (x, next) -> Cons (x, unfold f next) | None -> Nil

let rec repeat (x : 'a) : 'a t = fun () -> Cons (x, repeat x)
let rec forever (f : unit -> 'a) : 'a t = fun () -> Cons (f (), forever f)
let rec ints (n : int) : int t = fun () -> Cons (n, ints (n + 1))

let iterate (f : 'a -> 'a) (x : 'a) : 'a t =
  let rec after x () = let y = f x in Cons (y, after y) in
  cons x (after x)

(* Transforming them, which does no work until the result is read *)

let rec map (f : 'a -> 'b) (seq : 'a t) : 'b t =
 fun () -> match seq () with Cons (x, rest) -> Cons (f x, map f rest) | Nil -> Nil

let mapi (f : int -> 'a -> 'b) (seq : 'a t) : 'b t =
  let rec from i seq () = match seq () with Cons (x, rest) -> Cons (f i x, from (i + 1) rest) | Nil -> Nil in
  from 0 seq

let rec filter (p : 'a -> bool) (seq : 'a t) : 'a t =
 fun () -> match seq () with Cons (x, rest) -> if p x then Cons (x, filter p rest) else filter p rest () | Nil -> Nil

let rec filter_map (f : 'a -> 'b option) (seq : 'a t) : 'b t =
 fun () ->
  match seq () with
  | Cons (x, rest) -> (match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())
  | Nil -> Nil

let take n (seq : 'a t) : 'a t =
  let rec first n seq () =
    if n <= 0 then Nil else match seq () with Cons (x, rest) -> Cons (x, first (n - 1) rest) | Nil -> Nil
  in
  if n >= 0 then first n seq else invalid_arg "Seq.take"

let drop n (seq : 'a t) : 'a t =
  let rec skip n seq () =
    match seq () with Cons (_, rest) when n > 0 -> skip (n - 1) rest () | node -> node
  in
  if n >= 0 then skip n seq else invalid_arg "Seq.drop"

let rec take_while (p : 'a -> bool) (seq : 'a t) : 'a t =
 fun () -> match seq () with Cons (x, rest) when p x -> Cons (x, take_while p rest) | _ -> Nil

let rec drop_while (p : 'a -> bool) (seq : 'a t) : 'a t =
 fun () -> match seq () with Cons (x, rest) when p x -> drop_while p rest () | node -> node

let rec append (front : 'a t) (back : 'a t) : 'a t =
 fun () -> match front () with Cons (x, rest) -> Cons (x, append rest back) | Nil -> back ()

let rec flat_map (f : 'a -> 'b t) (seq : 'a t) : 'b t =
 fun () -> match seq () with Cons (x, rest) -> append (f x) (flat_map f rest) () | Nil -> Nil

let concat_map (f : 'a -> 'b t) (seq : 'a t) : 'b t = flat_map f seq
let concat (seqs : 'a t t) : 'a t = flat_map (fun seq -> seq) seqs

let rec map2 (f : 'a -> 'b -> 'c) (left : 'a t) (right : 'b t) : 'c t =
 fun () ->
  match left () with
  | Cons (x, left) -> (match right () with Cons (y, right) -> Cons (f x y, map2 f left right) | Nil -> Nil)
  | Nil -> Nil

let zip (left : 'a t) (right : 'b t) : ('a * 'b) t = map2 (fun x y -> (x, y)) left right

(* Reading them *)

let is_empty (seq : 'a t) = match seq () with Cons _ -> false | Nil -> true
let uncons (seq : 'a t) : ('a * 'a t) option = match seq () with Cons (x, rest) -> Some (x, rest) | Nil -> None
let rec fold_left f init (seq : 'a t) = match seq () with Cons (x, rest) -> fold_left f (f init x) rest | Nil -> init
let length (seq : 'a t) = fold_left (fun seen _ -> seen + 1) 0 seq
let rec iter (f : 'a -> unit) (seq : 'a t) = match seq () with Cons (x, rest) -> f x; iter f rest | Nil -> ()
let iteri (f : int -> 'a -> unit) (seq : 'a t) = ignore (fold_left (fun i x -> f i x; i + 1) 0 seq)
let rec for_all p (seq : 'a t) = match seq () with Cons (x, rest) -> p x && for_all p rest | Nil -> true
let rec exists p (seq : 'a t) = match seq () with Cons (x, rest) -> p x || exists p rest | Nil -> false
let rec find p (seq : 'a t) = match seq () with Cons (x, rest) -> if p x then Some x else find p rest | Nil -> None

let rec find_map f (seq : 'a t) =
  match seq () with
  | Cons (x, rest) -> (match f x with None -> find_map f rest | found -> found)
  | Nil -> None

let fold_lefti f init (seq : 'a t) =
  let rec visit i state (seq : 'a t) =
    match seq () with Cons (x, rest) -> visit (i + 1) (f state i x) rest | Nil -> state in
  visit 0 init seq

let find_mapi f (seq : 'a t) = find_map (fun found -> found) (mapi f seq)
let find_index p (seq : 'a t) = find_mapi (fun i x -> if p x then Some i else None) seq
let iter2 (f : 'a -> 'b -> unit) (left : 'a t) (right : 'b t) = iter (fun () -> ()) (map2 f left right)
let fold_left2 f init (left : 'a t) (right : 'b t) = fold_left (fun state (x, y) -> f state x y) init (zip left right)
let for_all2 p (left : 'a t) (right : 'b t) = for_all (fun holds -> holds) (map2 p left right)
let exists2 p (left : 'a t) (right : 'b t) = exists (fun holds -> holds) (map2 p left right)

let rec compare cmp (left : 'a t) (right : 'b t) =
  match (left (), right ()) with
  | Cons (x, left), Cons (y, right) -> let order = cmp x y in if order = 0 then compare cmp left right else order
  | Cons _, Nil -> 1
  | Nil, Cons _ -> -1
  | Nil, Nil -> 0

let equal eq (left : 'a t) (right : 'b t) = compare (fun x y -> if eq x y then 0 else 1) left right = 0

(* More ways to make one from others *)

let cycle (seq : 'a t) : 'a t =
  let rec again () = append seq again () in
  fun () -> match seq () with Cons (x, rest) -> Cons (x, append rest again) | Nil -> Nil

let scan f init (seq : 'a t) : 'b t =
  let rec after state (seq : 'a t) () =
    match seq () with Cons (x, rest) -> let next = f state x in Cons (next, after next rest) | Nil -> Nil
  in
  cons init (after init seq)

let rec group eq (seq : 'a t) : 'a t t =
 fun () ->
  match seq () with
  | Cons (x, rest) -> Cons (cons x (take_while (eq x) rest), group eq (drop_while (eq x) rest))
  | Nil -> Nil

let rec interleave (left : 'a t) (right : 'a t) : 'a t =
 fun () -> match left () with Cons (x, rest) -> Cons (x, interleave right rest) | Nil -> right ()

let sorted_merge cmp (left : 'a t) (right : 'a t) : 'a t =
  let rec step one other =
    match (one, other) with
    | Cons (x, xs), Cons (y, ys) ->
      if cmp x y > 0 then Cons (y, fun () -> step one (ys ())) else Cons (x, fun () -> step (xs ()) other)
    | Nil, _ -> other
    | _, Nil -> one
  in
  fun () -> step (left ()) (right ())

let unzip (seq : ('a * 'b) t) : 'a t * 'b t = (map fst seq, map snd seq)
let split (seq : ('a * 'b) t) : 'a t * 'b t = unzip seq
let partition p (seq : 'a t) : 'a t * 'a t = (filter p seq, filter (fun x -> not (p x)) seq)

let partition_map f (seq : 'a t) : 'b t * 'c t =
  (filter_map (fun x -> Either.find_left (f x)) seq, filter_map (fun x -> Either.find_right (f x)) seq)

let rec transpose (rows : 'a t t) : 'a t t =
 fun () ->
  let heads, tails = unzip (filter_map uncons rows) in
  if is_empty heads then Nil else Cons (heads, transpose tails)

(* Fair to endless sequences. The order of the pairs is not specified. *)
let rec map_product f (left : 'a t) (right : 'b t) : 'c t =
 fun () ->
  match left () with
  | Cons (x, rest) -> if is_empty right then Nil else interleave (map (f x) right) (map_product f rest right) ()
  | Nil -> Nil

let product (left : 'a t) (right : 'b t) : ('a * 'b) t = map_product (fun x y -> (x, y)) left right

(* With state *)

exception Forced_twice

let rec memoize (seq : 'a t) : 'a t =
  let node = lazy (match seq () with Cons (x, rest) -> Cons (x, memoize rest) | Nil -> Nil) in
  fun () -> Lazy.force node

let rec once (seq : 'a t) : 'a t =
  let is_read = ref false in
  fun () ->
    if !is_read then raise Forced_twice;
    is_read := true;
    match seq () with Cons (x, rest) -> Cons (x, once rest) | Nil -> Nil

let rec of_dispenser next : 'a t = fun () -> match next () with Some x -> Cons (x, of_dispenser next) | None -> Nil

let to_dispenser (seq : 'a t) =
  let unread = ref seq in
  fun () -> match !unread () with Cons (x, rest) -> unread := rest; Some x | Nil -> None
