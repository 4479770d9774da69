(* A library that only OCaml is given. It is counted like the user's code. *)

let rec work k = if k <= 0 then 0 else (ignore (Some k); 1 + (work (k - 1) [@tick 1]))
let send k = work (k land 7)
let rec range k = if k <= 0 then [] else k :: range (k - 1)
let fetch k = range (abs k mod 13)
let count k = (k * 7 mod 23) - 4
let check k = if k mod 3 = 0 then raise Not_found else k
let rec each xs visit = match xs with [] -> 0 | x :: rest -> visit x + each rest visit
let twice thunk = thunk () + thunk ()
