(* Calls each definition of a woven program on each input, and prints a line of JSON for each run. *)

type subject = { line : int; name : string; prepare : Inputs.t -> unit -> Obj.t }

let subjects = Queue.create ()

(* A definition in a functor comes here once for each application. *)
let subject line name prepare = Queue.add { line; name; prepare } subjects

let () = Gc.set { (Gc.get ()) with stack_limit = 64_000_000 }
let numbers values = "[" ^ String.concat "," (List.map string_of_int values) ^ "]"

let outcome call =
  match call () with
  | result -> ("value", if Obj.is_int result then string_of_int (Obj.obj result) else "")
  | exception _ when !Counter.fuel <= 0 -> ((if !Process.has_exited then "exit" else "out of fuel"), "")
  | exception raised ->
      let path = String.split_on_char '.' (Printexc.exn_slot_name raised) in
      ((if List.memq raised !Counter.passed_on then "passed on" else "raised"), List.hd (List.rev path))

let unmetered () = Counter.reset ~with_library:false ~allowed:max_int

let allowed (input : Inputs.t) = if input.is_large then 160_000 else 30_000

(* Each large input is eight times the last. These instances could not finish the next. *)
let too_slow : (int, unit) Hashtbl.t = Hashtbl.create 8

let run program index (input : Inputs.t) instance { line; name; prepare } =
  let call = prepare input in
  Process.reset ();
  Counter.reset ~with_library:input.is_large ~allowed:(allowed input);
  let ending, result = outcome call in
  if input.is_large && 8 * (allowed input - !Counter.fuel) > allowed input then
    Hashtbl.replace too_slow instance ();
  let measured =
    Hashtbl.fold
      (fun key values all -> Printf.sprintf "%S:%s" key (numbers (Array.to_list values)) :: all)
      Counter.measured []
  in
  Printf.printf
    {|{"program":%S,"line":%d,"name":%S,"instance":%d,"input":%d,"ending":%S,"result":%S,"printed":%d,"totals":%s,"measured":{%s}}|}
    program line name instance index ending result
    (Hashtbl.hash (Digest.string (Buffer.contents Process.printed)))
    (numbers (Array.to_list Counter.totals))
    (String.concat "," measured);
  print_char '\n';
  unmetered ()

(* The program starts afresh for each input. *)
let program name with_large start =
  Hashtbl.reset Counter.taken;
  Hashtbl.reset too_slow;
  Inputs.all
  |> List.iteri (fun index (input : Inputs.t) ->
         if with_large || not input.is_large then begin
           Queue.clear subjects;
           start ();
           List.of_seq (Queue.to_seq subjects)
           |> List.iteri (fun instance each ->
                  if not (Hashtbl.mem too_slow instance) then run name index input instance each)
         end);
  Printf.printf "{\"program\":%S,\"taken\":%s}\n" name (numbers (List.of_seq (Hashtbl.to_seq_keys Counter.taken)))
