type t = bool = false | true

let not b = not b
let equal (a : bool) b = a = b
let compare (a : bool) b = compare a b
let to_int b = if b then 1 else 0
let to_float b = if b then 1. else 0.
let to_string = string_of_bool

external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"

let hash (b : bool) = Hashtbl.hash b
let seeded_hash seed (b : bool) = Hashtbl.seeded_hash seed b
