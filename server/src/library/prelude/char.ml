type t = char

let code = int_of_char
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else char_of_int n
let unsafe_chr n = char_of_int (n land 255)

external escaped : char -> string = "native"

let lowercase_ascii c = if c >= 'A' && c <= 'Z' then char_of_int (code c + 32) else c
let uppercase_ascii c = if c >= 'a' && c <= 'z' then char_of_int (code c - 32) else c
let compare a b = code a - code b
let equal (a : char) b = a = b
