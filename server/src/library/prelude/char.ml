type t = char

let code = int_of_char
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else char_of_int n
let unsafe_chr n = char_of_int (n land 255)

external escaped : char -> string = "native"

let lowercase_ascii c = if c >= 'A' && c <= 'Z' then char_of_int (code c + 32) else c
let uppercase_ascii c = if c >= 'a' && c <= 'z' then char_of_int (code c - 32) else c
let compare a b = code a - code b
let equal (a : char) b = a = b
let hash (c : char) = Hashtbl.hash c
let seeded_hash seed (c : char) = Hashtbl.seeded_hash seed c

(* Before OCaml 5, for Latin-1. *)

let lowercase c = if c >= '\192' && c <= '\222' && c <> '\215' then char_of_int (code c + 32) else lowercase_ascii c
let uppercase c = if c >= '\224' && c <= '\254' && c <> '\247' then char_of_int (code c - 32) else uppercase_ascii c
