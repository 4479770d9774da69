(* Effects, labels and modules that try to hide a cost from the analysis. *)
let rec spin n = if n <= 0 then 0 else 1 + spin (n - 1)
let rec upto n = if n <= 0 then [] else n :: upto (n - 1)
let g = ref 0
let bump n = g := n

(*= sound upto=32 top_level_reference N *)
let top_level_reference n = bump n; spin !g

type r = { mutable k : int; l : int list }

(*= sound upto=32 mutable_field N *)
let mutable_field n = let r = { k = 0; l = [] } in r.k <- n; spin r.k

(*= order upto=32 record_copy N *)
let record_copy n = let r = { k = 0; l = upto n } in let s = { r with k = 1 } in List.length s.l

(*= sound upto=32 array_element N *)
let array_element n = let a = [| 0 |] in a.(0) <- n; spin a.(0)

(*= order upto=32 forced_twice N *)
let forced_twice n = let z = lazy (spin n) in Lazy.force z + Lazy.force z

(*= order upto=32 lazy_pattern N *)
let lazy_pattern n = let z = lazy (spin n) in match z with lazy v -> spin v

let labelled ?(k = spin 50) ~m () = k + spin m

(*= order upto=32 default_argument N *)
let default_argument n = labelled ~m:n ()

(*= order upto=32 partial_labels N *)
let partial_labels n = let h = labelled ~m:n in h () + h ~k:1 ()

let ( let* ) x f = match x with None -> None | Some v -> ignore (spin v); f v

(*= order upto=32 binding_operator N *)
let binding_operator n = let* x = Some n in let* y = Some (x + x) in Some (spin y)

exception E of int

(*= sound upto=32 exception_payload N *)
let exception_payload n = try raise (E n) with E k -> spin k

(*= sound upto=32 payload_from_callback N *)
let payload_from_callback n = try List.iter (fun x -> if x = n then raise (E (x * 2))) (upto n); 0 with E k -> spin k

(*= order upto=32 grows_while_walked N *)
let grows_while_walked n = let r = ref [] in for i = 1 to n do r := i :: !r done; List.iter (fun _ -> r := 0 :: !r) !r; List.length !r

(*= order upto=32 closures_in_a_list N *)
let closures_in_a_list n = let i = ref 0 in let f () = incr i in let fs = [ f; f ] in List.iter (fun h -> for _ = 1 to n do h () done) fs; spin !i

(*= order upto=32 limit_read_once N *)
let limit_read_once n = let c = ref n in for i = 1 to !c do incr c done; spin !c

(*= sound upto=32 escaping_counter N *)
let escaping_counter n = let mk () = let c = ref 0 in fun () -> incr c; spin !c in let h = mk () in for _ = 1 to n do ignore (h ()) done

let counter = let c = ref 0 in fun () -> incr c; spin !c

(*= sound upto=32 global_counter N *)
let global_counter n = for _ = 1 to n do ignore (counter ()) done

module F (X : sig val f : int -> int end) = struct let go n = X.f n + X.f (n + 1) end
module A = F (struct let f = spin end)

(*= order upto=32 functor_instance N *)
let functor_instance n = A.go n

module List = struct include List let length l = spin (length l * 2) end

(*= order upto=32 shadowed_length N *)
let shadowed_length n = List.length (upto n)

(*= sound upto=32 formatted_length N *)
let formatted_length n = String.length (Printf.sprintf "%d%s" n (String.make n 'a')) |> spin

(*= order upto=32 joined_bytes N *)
let joined_bytes n = let s = String.make n 'a' in spin (String.length (s ^ s ^ "é"))

(*= sound upto=32 buffer_length N *)
let buffer_length n = let b = Buffer.create 1 in for _ = 1 to n do Buffer.add_char b 'x' done; spin (String.length (Buffer.contents b))

(*= sound upto=32 cyclic_list N *)
let cyclic_list n = let rec l = n :: l in spin (List.hd (List.tl l))

(*= order upto=32 protected N *)
let protected n = Fun.protect ~finally:(fun () -> ignore (spin n)) (fun () -> spin n)

(*= order upto=32 finally_assigns N *)
let finally_assigns n = let r = ref 0 in (try Fun.protect ~finally:(fun () -> r := n) (fun () -> raise Exit) with Exit -> ()); spin !r

