(* Open in every file, so it defines no helpers. Operators and the other primitives are built in. *)

let rec ( @ ) front back = match front with [] -> back | first :: rest -> first :: (rest @ back)

type ('a, 'b) result = Ok of 'a | Error of 'b
type bytes = { byte_values : char array }
type floatarray = float array

(* Numbers *)

let max_int = 4611686018427387903
let min_int = -4611686018427387904
let lnot n = -1 - n
let infinity = 1. /. 0.
let neg_infinity = -1. /. 0.
let nan = 0. /. 0.
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16

external sqrt : float -> float = "native"
external exp : float -> float = "native"
external expm1 : float -> float = "native"
external log : float -> float = "native"
external log10 : float -> float = "native"
external log1p : float -> float = "native"
external cos : float -> float = "native"
external sin : float -> float = "native"
external tan : float -> float = "native"
external acos : float -> float = "native"
external asin : float -> float = "native"
external atan : float -> float = "native"
external cosh : float -> float = "native"
external sinh : float -> float = "native"
external tanh : float -> float = "native"
external acosh : float -> float = "native"
external asinh : float -> float = "native"
external atanh : float -> float = "native"
external ceil : float -> float = "native"
external floor : float -> float = "native"
external abs_float : float -> float = "native"
external atan2 : float -> float -> float = "native"
external hypot : float -> float -> float = "native"
external copysign : float -> float -> float = "native"
external mod_float : float -> float -> float = "native"
external ldexp : float -> int -> float = "native"
external frexp : float -> float * int = "native"
external modf : float -> float * float = "native"
external float : int -> float = "native"
external float_of_int : int -> float = "native"
external truncate : float -> int = "native"
external int_of_float : float -> int = "native"

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float x =
  if x <> x then FP_nan
  else if x = 0. then FP_zero
  else if abs_float x = infinity then FP_infinite
  else if abs_float x < min_float then FP_subnormal
  else FP_normal

(* Conversions *)

external int_of_char : char -> int = "native"
external char_of_int : int -> char = "native"
external string_of_int : int -> string = "native"
external int_of_string_opt : string -> int option = "native"
external string_of_float : float -> string = "native"
external float_of_string_opt : string -> float option = "native"

let int_of_string s = match int_of_string_opt s with Some n -> n | None -> failwith "int_of_string"
let float_of_string s = match float_of_string_opt s with Some x -> x | None -> failwith "float_of_string"
let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt s = if s = "true" then Some true else if s = "false" then Some false else None
let bool_of_string s = match bool_of_string_opt s with Some b -> b | None -> invalid_arg "bool_of_string"

(* Input and output. These are natives so that no bound relies on what the interpreter does for them. *)

type in_channel
type out_channel

