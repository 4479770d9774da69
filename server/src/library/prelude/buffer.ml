type t

open struct
  external buffer_create : unit -> t = "native"
  external buffer_add : t -> string -> unit = "native"
  external buffer_clear : t -> unit = "native"
  external buffer_length : t -> int = "native"
end

external contents : t -> string = "native"

(* Each `ignore` stands for a record of OCaml's: the buffer, and since OCaml 5 another whenever its room changes. *)

let create (size : int) = ignore (Some (Some size)); buffer_create ()
let length buffer = buffer_length buffer
let clear buffer = buffer_clear buffer
let reset buffer = ignore (Some buffer); buffer_clear buffer
let add_string buffer s = ignore (Some s); buffer_add buffer s [@@atmost.note "amortised"]
let add_char buffer c = ignore (Some c); buffer_add buffer (String.make 1 c) [@@atmost.note "amortised"]
let add_buffer buffer other = ignore (Some other); buffer_add buffer (contents other) [@@atmost.note "amortised"]

let add_substring buffer s start n =
  if start < 0 || n < 0 || start > String.length s - n then invalid_arg "Buffer.add_substring/add_subbytes"
  else (ignore (Some s); buffer_add buffer (String.sub s start n))
[@@atmost.note "amortised"]

let sub buffer start n =
  if start < 0 || n < 0 || start > length buffer - n then invalid_arg "Buffer.sub"
  else String.sub (contents buffer) start n

let nth buffer i = if i < 0 || i >= length buffer then invalid_arg "Buffer.nth" else String.get (contents buffer) i

let truncate buffer n =
  if n < 0 || n > length buffer then invalid_arg "Buffer.truncate"
  else begin
    let kept = sub buffer 0 n in
    buffer_clear buffer;
    buffer_add buffer kept
  end

let output_buffer channel buffer = output_string channel (contents buffer)
