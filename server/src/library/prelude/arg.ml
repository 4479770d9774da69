type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)
type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit
exception Help of string
exception Bad of string

external current : int ref = "effect"
external parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit = "outside arguments"
external parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit = "outside arguments"
external parse_argv :
  ?current:int ref -> string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit = "outside arguments"
external parse_argv_dynamic :
  ?current:int ref -> string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit = "outside arguments"
external parse_and_expand_argv_dynamic :
  int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit = "outside arguments"
external parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit = "outside arguments"
external read_arg : string -> string array = "outside input"
external read_arg0 : string -> string array = "outside input"

open struct
  external describe : (key * spec * doc) list -> usage_msg -> string = "effect"
  external aligned : (key * spec * doc) list -> (key * spec * doc) list = "effect"
end

let usage_string options message = List.iter ignore options; describe options message
let usage options message = prerr_string (usage_string options message)
let align ?(limit = max_int) options = aligned (List.map Fun.id options)
let write_arg path args = let file = open_out path in Array.iter (fun s -> output_string file s) args; close_out file
let write_arg0 path args = write_arg path args
