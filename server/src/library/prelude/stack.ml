type 'a t = { mutable stacked : 'a list; mutable stacked_count : int }

exception Empty

let create () = { stacked = []; stacked_count = 0 }
let copy s = { stacked = s.stacked; stacked_count = s.stacked_count }
let clear s = s.stacked <- []; s.stacked_count <- 0
let push x s = s.stacked <- x :: s.stacked; s.stacked_count <- s.stacked_count + 1

let pop_opt s =
  match s.stacked with
  | [] -> None
  | x :: rest -> s.stacked <- rest; s.stacked_count <- s.stacked_count - 1; Some x

let pop s = match pop_opt s with Some x -> x | None -> raise Empty
let top_opt s = match s.stacked with x :: _ -> Some x | [] -> None
let top s = match s.stacked with x :: _ -> x | [] -> raise Empty
let length s = s.stacked_count
let is_empty s = s.stacked_count = 0
let iter f s = List.iter f s.stacked
let fold f init s = List.fold_left f init s.stacked
let drop s = ignore (pop s)
let to_seq s = List.to_seq s.stacked
let add_seq s seq = Seq.iter (fun x -> push x s) seq
let of_seq seq = let made = create () in add_seq made seq; made
