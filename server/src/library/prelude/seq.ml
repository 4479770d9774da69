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
