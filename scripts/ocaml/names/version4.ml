(* What differs in OCaml 4.13's compiler-libs. *)
let description (t : Types.type_expr) = (Btype.repr t).desc
