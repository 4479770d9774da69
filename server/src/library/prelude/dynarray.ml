type 'a t = { mutable held_row : 'a Atmost_row.t; mutable held_count : int }

open struct
  let at a i = Atmost_row.row_get a.held_row i
  let check name a i = if i < 0 || i >= a.held_count then invalid_arg name

  (* The length may not change while a function runs on the elements. *)
  let walking name a walk =
    let n = a.held_count in
    let result = walk n (fun i -> if a.held_count <> n then invalid_arg name else at a i) in
    if a.held_count <> n then invalid_arg name else result

  external room : 'a t -> int = "effect"
end

let create () = { held_row = Atmost_row.empty_row; held_count = 0 }
let of_list xs = { held_row = Atmost_row.row_of_list (List.rev (List.rev xs)); held_count = List.length xs }
let of_array xs = of_list (Array.to_list xs)
let init n f = if n < 0 then invalid_arg "Dynarray.init" else of_array (Array.init n f)
let make n x = init n (fun _ -> x)
let length a = a.held_count
let is_empty a = a.held_count = 0
let get a i = check "Dynarray.get" a i; at a i
let set a i x = check "Dynarray.set" a i; a.held_row <- Atmost_row.row_set a.held_row i x
let get_last a = get a (a.held_count - 1)
let find_last a = if is_empty a then None else Some (get_last a)
let to_list a = Atmost_row.to_list a.held_row a.held_count
let to_array a = Array.of_list (to_list a)
let copy a = of_list (to_list a)

(* The option stands for the record that OCaml builds when the room changes. *)
let add_last a x =
  ignore (Some x);
  a.held_row <- Atmost_row.row_insert a.held_row a.held_count x;
  a.held_count <- a.held_count + 1
[@@atmost.note "amortised"]

let append_array a xs = Array.iter (fun x -> add_last a x) xs
let append_list a xs = List.iter (fun x -> add_last a x) xs
let append_seq a seq = Seq.iter (fun x -> add_last a x) seq
let append_iter a iter source : unit = iter (fun x -> add_last a x) source
let append a b = walking "Dynarray.append" b (fun n item -> for i = 0 to n - 1 do add_last a (item i) done)
let of_seq seq = let made = create () in append_seq made seq; made

let blit ~src ~src_pos ~dst ~dst_pos ~len =
  if len < 0 || src_pos < 0 || src_pos > length src - len || dst_pos < 0 || dst_pos > length dst then
    invalid_arg "Dynarray.blit";
  let row = src.held_row in
  for i = 0 to len - 1 do
    let x = Atmost_row.row_get row (src_pos + i) in
    if dst_pos + i < length dst then set dst (dst_pos + i) x else add_last dst x
  done

let remove_last a =
  if a.held_count > 0 then begin
    a.held_count <- a.held_count - 1;
    a.held_row <- Atmost_row.row_remove a.held_row a.held_count
  end

let pop_last_opt a = let last = find_last a in remove_last a; last
let pop_last a = match pop_last_opt a with Some x -> x | None -> raise Not_found

(* OCaml overwrites each slot that it frees, which the `add_last` that filled it has paid for. *)
let truncate a n =
  if n < 0 then invalid_arg "Dynarray.truncate"
  else if n < a.held_count then (a.held_row <- Atmost_row.row_sub a.held_row 0 n; a.held_count <- n)
[@@atmost.note "amortised"]

let clear a = truncate a 0
let reset a = a.held_row <- Atmost_row.empty_row; a.held_count <- 0

(* Iterators *)

let iteri (f : int -> 'a -> unit) a = walking "Dynarray.iteri" a (fun n item -> for i = 0 to n - 1 do f i (item i) done)
let iter f a = iteri (fun _ x -> f x) a
let mapi f a = walking "Dynarray.mapi" a (fun n item -> init n (fun i -> f i (item i)))
let map f a = mapi (fun _ x -> f x) a
let fold_left f start a = walking "Dynarray.fold_left" a (fun _ _ -> List.fold_left f start (to_list a))
let fold_right f a start = walking "Dynarray.fold_right" a (fun _ _ -> Array.fold_right f (to_array a) start)
let filter_map f a = walking "Dynarray.filter_map" a (fun _ _ -> of_list (List.filter_map f (to_list a)))
let filter p a = filter_map (fun x -> if p x then Some x else None) a

let find_mapi f a =
  walking "Dynarray.find_mapi" a (fun n item ->
      let rec from i = if i >= n then None else match f i (item i) with None -> from (i + 1) | found -> found in
      from 0)

let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt p a = find_mapi (fun _ x -> if p x then Some x else None) a
let find_index p a = find_mapi (fun i x -> if p x then Some i else None) a
let exists p a = Option.is_some (find_index p a)
let for_all p a = not (exists (fun x -> not (p x)) a)
let mem x a = exists (fun y -> compare y x = 0) a
let memq x a = exists (fun y -> y == x) a
let equal eq a b = length a = length b && List.equal eq (to_list a) (to_list b)
let compare cmp a b =
  if length a <> length b then compare (length a) (length b) else List.compare cmp (to_list a) (to_list b)

(* Sequences *)

let to_seq a = let n = length a in Seq.init n (fun i -> if length a <> n then invalid_arg "Dynarray.to_seq" else at a i)
let to_seq_rev a =
  let n = length a in
  Seq.init n (fun i -> if length a <> n then invalid_arg "Dynarray.to_seq_rev" else at a (n - 1 - i))
let to_seq_reentrant a = Seq.unfold (fun i -> if i < length a then Some (at a i, i + 1) else None) 0

let to_seq_rev_reentrant a =
  Seq.unfold (fun n -> let i = min n (length a) - 1 in if i >= 0 then Some (at a i, i) else None) (length a)

(* Room. To change it is to copy the elements. *)

let capacity a = room a
let set_capacity a n = truncate a n; for _ = 1 to n do () done
let fit_capacity a = set_capacity a (length a)
let ensure_capacity (a : 'a t) n = if n < 0 then invalid_arg "Dynarray.ensure_capacity" else for _ = 1 to n do () done
let ensure_extra_capacity a n = ensure_capacity a n [@@atmost.note "amortised"]
