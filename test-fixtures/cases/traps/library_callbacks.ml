(* Functions that the standard library runs on a caller's behalf. *)
let pairs xs = List.iter (fun _ -> List.iter ignore xs) xs
type _ Effect.t += Tick : unit Effect.t
let walk xs = List.iter ignore xs

let printed xs = Format.asprintf "%a" (fun _ -> pairs) xs
let printed_each xs = Format.asprintf "%a" (Format.pp_print_list (fun _ _ -> walk xs)) xs
let separated xs = Format.asprintf "%a" (Format.pp_print_list ~pp_sep:(fun _ () -> walk xs) Format.pp_print_int) xs
let delayed xs = Format.asprintf "%t" (Format.dprintf "%a" (fun _ -> pairs) xs)
let thunk xs = Printf.sprintf "%t" (fun () -> pairs xs; "")
let continued xs = Printf.ksprintf (fun _ -> pairs xs) "%d" 1
let joined xs = Printf.sprintf ("%d" ^^ "%a") 1 (fun () ys -> pairs ys; "") xs
let own_formatter xs = Format.fprintf (Format.make_formatter (fun _ _ _ -> pairs xs) ignore) "x@."
let scanned xs = Scanf.sscanf "1" "%d" (fun _ -> pairs xs)
let finally xs = Fun.protect ~finally:(fun () -> pairs xs) ignore
let spawned xs = Domain.join (Domain.spawn (fun () -> pairs xs))
let locked xs = Mutex.protect (Mutex.create ()) (fun () -> pairs xs)
let keyed xs = Domain.DLS.get (Domain.DLS.new_key (fun () -> pairs xs))
let mapped xs = Lazy.force (Lazy.map (fun () -> pairs xs) (lazy ()))
let memoised xs = Seq.iter ignore (Seq.memoize (Seq.map (fun _ -> walk xs) (List.to_seq xs)))
let labelled xs = ListLabels.iter xs ~f:(fun _ -> walk xs)
let grown xs = let d = Dynarray.create () in List.iter (Dynarray.add_last d) xs; Dynarray.iter (fun _ -> walk xs) d
let atomic xs = let a = Atomic.make [] in Atomic.set a xs; pairs (Atomic.get a)
let substituted xs = Buffer.add_substitute (Buffer.create 1) (fun s -> pairs xs; s) "$a"
let handled xs = match List.iter (fun _ -> Effect.perform Tick) xs with () -> () | effect Tick, k -> walk xs; Effect.Deep.continue k ()
let tried xs =
  Effect.Deep.try_with (List.iter (fun _ -> Effect.perform Tick)) xs
    { effc = (fun (type a) (e : a Effect.t) -> match e with Tick -> Some (fun (k : (a, _) Effect.Deep.continuation) -> walk xs; Effect.Deep.continue k ()) | _ -> None) }
let wide n xs = for _ = 1 to Int64.to_int (Int64.of_int n) do walk xs done
let random n xs = for _ = 1 to Random.int n do walk xs done
let opaque xs = (Sys.opaque_identity pairs) (Sys.opaque_identity xs)

(*? printed steps >= n^2 *)
(*? printed_each steps >= n^2 *)
(*? separated steps >= n^2 *)
(*? delayed steps >= n^2 *)
(*? thunk steps >= n^2 *)
(*? continued steps >= n^2 *)
(*? joined steps >= n^2 *)
(*? own_formatter steps >= n^2 *)
(*? scanned steps >= n^2 *)
(*? finally steps >= n^2 *)
(*? spawned steps >= n^2 *)
(*? locked steps >= n^2 *)
(*? keyed steps >= n^2 *)
(*? mapped steps >= n^2 *)
(*? memoised steps >= n^2 *)
(*? labelled steps >= n^2 *)
(*? grown steps >= n^2 *)
(*? atomic steps >= n^2 *)
(*? substituted steps >= n^2 *)
(*? handled steps >= n^2 *)
(*? tried steps >= n^2 *)
(*? wide steps >= n^2 *)
(*? random steps >= n^2 *)
(*? opaque steps >= n^2 *)
