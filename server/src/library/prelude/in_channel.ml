type t = in_channel
type nonrec open_flag = open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

let stdin = stdin
let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close = close_in
let close_noerr = close_in_noerr
let with_open_bin path f =
  let file = open_bin path in Fun.protect ~finally:(fun () -> close_noerr file) (fun () -> f file)
let with_open_text path f = with_open_bin path f

let with_open_gen flags rights path f =
  let file = open_gen flags rights path in
  Fun.protect ~finally:(fun () -> close_noerr file) (fun () -> f file)

let input_char file = try Some (input_char file) with End_of_file -> None
let input_byte file = try Some (input_byte file) with End_of_file -> None
let input_line file = try Some (input_line file) with End_of_file -> None
let really_input_string file n = try Some (really_input_string file n) with End_of_file -> None
let really_input file b start n = try Some (really_input file b start n) with End_of_file -> None
let input = input
let rec fold_lines f init file = match input_line file with Some line -> fold_lines f (f init line) file | None -> init
let input_lines file = List.rev (fold_lines (fun lines line -> line :: lines) [] file)
let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in

external input_all : t -> string = "native"
external input_bigarray :
  t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int
  = "effect Invalid_argument Sys_error"
external really_input_bigarray :
  t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> unit option
  = "effect Invalid_argument Sys_error"
external is_binary_mode : t -> bool = "effect"
external isatty : t -> bool = "effect"
