(* `List` since OCaml 5.1, where these take no frame for each element. *)

include Atmost_earlier

let append xs ys = xs @ ys
let rec concat xss = match xss with [] -> [] | xs :: rest -> xs @ concat rest
let flatten xss = concat xss

let init n f =
  let rec build i made = if i >= n then made else build (i + 1) (f i :: made) in
  if n >= 0 then rev (build 0 []) else invalid_arg "List.init"

let[@tail_mod_cons] rec map f xs = match xs with [] -> [] | x :: rest -> let y = f x in y :: map f rest

let mapi f xs =
  let[@tail_mod_cons] rec visit i xs = match xs with [] -> [] | x :: rest -> let y = f i x in y :: visit (i + 1) rest in
  visit 0 xs

let[@tail_mod_cons] rec map2 f xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> let z = f x y in z :: map2 f xs ys
  | [], [] -> []
  | _ -> invalid_arg "List.map2"

let of_seq seq = rev (Seq.fold_left (fun made x -> x :: made) [] seq)
