type 'a t
type id

external spawn : (unit -> 'a) -> 'a t = "outside threads"
external join : 'a t -> 'a = "outside threads"
external before_first_spawn : (unit -> unit) -> unit = "effect Invalid_argument"
external get_id : 'a t -> id = "effect"
external self : unit -> id = "effect"
external at_exit : (unit -> unit) -> unit = "effect"
external cpu_relax : unit -> unit = "effect"
external is_main_domain : unit -> bool = "effect"
external recommended_domain_count : unit -> int = "effect"
external self_index : unit -> int = "effect"

module DLS = struct
  type 'a key

  external new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key = "effect"
  external set : 'a key -> 'a -> unit = "effect"
  external get : 'a key -> 'a = "outside initialiser"
end
