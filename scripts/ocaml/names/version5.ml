(* What differs in OCaml 5's compiler-libs. *)
let description = Types.get_desc
