(* library/derived.ts makes `Int32` and `Nativeint` of this text, up to the conversions at its end. *)

type t = int64

external neg : int64 -> int64 = "%int64_neg"
external add : int64 -> int64 -> int64 = "%int64_add"
external sub : int64 -> int64 -> int64 = "%int64_sub"
external mul : int64 -> int64 -> int64 = "%int64_mul"
external div : int64 -> int64 -> int64 = "%int64_div"
external rem : int64 -> int64 -> int64 = "%int64_mod"
external logand : int64 -> int64 -> int64 = "%int64_and"
external logor : int64 -> int64 -> int64 = "%int64_or"
external logxor : int64 -> int64 -> int64 = "%int64_xor"
external shift_left : int64 -> int -> int64 = "%int64_lsl"
external shift_right : int64 -> int -> int64 = "%int64_asr"
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"
external of_int : int -> int64 = "%int64_of_int"
external to_int : int64 -> int = "%int64_to_int"
external of_float : float -> int64 = "caml_int64_of_float"
external to_float : int64 -> float = "caml_int64_to_float"
external of_string : string -> int64 = "caml_int64_of_string"
external format : string -> int64 -> string = "caml_int64_format"
external of_string_opt : string -> int64 option = "int64_of_string_opt"
external unsigned_div : int64 -> int64 -> int64 = "int64_unsigned_div"

let zero = of_int 0
let one = of_int 1
let minus_one = of_int (-1)
let max_int = shift_right_logical minus_one 1
let min_int = logxor max_int minus_one
let succ n = add n one
let pred n = sub n one
let abs n = if n < zero then neg n else n
let lognot n = logxor n minus_one
let to_string n = format "%d" n
let of_string_opt s = match of_string_opt s with Some n -> Some n | None -> None
let unsigned_rem a b = sub a (mul b (unsigned_div a b))
let unsigned_to_int n = int_of_string_opt (format "%u" n)
let equal (a : int64) b = a = b
let compare (a : int64) b = compare a b
let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)
let min (a : int64) b = min a b
let max (a : int64) b = max a b
let hash (n : int64) = Hashtbl.hash n
let seeded_hash seed (n : int64) = Hashtbl.seeded_hash seed n

(* Conversions *)

external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int64_to_int32"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"
external bits_of_float : float -> int64 = "caml_int64_bits_of_float"
external float_of_bits : int64 -> float = "caml_int64_float_of_bits"
