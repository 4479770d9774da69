module type OrderedType = sig
  type t

  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t
  val empty : t
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val iter : (elt -> unit) -> t -> unit
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val map : (elt -> elt) -> t -> t
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val split : elt -> t -> t * bool * t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val subset : t -> t -> bool
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val to_list : t -> elt list
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

module Make (Ord : OrderedType) = struct
  type elt = Ord.t
  type t = { cardinal : int; sorted_elements : elt Atmost_row.t }

  open struct
    let of_sorted_list xs = { cardinal = List.length xs; sorted_elements = Atmost_row.row_of_list xs }
    let listed s = Atmost_row.to_list s.sorted_elements s.cardinal

    let merged choose a b =
      let merge () = of_sorted_list (Atmost_row.merge Ord.compare choose (listed a) (listed b)) in
      Atmost_row.at_leaves (a.cardinal + b.cardinal) merge

    (* OCaml joins the images of subtrees, which may take twice the comparisons of a sort. *)
    let of_images xs = of_sorted_list (List.sort_uniq (fun x y -> ignore (Ord.compare x y); Ord.compare x y) xs)
  end

  let empty = { cardinal = 0; sorted_elements = Atmost_row.empty_row }
  let singleton x = { cardinal = 1; sorted_elements = Atmost_row.row_of_list [ x ] }
  let is_empty s = s.cardinal <= 0
  let mem x s = Atmost_row.position (fun y -> Ord.compare x y) s.sorted_elements s.cardinal >= 0

  let find_opt x s =
    let i = Atmost_row.position (fun y -> Ord.compare x y) s.sorted_elements s.cardinal in
    if i < 0 then None else Some (Atmost_row.row_get s.sorted_elements i)

  let find x s = match find_opt x s with Some y -> y | None -> raise Not_found

  let add x s =
    let found, i = Atmost_row.place (fun y -> Ord.compare x y) s.sorted_elements s.cardinal in
    if found then s
    else { cardinal = s.cardinal + 1; sorted_elements = Atmost_row.row_insert s.sorted_elements i x }

  let remove x s =
    let found, i = Atmost_row.place (fun y -> Ord.compare x y) s.sorted_elements s.cardinal in
    if found && s.cardinal > 0 then
      { cardinal = s.cardinal - 1; sorted_elements = Atmost_row.row_remove s.sorted_elements i }
    else s

  let min_elt_opt s = Atmost_row.extreme (-1) s.sorted_elements s.cardinal
  let max_elt_opt s = Atmost_row.extreme 1 s.sorted_elements s.cardinal
  let min_elt s = match min_elt_opt s with Some x -> x | None -> raise Not_found
  let max_elt s = match max_elt_opt s with Some x -> x | None -> raise Not_found
  let choose_opt s = min_elt_opt s
  let choose s = min_elt s
  let elements s = Atmost_row.at_leaves s.cardinal (fun () -> listed s)
  let to_list s = elements s
  let of_list xs = of_sorted_list (List.sort_uniq Ord.compare xs)
  let fold f s init = Atmost_row.fold f s.sorted_elements s.cardinal init
  let iter f s = fold (fun x () -> f x) s ()

  (* OCaml's sets do not store their size, and count it. *)
  let cardinal s = fold (fun _ seen -> seen + 1) s 0
  let exists p s = Atmost_row.exists p s.sorted_elements s.cardinal
  let for_all p s = not (exists (fun x -> not (p x)) s)
  let filter p s = Atmost_row.at_leaves s.cardinal (fun () -> of_sorted_list (List.filter p (listed s)))
  let map f s = of_images (List.map f (listed s))
  let filter_map f s = of_images (Atmost_row.at_leaves s.cardinal (fun () -> List.filter_map f (listed s)))

  let partition p s =
    let yes, no = Atmost_row.at_leaves s.cardinal (fun () -> List.partition p (listed s)) in
    (of_sorted_list yes, of_sorted_list no)

  let union a b = merged (fun x y -> match x with Some _ -> x | None -> y) a b
  let inter a b = merged (fun x y -> match y with Some _ -> x | None -> None) a b
  let diff a b = merged (fun x y -> match y with Some _ -> None | None -> x) a b
  let disjoint a b = is_empty (inter a b)

  (* Unlike `mem`, OCaml's may build a node at each level that it looks at. *)
  let subset a b = for_all (fun x -> fst (Atmost_row.place (fun y -> Ord.compare x y) b.sorted_elements b.cardinal)) a

  let compare a b = List.compare Ord.compare (listed a) (listed b)
  let equal a b = compare a b = 0
  let to_seq s : elt Seq.t = Atmost_row.to_seq s.sorted_elements s.cardinal
  let add_seq seq s = Seq.fold_left (fun s x -> add x s) s seq
  let of_seq seq = add_seq seq empty
  let to_rev_seq s : elt Seq.t = Atmost_row.to_rev_seq s.sorted_elements s.cardinal
  let to_seq_from x s : elt Seq.t = Atmost_row.to_seq_from (fun y -> Ord.compare y x >= 0) s.sorted_elements s.cardinal
  let find_first_opt p s = Atmost_row.first_such p s.sorted_elements s.cardinal
  let find_last_opt p s = Atmost_row.last_such p s.sorted_elements s.cardinal
  let find_first p s = match find_first_opt p s with Some x -> x | None -> raise Not_found
  let find_last p s = match find_last_opt p s with Some x -> x | None -> raise Not_found

  let split x s =
    let part start stop =
      { cardinal = stop - start; sorted_elements = Atmost_row.row_sub s.sorted_elements start stop } in
    let i = Atmost_row.boundary (fun y -> Ord.compare y x >= 0) s.sorted_elements s.cardinal in
    if mem x s && i < s.cardinal then (part 0 i, true, part (i + 1) s.cardinal) else (part 0 i, false, part i s.cardinal)
end
