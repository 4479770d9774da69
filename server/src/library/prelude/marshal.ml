type extern_flags = No_sharing | Closures | Compat_32

let header_size = 16

external data_size : bytes -> int -> int = "effect Failure Invalid_argument"
external total_size : bytes -> int -> int = "effect Failure Invalid_argument"
external to_channel : out_channel -> 'a -> extern_flags list -> unit = "outside heap"
external to_bytes : 'a -> extern_flags list -> bytes = "outside heap"
external to_string : 'a -> extern_flags list -> string = "outside heap"
external to_buffer : bytes -> int -> int -> 'a -> extern_flags list -> int = "outside heap"
external from_channel : in_channel -> 'a = "outside input"
external from_bytes : bytes -> int -> 'a = "outside input"
external from_string : string -> int -> 'a = "outside input"
