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
