module type OrderedType = sig
  type t

  val compare : t -> t -> int
end

module type S = sig
  type key
  type +'a t
  val empty : 'a t
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val to_list : 'a t -> (key * 'a) list
  val of_list : (key * 'a) list -> 'a t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (Ord : OrderedType) = struct
  type key = Ord.t
  type 'a t = { cardinal : int; sorted_bindings : (key * 'a) Atmost_row.t }

  open struct
    let of_sorted_list pairs = { cardinal = List.length pairs; sorted_bindings = Atmost_row.row_of_list pairs }
    let listed m = Atmost_row.to_list m.sorted_bindings m.cardinal
  end

  let empty = { cardinal = 0; sorted_bindings = Atmost_row.empty_row }
  let singleton key value = { cardinal = 1; sorted_bindings = Atmost_row.row_of_list [ (key, value) ] }
  let is_empty m = m.cardinal <= 0
  let mem key m = Atmost_row.position (fun (k, _) -> Ord.compare key k) m.sorted_bindings m.cardinal >= 0

  let find key m =
    let i = Atmost_row.position (fun (k, _) -> Ord.compare key k) m.sorted_bindings m.cardinal in
    if i < 0 then raise Not_found else snd (Atmost_row.row_get m.sorted_bindings i)

  let find_opt key m =
    let i = Atmost_row.position (fun (k, _) -> Ord.compare key k) m.sorted_bindings m.cardinal in
    if i < 0 then None else Some (snd (Atmost_row.row_get m.sorted_bindings i))

  let add key value m =
    let found, i = Atmost_row.place (fun (k, _) -> Ord.compare key k) m.sorted_bindings m.cardinal in
    if found then { cardinal = m.cardinal; sorted_bindings = Atmost_row.row_set m.sorted_bindings i (key, value) }
    else { cardinal = m.cardinal + 1; sorted_bindings = Atmost_row.row_insert m.sorted_bindings i (key, value) }

  let remove key m =
    let found, i = Atmost_row.place (fun (k, _) -> Ord.compare key k) m.sorted_bindings m.cardinal in
    if found && m.cardinal > 0 then
      { cardinal = m.cardinal - 1; sorted_bindings = Atmost_row.row_remove m.sorted_bindings i }
    else m

  let update key f m =
    match Atmost_row.at_leaves m.cardinal (fun () -> f (find_opt key m)) with
    | Some value -> add key value m
    | None -> remove key m

  let add_to_list key x m = add key (x :: (match find_opt key m with Some xs -> xs | None -> [])) m
  let min_binding_opt m = Atmost_row.extreme (-1) m.sorted_bindings m.cardinal
  let max_binding_opt m = Atmost_row.extreme 1 m.sorted_bindings m.cardinal
  let min_binding m = match min_binding_opt m with Some pair -> pair | None -> raise Not_found
  let max_binding m = match max_binding_opt m with Some pair -> pair | None -> raise Not_found
  let choose_opt m = min_binding_opt m
  let choose m = min_binding m
  let bindings m = Atmost_row.at_leaves m.cardinal (fun () -> listed m)
  let to_list m = bindings m

  (* Of equal keys, `sort_uniq` keeps the first, and the last must win. OCaml adds the pairs one by one, which may
     take twice the comparisons of a sort. *)
  let of_list pairs =
    let order (k, _) (l, _) = ignore (Ord.compare k l); Ord.compare k l in
    of_sorted_list (List.sort_uniq order (List.rev pairs))

  let fold f m init = Atmost_row.fold (fun (key, value) state -> f key value state) m.sorted_bindings m.cardinal init
  let iter f m = Atmost_row.fold (fun (key, value) () -> f key value) m.sorted_bindings m.cardinal ()

  (* OCaml's maps do not store their size, and count it. *)
  let cardinal m = Atmost_row.fold (fun _ seen -> seen + 1) m.sorted_bindings m.cardinal 0
  let exists p m = Atmost_row.exists (fun (key, value) -> p key value) m.sorted_bindings m.cardinal
  let for_all p m = not (exists (fun key value -> not (p key value)) m)
  let mapi f m = of_sorted_list (List.rev (fold (fun key value made -> (key, f key value) :: made) m []))
  let map f m = mapi (fun _ value -> f value) m

  let filter p m =
    let holds (key, value) = p key value in
    Atmost_row.at_leaves m.cardinal (fun () -> of_sorted_list (List.filter holds (listed m)))

  let filter_map f m =
    let chosen (key, value) = match f key value with Some value -> Some (key, value) | None -> None in
    Atmost_row.at_leaves m.cardinal (fun () -> of_sorted_list (List.filter_map chosen (listed m)))

  let partition p m =
    let holds (key, value) = p key value in
    let yes, no = Atmost_row.at_leaves m.cardinal (fun () -> List.partition holds (listed m)) in
    (of_sorted_list yes, of_sorted_list no)

  let merge f a b =
    let bound key chosen = match chosen with Some value -> Some (key, value) | None -> None in
    let choose left right =
      match (left, right) with
      | Some (key, x), Some (_, y) -> bound key (f key (Some x) (Some y))
      | Some (key, x), None -> bound key (f key (Some x) None)
      | None, Some (key, y) -> bound key (f key None (Some y))
      | None, None -> None
    in
    let order (k, _) (l, _) = Ord.compare k l in
    let merge () = of_sorted_list (Atmost_row.merge order choose (listed a) (listed b)) in
    Atmost_row.at_leaves (a.cardinal + b.cardinal) merge

  let union f a b =
    merge (fun key x y -> match (x, y) with Some x, Some y -> f key x y | None, _ -> y | _, None -> x) a b

  let equal eq a b = List.equal (fun (k, x) (l, y) -> Ord.compare k l = 0 && eq x y) (listed a) (listed b)

  let compare cmp a b =
    let order (k, x) (l, y) = let side = Ord.compare k l in if side = 0 then cmp x y else side in
    List.compare order (listed a) (listed b)

  let to_seq (m : 'a t) : (key * 'a) Seq.t = Atmost_row.to_seq m.sorted_bindings m.cardinal
  let add_seq seq m = Seq.fold_left (fun m (key, value) -> add key value m) m seq
  let of_seq seq = add_seq seq empty
  let to_rev_seq (m : 'a t) : (key * 'a) Seq.t = Atmost_row.to_rev_seq m.sorted_bindings m.cardinal

  let to_seq_from key (m : 'a t) : (key * 'a) Seq.t =
    Atmost_row.to_seq_from (fun (k, _) -> Ord.compare k key >= 0) m.sorted_bindings m.cardinal

  let find_first_opt p m = Atmost_row.first_such (fun (key, _) -> p key) m.sorted_bindings m.cardinal
  let find_last_opt p m = Atmost_row.last_such (fun (key, _) -> p key) m.sorted_bindings m.cardinal
  let find_first p m = match find_first_opt p m with Some pair -> pair | None -> raise Not_found
  let find_last p m = match find_last_opt p m with Some pair -> pair | None -> raise Not_found

  let split key m =
    let part start stop =
      { cardinal = stop - start; sorted_bindings = Atmost_row.row_sub m.sorted_bindings start stop } in
    let i = Atmost_row.boundary (fun (k, _) -> Ord.compare k key >= 0) m.sorted_bindings m.cardinal in
    match find_opt key m with
    | Some value when i < m.cardinal -> (part 0 i, Some value, part (i + 1) m.cardinal)
    | _ -> (part 0 i, None, part i m.cardinal)
end
