type ('a, 'b) t

external hash : 'a -> int = "native"

open struct
  external table_create : unit -> ('a, 'b) t = "native"
  external table_clear : ('a, 'b) t -> unit = "native"
  external table_length : ('a, 'b) t -> int = "native"
  external table_add : ('a, 'b) t -> 'a -> 'b -> unit = "native"
  external table_remove : ('a, 'b) t -> 'a -> unit = "native"
  external table_find : ('a, 'b) t -> 'a -> 'b option = "native"
  external table_find_all : ('a, 'b) t -> 'a -> 'b list = "native"

  (* Of the bindings of one key, the latest comes first. *)
  external table_bindings : ('a, 'b) t -> ('a * 'b) list = "native"
end

(* A native builds nothing that counts, so each `ignore` stands for a block of OCaml's: a table, or a binding. *)

let create ?(random = false) (size : int) : ('a, 'b) t = ignore (random, size); table_create ()
let clear table = table_clear table
let reset table = table_clear table
let length table = table_length table
let add table key value = ignore (key, value); table_add table key value [@@atmost.note "amortised"]
let remove table key = table_remove table key [@@atmost.note "expected"]

let replace table key value = ignore (key, value); table_remove table key; table_add table key value
[@@atmost.note "expected"]

let find_opt table key = match table_find table key with Some value -> Some value | None -> None
[@@atmost.note "expected"]

let find table key = match table_find table key with Some value -> value | None -> raise Not_found
[@@atmost.note "expected"]

let mem table key = match table_find table key with Some _ -> true | None -> false [@@atmost.note "expected"]
let find_all table key = List.map (fun value -> value) (table_find_all table key)
let iter f table = List.iter (fun (key, value) -> f key value) (table_bindings table)
let fold f table init = List.fold_left (fun state (key, value) -> f key value state) init (table_bindings table)

let copy table =
  let made = table_create () in
  List.iter (fun (key, value) -> table_add made key value) (List.rev (table_bindings table));
  made

let filter_map_inplace f table =
  let chosen (key, value) = match f key value with Some value -> Some (key, value) | None -> None in
  let kept = List.filter_map chosen (table_bindings table) in
  table_clear table;
  List.iter (fun (key, value) -> table_add table key value) (List.rev kept)

let to_seq (table : ('a, 'b) t) : ('a * 'b) Seq.t = List.to_seq (table_bindings table) [@@atmost.note "expected"]
let to_seq_keys (table : ('a, 'b) t) : 'a Seq.t = Seq.map (fun (key, _) -> key) (to_seq table)
let to_seq_values (table : ('a, 'b) t) : 'b Seq.t = Seq.map (fun (_, value) -> value) (to_seq table)
let add_seq table seq = Seq.iter (fun (key, value) -> add table key value) seq
let replace_seq table seq = Seq.iter (fun (key, value) -> replace table key value) seq

let of_seq seq =
  let made = create 0 in
  replace_seq made seq;
  made

let seeded_hash (seed : int) x = hash (seed, x)
let hash_param (_ : int) (_ : int) x = hash x
let seeded_hash_param (_ : int) (_ : int) seed x = seeded_hash seed x
let rebuild ?(random = false) table = copy table

external randomize : unit -> unit = "effect"
external is_randomized : unit -> bool = "effect"

type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

open struct
  external table_statistics : ('a, 'b) t -> statistics = "effect"
end

let stats table = ignore (List.rev (table_bindings table)); table_statistics table

module type HashedType = sig
  type t

  val equal : t -> t -> bool
  val hash : t -> int
end

module type SeededHashedType = sig
  type t

  val equal : t -> t -> bool
  val seeded_hash : int -> t -> int
end

module type S = sig
  type key
  type 'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end

module Make (H : HashedType) = struct
  type key = H.t

  (* Each hash has three slots, for keys that differ. That is more than a lookup in OCaml's is expected to compare. *)
  type nonrec 'a t = { hashed_slots : (int, key * 'a) t }

  open struct
    external crowded : unit -> int = "native"

    (* The slot of the key, or else one that is free. *)
    let slot_of table key =
      let first = 3 * H.hash key in
      let has slot =
        match table_find table.hashed_slots slot with Some (other, _) -> H.equal other key | None -> false in
      let is_free slot = match table_find table.hashed_slots slot with Some _ -> false | None -> true in
      if has first then first
      else if has (first + 1) then first + 1
      else if has (first + 2) then first + 2
      else if is_free first then first
      else if is_free (first + 1) then first + 1
      else if is_free (first + 2) then first + 2
      else crowded ()

    (* As OCaml's table grows, it hashes its keys again. *)
    let slot_for table key = ignore (H.hash key); ignore (H.hash key); slot_of table key
  end

  let create size : 'a t = { hashed_slots = create size }
  let clear table = clear table.hashed_slots
  let reset table = reset table.hashed_slots
  let copy table = { hashed_slots = copy table.hashed_slots }
  let length table = length table.hashed_slots
  let stats table = stats table.hashed_slots
  let add table key value = add table.hashed_slots (slot_for table key) (key, value)
  let replace table key value = replace table.hashed_slots (slot_for table key) (key, value)
  let remove table key = remove table.hashed_slots (slot_of table key)
  let mem table key = mem table.hashed_slots (slot_of table key)
  let find table key = snd (find table.hashed_slots (slot_of table key))
  let find_opt table key =
    match find_opt table.hashed_slots (slot_of table key) with Some (_, value) -> Some value | None -> None

  let find_all table key =
    List.map (fun (other, value) -> ignore (H.equal other key); value) (find_all table.hashed_slots (slot_of table key))

  let iter f table = iter (fun _ (key, value) -> f key value) table.hashed_slots
  let fold f table init = fold (fun _ (key, value) state -> f key value state) table.hashed_slots init

  let filter_map_inplace f table =
    filter_map_inplace (fun _ (key, value) -> match f key value with Some kept -> Some (key, kept) | None -> None)
      table.hashed_slots

  let to_seq table = to_seq_values table.hashed_slots
  let to_seq_keys table = Seq.map fst (to_seq table)
  let to_seq_values table = Seq.map snd (to_seq table)
  let add_seq table seq = Seq.iter (fun (key, value) -> add table key value) seq
  let replace_seq table seq = Seq.iter (fun (key, value) -> replace table key value) seq
  let of_seq seq = let made = create 0 in replace_seq made seq; made
end

module MakeSeeded (H : SeededHashedType) = struct
  include Make (struct
    type t = H.t

    let equal a b = H.equal a b
    let hash key = H.seeded_hash 0 key
  end)

  let create ?(random = false) size = create size
end
