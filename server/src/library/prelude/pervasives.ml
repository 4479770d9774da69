(* The name of `Stdlib` before OCaml 5. *)

include Stdlib
