let say n = print_int n; n

let twice f x = let y = f x in y + y
(*> twice say _ | 4 *)

let first a b = a
let unused n x = first n (say (10 / x))
(*> unused 1 _ | 2 | 0 *)

let swapped n x = let a = say x in let b = say n in (b, a)
(*> swapped 1 _ | 2 *)

let guarded n x = if x > 0 then 10 / n else say x
(*> guarded 0 _ | 1 | (-1) *)

exception Found of int

let find limit xs = try List.iter (fun x -> if x > limit then raise (Found x)) xs; None with Found x -> Some x
(*> find 3 _ | [1; 5; 7] | [1] *)
(*> find _ [1; 5; 7] | 3 | 9 *)

let default key pairs x = (try List.assoc key pairs with Not_found -> 0) + x
(*> default "b" ["a", 1] _ | 2 *)
(*> default _ ["a", 1] 5 | "a" | "b" *)

let halved n x = match n / x with quotient -> say (quotient / 2) | exception Division_by_zero -> -1
(*> halved 8 _ | 2 | 0 *)

type account = { owner : string; mutable balance : int }

let ledger = ref []
let () = ledger := [ 100 ]

let deposit amounts start =
  let account = { owner = "me"; balance = start } in
  List.iter (fun amount -> account.balance <- account.balance + amount; ledger := amount :: !ledger) amounts;
  (account, List.length !ledger)
(*> deposit [1; 2] _ | 10 *)

let low, high = (print_string ""; let r = ref 0 in (r, r))
let bump n x = low := n; !high + x
(*> bump 3 _ | 1 *)

let table n x =
  let squares = Array.make n 0 in
  for i = 0 to n - 1 do squares.(i) <- i * i * x done;
  squares
(*> table 3 _ | 2 *)
(*> table _ 2 | 0 | 4 | (-1) *)

let tally words word =
  let counts = Hashtbl.create 8 in
  List.iter (fun w -> Hashtbl.replace counts w (1 + Option.value (Hashtbl.find_opt counts w) ~default:0)) words;
  Printf.sprintf "%s: %d" word (Hashtbl.find counts word)
(*> tally ["a"; "b"; "a"] _ | "a" | "c" *)

module Names = Map.Make (String)

let known pairs name = Names.mem name (List.fold_left (fun map (k, v) -> Names.add k v map) Names.empty pairs)
(*> known ["a", 1] _ | "a" | "b" *)

let scale ?(by = 2) ~offset x = (by * x) + offset
(*> scale ~offset:1 _ | 5 *)
(*> scale ~by:3 ~offset:_ 4 | ~offset:5 *)

let delayed n x = let later = lazy (say (n * x)) in if x > 0 then Lazy.force later + Lazy.force later else 0
(*> delayed 3 _ | 2 | 0 *)

let partial n x = match n with 0 -> x
(*> partial 1 _ | 2 *)

type shape = Circle of { radius : float } | Square of float | Dot

let area factor shape =
  match shape with Circle { radius } when radius > 0. -> factor *. radius *. radius | Square side -> side *. side | Circle _ | Dot -> 0.
(*> area (4. *. atan 1.) _ | (Circle { radius = 2. }) | (Square 3.) | Dot *)

let pop queue x = try Queue.pop queue with Queue.Empty -> x
(*> pop (Queue.create ()) _ | 2 *)

(* The parts of a `match`'s own tuple run from left to right, and all other operands the other way. *)
let ordered n x =
  let a, b = (say n, say x) in
  let (), c = (print_int n, say x) in
  match (say a, (say b, say c)) with 0, _ -> 0 | d, (e, f) -> d + e + f
(*> ordered 1 _ | 2 *)

let cycle n x = let rec both = n :: x :: both in List.nth both 5
(*> cycle 1 _ | 2 *)
