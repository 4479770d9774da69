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
let to_bytes buffer = Bytes.unsafe_of_string (contents buffer)
let add_bytes buffer b = add_string buffer (Bytes.unsafe_to_string b)
let add_subbytes buffer b start n = add_substring buffer (Bytes.unsafe_to_string b) start n
let add_channel buffer channel n = add_string buffer (really_input_string channel n)
let to_seq buffer = String.to_seq (contents buffer)
let to_seqi buffer = String.to_seqi (contents buffer)
let add_seq buffer seq = Seq.iter (fun c -> add_char buffer c) seq
let of_seq seq = let made = create 0 in add_seq made seq; made

let blit buffer from target start n =
  if n < 0 || from < 0 || from > length buffer - n || start < 0 || start > Bytes.length target - n then
    invalid_arg "Buffer.blit"
  else Bytes.blit_string (contents buffer) from target start n

open struct
  (* The variable that starts at a position, if one does, and where the text goes on. *)
  external variable_at : string -> int -> string * int = "effect Not_found"
end

let add_substitute buffer f s =
  for i = 0 to String.length s - 1 do
    if s.[i] = '$' then add_string buffer (f (fst (variable_at s i))) else add_char buffer s.[i]
  done
