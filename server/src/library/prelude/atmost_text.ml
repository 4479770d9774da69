(* What `String` is built on, apart so that `open String` brings in nothing that OCaml's does not. *)

external of_array : char array -> string = "%String.of_array"
