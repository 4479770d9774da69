(* What a program's own `external` gets, where the compiler's primitive has a cost or a size of its own.
   library/externals.ts says at which types. *)

let bytes_length = Bytes.length
let bytes_get = Bytes.get
let bytes_set = Bytes.set
let bytes_to_string = Bytes.unsafe_to_string
let bytes_of_string = Bytes.unsafe_of_string
let create_bytes = Bytes.create
let fill_bytes = Bytes.fill
let blit_bytes = Bytes.blit
let blit_string = Bytes.blit_string
let array_blit = Array.blit
let array_sub = Array.sub
let array_append = Array.append
let array_fill = Array.fill
let create_floats = Array.create_float
let dimension = Bigarray.Array1.dim
