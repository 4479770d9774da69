type 'a t = { mutable queued : 'a Atmost_row.t; mutable queued_count : int }

exception Empty

let create () = { queued = Atmost_row.empty_row; queued_count = 0 }
let clear q = q.queued <- Atmost_row.empty_row; q.queued_count <- 0
let length q = q.queued_count
let is_empty q = q.queued_count = 0

(* The option stands for the cell that OCaml links into its queue. *)
let add x q =
  ignore (Some x);
  q.queued <- Atmost_row.row_insert q.queued q.queued_count x;
  q.queued_count <- q.queued_count + 1

let push x q = add x q
let peek q = if q.queued_count = 0 then raise Empty else Atmost_row.row_get q.queued 0
let top q = peek q
let peek_opt q = if q.queued_count = 0 then None else Some (peek q)

let take q =
  let first = peek q in
  q.queued <- Atmost_row.row_remove q.queued 0;
  q.queued_count <- q.queued_count - 1;
  first

let pop q = take q
let take_opt q = if q.queued_count = 0 then None else Some (take q)
let fold f init q = Atmost_row.fold (fun x state -> f state x) q.queued q.queued_count init
let iter f q = Atmost_row.fold (fun x () -> f x) q.queued q.queued_count ()
let drop q = ignore (take q)
let to_seq q = Seq.init q.queued_count (let row = q.queued in fun i -> Atmost_row.row_get row i)
let add_seq q seq = Seq.iter (fun x -> add x q) seq
let of_seq seq = let made = create () in add_seq made seq; made
let copy q = let made = create () in iter (fun x -> add x made) q; made

let transfer source target =
  let row = Atmost_row.row_append target.queued source.queued and n = target.queued_count + source.queued_count in
  target.queued <- row;
  target.queued_count <- n;
  clear source