(*= order upto=32 tag_payload N *)
let tag_payload n = match `A n with `A k -> spin k | `B -> 0

(*= sound upto=32 lazy_assigns N *)
let lazy_assigns n = let r = ref 0 in let z = lazy (r := n) in Lazy.force z; spin !r

(*= order upto=32 tuple_order N *)
let tuple_order n = let r = ref n in let x = (decr r; spin !r), (r := 2 * n; 0) in fst x

(*= order upto=32 argument_order N *)
let argument_order n = let r = ref 0 in let f a b = spin a + b in f !r (r := n; 0)

(*= order upto=32 guard_assigns N *)
let guard_assigns n = let r = ref 0 in match n with _ when (r := n; false) -> 0 | _ -> spin !r

(*= order upto=32 assigned_below N *)
let assigned_below n = let r = ref 0 in let rec go k = if k > 0 then (incr r; go (k - 1); ignore (spin !r)) in go n

(*= order upto=32 reference_per_level N *)
let reference_per_level n = let rec go k = let r = ref k in if k > 0 then (go (k - 1); ignore (spin !r)) in go n

(*= sound upto=32 reference_per_round N *)
let reference_per_round n = let fs = ref [] in for i = 1 to n do let r = ref 0 in fs := (fun () -> r := !r + i; spin !r) :: !fs done; Stdlib.List.iter (fun f -> ignore (f ()); ignore (f ())) !fs

(*= sound upto=32 table_content N *)
let table_content n = let t = Hashtbl.create 1 in Hashtbl.add t 1 (upto n); Stdlib.List.length (Hashtbl.find t 1)

(*= finite upto=32 sequence_fold N *)
let sequence_fold n = Seq.fold_left (fun a x -> a + spin x) 0 (Stdlib.List.to_seq (upto n))

(*= order upto=32 sequence_twice N *)
let sequence_twice n = let r = ref 0 in let s = Seq.map (fun x -> incr r; x) (Stdlib.List.to_seq (upto n)) in Seq.iter ignore s; Seq.iter ignore s; spin !r

(*= order upto=32 test_assigns N *)
let test_assigns n = let r = ref 1 in while (r := !r + 1; !r < n) do ignore (spin !r) done

(*= sound upto=32 converted N *)
let converted n = spin (String.length (string_of_int n)) + spin (int_of_string "40") + spin (Char.code 'a') + spin (int_of_float (float n))

(*= sound upto=32 contents_pattern N *)
let contents_pattern n = let { contents = k } = ref n in spin k

(*= order upto=32 contents_assigned N *)
let contents_assigned n = let r = ref 0 in r.contents <- n; spin !r

(*= order upto=32 contents_record N *)
let contents_record n = let r = { contents = 0 } in r := n; spin r.contents

(*= order upto=32 failed_assertion N *)
let failed_assertion n = assert (spin n >= 0); (try assert false with Assert_failure _ -> spin n)

(*= sound upto=32 aliased_incr N *)
let aliased_incr n = let r = ref 0 in let inc = incr in for _ = 1 to n do inc r done; spin !r

(*= order upto=32 callbacks_assign N *)
let callbacks_assign n = let r = ref 0 in Array.iter (fun _ -> incr r) (Array.make n 0); ignore (Stdlib.List.filter (fun a -> incr r; a > 2) (upto n)); spin !r

(*= order upto=32 callback_raises N *)
let callback_raises n = let r = ref 0 in let f g = g () in (try f (fun () -> r := n; failwith "x") with _ -> ()); spin !r

(*= order upto=32 divides_by_zero N *)
let divides_by_zero n = try ignore (1 / (n - n)); 0 with Division_by_zero -> spin n

(*= order upto=32 index_out_of_bounds N *)
let index_out_of_bounds n = try ignore [| |].(n); 0 with Invalid_argument _ -> spin n

(*= order upto=32 no_case_matches N *)
let no_case_matches n = try (match n with 0 -> 0) with _ -> spin n

(*= order upto=32 bad_number N *)
let bad_number n = try ignore (int_of_string "x"); 0 with _ -> spin n

(*= order upto=32 compares_functions N *)
let compares_functions n = try ignore (spin = (fun x -> x)); 0 with _ -> spin n

(*= order upto=32 negative_size N *)
let negative_size n = try ignore (Array.make (-1) 0); 0 with _ -> spin n
