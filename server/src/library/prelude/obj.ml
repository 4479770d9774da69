(* Nothing is known of what these return, so a function that has passed through one is an unknown where it is called. *)

type t
type raw_data = nativeint

external repr : 'a -> t = "effect"
external obj : t -> 'a = "effect"
external magic : 'a -> 'b = "effect"
external is_block : t -> bool = "effect"
external is_int : t -> bool = "effect"
external tag : t -> int = "effect"
external size : t -> int = "effect"
external field : t -> int -> t = "effect"
external double_field : t -> int -> float = "effect"
external raw_field : t -> int -> raw_data = "effect"
external add_offset : t -> int32 -> t = "effect"
external new_block : int -> int -> t = "effect Invalid_argument"
external dup : t -> t = "effect Invalid_argument"
external with_tag : int -> t -> t = "effect Invalid_argument"
external reachable_words : t -> int = "outside heap"
external set_field : t -> int -> t -> unit = "outside overwrite"
external set_double_field : t -> int -> float -> unit = "outside overwrite"
external set_raw_field : t -> int -> raw_data -> unit = "outside overwrite"
external first_non_constant_constructor_tag : int = "effect"
external last_non_constant_constructor_tag : int = "effect"
external forcing_tag : int = "effect"
external cont_tag : int = "effect"
external lazy_tag : int = "effect"
external closure_tag : int = "effect"
external object_tag : int = "effect"
external infix_tag : int = "effect"
external forward_tag : int = "effect"
external no_scan_tag : int = "effect"
external abstract_tag : int = "effect"
external string_tag : int = "effect"
external double_tag : int = "effect"
external double_array_tag : int = "effect"
external custom_tag : int = "effect"
external int_tag : int = "effect"
external out_of_heap_tag : int = "effect"
external unaligned_tag : int = "effect"

module Extension_constructor = struct
  type t = extension_constructor

  external of_val : 'a -> t = "effect Invalid_argument"
  external name : t -> string = "effect"
  external id : t -> int = "effect"
end

module Ephemeron = struct
  type obj_t = t
  type t

  external create : int -> t = "effect Invalid_argument"
  external length : t -> int = "effect Invalid_argument"
  external get_key : t -> int -> obj_t option = "effect Invalid_argument"
  external get_key_copy : t -> int -> obj_t option = "effect Invalid_argument"
  external set_key : t -> int -> obj_t -> unit = "effect Invalid_argument"
  external unset_key : t -> int -> unit = "effect Invalid_argument"
  external check_key : t -> int -> bool = "effect Invalid_argument"
  external blit_key : t -> int -> t -> int -> int -> unit = "effect Invalid_argument"
  external get_data : t -> obj_t option = "effect Invalid_argument"
  external get_data_copy : t -> obj_t option = "effect Invalid_argument"
  external set_data : t -> obj_t -> unit = "effect Invalid_argument"
  external unset_data : t -> unit = "effect Invalid_argument"
  external check_data : t -> bool = "effect Invalid_argument"
  external blit_data : t -> t -> unit = "effect Invalid_argument"
  external max_ephe_length : int = "effect Invalid_argument"
end

(* Before OCaml 5 *)

external set_tag : t -> int -> unit = "outside overwrite"
external truncate : t -> int -> unit = "outside overwrite"
external marshal : t -> bytes = "outside heap"
external unmarshal : bytes -> int -> t * int = "outside heap"
external final_tag : int = "effect Invalid_argument"
external extension_constructor : 'a -> extension_constructor = "effect Invalid_argument"
external extension_name : extension_constructor -> string = "effect Invalid_argument"
external extension_id : extension_constructor -> int = "effect Invalid_argument"