type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external stdin : in_channel = "native"
external stdout : out_channel = "native"
external stderr : out_channel = "native"
external print_char : char -> unit = "native"
external print_string : string -> unit = "native"
external print_bytes : bytes -> unit = "native"
external print_int : int -> unit = "native"
external print_float : float -> unit = "native"
external print_endline : string -> unit = "native"
external print_newline : unit -> unit = "native"
external prerr_char : char -> unit = "native"
external prerr_string : string -> unit = "native"
external prerr_bytes : bytes -> unit = "native"
external prerr_int : int -> unit = "native"
external prerr_float : float -> unit = "native"
external prerr_endline : string -> unit = "native"
external prerr_newline : unit -> unit = "native"
external read_line : unit -> string = "native"
external read_int : unit -> int = "native"
external read_int_opt : unit -> int option = "native"
external read_float : unit -> float = "native"
external read_float_opt : unit -> float option = "native"
external open_out : string -> out_channel = "native"
external open_out_bin : string -> out_channel = "native"
external open_out_gen : open_flag list -> int -> string -> out_channel = "native"
external flush : out_channel -> unit = "native"
external close_out : out_channel -> unit = "native"
external close_out_noerr : out_channel -> unit = "native"
external flush_all : unit -> unit = "native"
external output_char : out_channel -> char -> unit = "native"
external output_string : out_channel -> string -> unit = "native"
external output_bytes : out_channel -> bytes -> unit = "native"
external output_byte : out_channel -> int -> unit = "native"
external output_binary_int : out_channel -> int -> unit = "native"
external seek_out : out_channel -> int -> unit = "native"
external output : out_channel -> bytes -> int -> int -> unit = "native"
external output_substring : out_channel -> string -> int -> int -> unit = "native"
external output_value : out_channel -> 'a -> unit = "native"
external pos_out : out_channel -> int = "native"
external out_channel_length : out_channel -> int = "native"
external set_binary_mode_out : out_channel -> bool -> unit = "native"
external open_in : string -> in_channel = "native"
external open_in_bin : string -> in_channel = "native"
external open_in_gen : open_flag list -> int -> string -> in_channel = "native"
external input_char : in_channel -> char = "native"
external input_line : in_channel -> string = "native"
external input_byte : in_channel -> int = "native"
external input_binary_int : in_channel -> int = "native"
external pos_in : in_channel -> int = "native"
external in_channel_length : in_channel -> int = "native"
external input : in_channel -> bytes -> int -> int -> int = "native"
external really_input : in_channel -> bytes -> int -> int -> unit = "native"
external really_input_string : in_channel -> int -> string = "native"
external input_value : in_channel -> 'a = "native"
external seek_in : in_channel -> int -> unit = "native"
external close_in : in_channel -> unit = "native"
external close_in_noerr : in_channel -> unit = "native"
external set_binary_mode_in : in_channel -> bool -> unit = "native"

external exit : int -> 'a = "native"
external at_exit : (unit -> unit) -> unit = "native"

(* A native builds nothing that counts, so those that return an option or a pair have it built again. *)

let frexp x = let mantissa, exponent = frexp x in (mantissa, exponent)
let modf x = let fraction, whole = modf x in (fraction, whole)
let int_of_string_opt s = match int_of_string_opt s with Some n -> Some n | None -> None
let float_of_string_opt s = match float_of_string_opt s with Some x -> Some x | None -> None
let read_int_opt () = match read_int_opt () with Some n -> Some n | None -> None
let read_float_opt () = match read_float_opt () with Some x -> Some x | None -> None

(* Formats *)

let format_of_string (format : ('a, 'b, 'c, 'd, 'e, 'f) format6) = format

external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "native"

external ( ^^ ) :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 -> ('a, 'b, 'c, 'd, 'g, 'h) format6 = "native"

(* Places in the source, which only the compiler knows *)

external __LOC__ : string = "effect"
external __FILE__ : string = "effect"
external __LINE__ : int = "effect"
external __MODULE__ : string = "effect"
external __POS__ : string * int * int * int = "effect"
external __FUNCTION__ : string = "effect"

let __LOC_OF__ x = (__LOC__, x)
let __LINE_OF__ x = (__LINE__, x)
let __POS_OF__ x = (__POS__, x)

module LargeFile = struct
  external seek_out : out_channel -> int64 -> unit = "effect Sys_error"
  external pos_out : out_channel -> int64 = "effect Sys_error"
  external out_channel_length : out_channel -> int64 = "effect Sys_error"
  external seek_in : in_channel -> int64 -> unit = "effect Sys_error"
  external pos_in : in_channel -> int64 = "effect Sys_error"
  external in_channel_length : in_channel -> int64 = "effect Sys_error"
end

(* For the system's own use *)

external valid_float_lexem : string -> string = "effect"
external unsafe_really_input : in_channel -> bytes -> int -> int -> unit = "effect End_of_file Sys_error"
external do_at_exit : unit -> unit = "outside exit"
external do_domain_local_at_exit : (unit -> unit) ref = "effect"
