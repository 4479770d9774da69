type t
type utf_decode = { decoded_uchar : t; decoded_bytes : int; decoded_well : bool }

external unsafe_of_int : int -> t = "uchar_code"
external to_int : t -> int = "uchar_code"

let is_valid n = (n >= 0 && n < 0xD800) || (n >= 0xE000 && n <= 0x10FFFF)
let of_int n = if is_valid n then unsafe_of_int n else invalid_arg (Printf.sprintf "%X is not a Unicode scalar value" n)
let min = unsafe_of_int 0
let max = unsafe_of_int 0x10FFFF
let bom = unsafe_of_int 0xFEFF
let rep = unsafe_of_int 0xFFFD
let succ u = of_int (if to_int u = 0xD7FF then 0xE000 else to_int u + 1)
let pred u = of_int (if to_int u = 0xE000 then 0xD7FF else to_int u - 1)
let is_char u = to_int u < 256
let of_char c = unsafe_of_int (Char.code c)
let to_char u = char_of_int (to_int u)
let unsafe_to_char u = Char.unsafe_chr (to_int u)
let equal (a : t) b = a = b
let compare (a : t) b = compare a b
let hash u = Hashtbl.hash (to_int u)
let seeded_hash seed u = Hashtbl.seeded_hash seed (to_int u)
let utf_decode n u = { decoded_uchar = u; decoded_bytes = n; decoded_well = true }
let utf_decode_invalid n = { decoded_uchar = rep; decoded_bytes = n; decoded_well = false }
let utf_decode_is_valid d = d.decoded_well
let utf_decode_uchar d = d.decoded_uchar
let utf_decode_length d = 1 + ((d.decoded_bytes - 1) land 3)
let utf_8_byte_length u =
  let n = to_int u in if n < 0x80 then 1 else if n < 0x800 then 2 else if n < 0x10000 then 3 else 4
let utf_16_byte_length u = if to_int u < 0x10000 then 2 else 4
