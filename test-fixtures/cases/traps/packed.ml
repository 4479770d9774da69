(* Which code a module's name means, where modules are made or passed inside expressions. *)
let pairs xs = List.iter (fun _ -> List.iter ignore xs) xs
module type JOB = sig val run : int list -> unit end
module Light = struct let run (_ : int list) = () end
module Heavy = struct let run = pairs end
module Eager (X : sig val xs : int list end) = struct let () = pairs X.xs let nothing = () end
module Apply (J : JOB) = struct let run xs = J.run xs end
let chosen = ref (module Light : JOB)
let () = chosen := (module Heavy)
module Chosen = (val !chosen)
module rec A : JOB = struct let run xs = B.run xs end
and B : JOB = struct let run xs = match xs with [] -> () | _ :: rest -> List.iter ignore xs; A.run rest end
let run (_ : int list) = ()

let either b xs = let module J = (val if b then (module Light : JOB) else (module Heavy)) in J.run xs
let stored xs = let (module J) = !chosen in J.run xs
let at_top xs = Chosen.run xs
let applied xs = let module E = Eager (struct let xs = xs end) in E.nothing
let unused xs = let module _ = struct let () = pairs xs end in ()
let packed_only xs = ignore (module struct let () = pairs xs let run = ignore end : JOB)
let shadowed xs = let module Light = Heavy in Light.run xs
let opened xs = let open struct let run = pairs end in run xs
let included xs = let module M = struct include Light include Heavy end in M.run xs
let hidden xs = let run = pairs in let open (Light : sig end) in run xs
let opened_parameter xs = (fun (module J : JOB) -> let open J in run xs) (module Heavy)
let nested xs = let module F (J : JOB) = Apply (J) in let module M = F (Heavy) in M.run xs
let recursive xs = A.run xs
let listed xs = List.iter (fun (module J : JOB) -> J.run xs) [ (module Light); (module Heavy) ]
let ordered xs =
  let module S = Set.Make (struct type t = int let compare a b = List.iter ignore xs; compare a b end) in
  ignore (S.of_list xs)
let hashed xs =
  let module T = Hashtbl.Make (struct type t = int let equal = ( = ) let hash x = List.iter ignore xs; x end) in
  let t = T.create 8 in
  List.iter (fun x -> T.replace t x ()) xs

(*? either steps >= n^2 *)
(*? stored steps >= n^2 *)
(*? at_top steps >= n^2 *)
(*? applied steps >= n^2 *)
(*? unused steps >= n^2 *)
(*? packed_only steps >= n^2 *)
(*? shadowed steps >= n^2 *)
(*? opened steps >= n^2 *)
(*? included steps >= n^2 *)
(*? hidden steps >= n^2 *)
(*? opened_parameter steps >= n^2 *)
(*? nested steps >= n^2 *)
(*? recursive steps >= n^2 *)
(*? listed steps >= n^2 *)
(*? ordered steps >= n^2 *)
(*? hashed steps >= n^2 *)
