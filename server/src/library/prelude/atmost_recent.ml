(* Since OCaml 5.1 this builds its result from the front, and takes no frame for each element. *)

let[@tail_mod_cons] rec ( @ ) front back = match front with [] -> back | first :: rest -> first :: (rest @ back)
