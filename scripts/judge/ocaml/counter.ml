(* What woven code calls to count the metrics of docs/bounds.md, and to measure the unknowns of a bound. *)

let steps, calls, alloc, stack, ticks = (0, 1, 2, 3, 4)
let totals = Array.make 5 0
let depth = ref 0
let fuel = ref max_int

(* Ends a run that is out of fuel or has called [exit]. No woven handler catches it. *)
exception Ended

let charge metric amount =
  if !fuel <= 0 then raise Ended;
  decr fuel;
  totals.(metric) <- totals.(metric) + amount

module Meter (Code : sig val weight : int ref end) = struct
  open Code

  let enter () =
    charge calls !weight;
    if !weight > 0 && !depth > totals.(stack) then totals.(stack) <- !depth

  (* These two stand around the callee, which the bytecode evaluates after the arguments. *)
  let jump count callee = charge steps (count * !weight); callee
  let call count callee = charge steps (count * !weight); depth := !depth + !weight; callee
  let back result = depth := !depth - !weight; result
  let round () = charge steps !weight
  let built value = charge alloc !weight; value
  let tick amount = charge ticks amount
end

(* The prelude's constants are not OCaml's, so the library's share is counted only to judge growth. *)
let library_weight = ref 0

module Own = Meter (struct let weight = ref 1 end)
module Library = Meter (struct let weight = library_weight end)

(* Runs what a handler covers. *)
let guarded body =
  let before = !depth in
  try body () with raised -> depth := before; raise (if !fuel <= 0 then Ended else raised)

let taken : (int, unit) Hashtbl.t = Hashtbl.create 64
let branch offset = Hashtbl.replace taken offset ()

(* For each unknown, its greatest value in each metric during this run. *)
let measured : (string, int array) Hashtbl.t = Hashtbl.create 8

let record key values =
  let greatest = Option.fold ~none:values ~some:(Array.map2 max values) (Hashtbl.find_opt measured key) in
  Hashtbl.replace measured key greatest

let cost key body =
  let before = Array.copy totals and base = !depth in
  totals.(stack) <- base;
  Fun.protect body ~finally:(fun () ->
      let spent = Array.map2 ( - ) totals before in
      spent.(stack) <- totals.(stack) - base;
      totals.(stack) <- max totals.(stack) before.(stack);
      record key spent)

(* What unseen code raises is not the caller's to list. *)
let passed_on : exn list ref = ref []

let unseen key body = try cost key body with raised -> passed_on := raised :: !passed_on; raise raised

let size key measure value = record key (Array.make 5 (abs (measure value))); value

let elements combine measure list =
  match List.map measure list with [] -> 0 | first :: rest -> List.fold_left combine first rest

let elements_max measure = elements max measure
let elements_min measure = elements min measure
let elements_total measure = elements ( + ) measure

let active : (string, int ref) Hashtbl.t = Hashtbl.create 8
let again key = incr (Hashtbl.find active key)

(* Stands around a loop, or around each body of a recursion. Only the outermost starts a new count. *)
let activation key body =
  if Hashtbl.mem active key then (again key; body ())
  else begin
    let rounds = ref 0 in
    Hashtbl.add active key rounds;
    Fun.protect body ~finally:(fun () -> Hashtbl.remove active key; record key (Array.make 5 !rounds))
  end

let reset ~with_library ~allowed =
  Array.fill totals 0 5 0;
  Hashtbl.reset measured;
  passed_on := [];
  depth := 0;
  fuel := allowed;
  library_weight := Bool.to_int with_library
