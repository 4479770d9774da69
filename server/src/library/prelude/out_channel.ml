type t = out_channel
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

let stdout = stdout
let stderr = stderr
let open_bin = open_out_bin
let open_text = open_out
let open_gen = open_out_gen
let close = close_out
let close_noerr = close_out_noerr
let with_open_bin path f =
  let file = open_bin path in Fun.protect ~finally:(fun () -> close_noerr file) (fun () -> f file)
let with_open_text path f = with_open_bin path f

let with_open_gen flags rights path f =
  let file = open_gen flags rights path in
  Fun.protect ~finally:(fun () -> close_noerr file) (fun () -> f file)

let output_char = output_char
let output_byte = output_byte
let output_string = output_string
let output_bytes = output_bytes
let output = output
let output_substring = output_substring
let flush = flush
let flush_all = flush_all
let seek = LargeFile.seek_out
let pos = LargeFile.pos_out
let length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out

external output_bigarray :
  t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> unit
  = "effect Invalid_argument Sys_error"
external set_buffered : t -> bool -> unit = "effect Sys_error"
external is_binary_mode : t -> bool = "effect"
external is_buffered : t -> bool = "effect"
external isatty : t -> bool = "effect"
