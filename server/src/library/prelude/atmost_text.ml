(* What `String` is built on, apart so that `open String` brings in nothing that OCaml's does not. *)

external of_array : char array -> string = "%String.of_array"

(* Fills an array of the string's length. *)
external spell_into : string -> char array -> unit = "native"

(* Binary data. These take a string or the array of some bytes, and a code such as "i16be" or "utf8". *)

external read_number : string -> 'text -> int -> 'number = "native"
external write_number : string -> char array -> int -> 'number -> unit = "native"
external number_text : string -> 'number -> string = "native"
external uchar_text : string -> Uchar.t -> string = "native"
external is_encoded : string -> 'text -> bool = "native"

(* The code point at a position, or -1 if it is malformed, and how many bytes that took. *)
external read_uchar : string -> 'text -> int -> int * int = "native"

let decode code text i =
  let point, n = read_uchar code text i in
  if point < 0 then Uchar.utf_decode_invalid n else Uchar.utf_decode n (Uchar.unsafe_of_int point)

(* OCaml builds something for each character. *)
let is_valid code text n = for i = 1 to n do ignore (Some i) done; is_encoded code text

(* Nothing is written unless all of it fits. *)
let encode code chars i u =
  let text = uchar_text code u in
  let n = String.length text in
  if i < 0 || i >= Array.length chars then invalid_arg "index out of bounds"
  else if i + n > Array.length chars then 0
  else begin
    for k = 0 to 3 do if k < n then chars.(i + k) <- text.[k] done;
    n
  end
