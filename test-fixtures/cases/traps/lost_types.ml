(* Values that pass where types are indexed, hidden or cast. *)
let pairs xs = List.iter (fun _ -> List.iter ignore xs) xs
type _ kind = Count : int kind | Items : int list kind | Job : (int list -> unit) kind
type box = Box : 'a * ('a -> unit) -> box
type (_, _) same = Same : ('a, 'a) same
type poly = { walk : 'a. 'a list -> unit }
type 'a nested = Flat of 'a | Deeper of 'a list nested
external cast : 'a -> 'b = "%identity"

let use : type a. a kind -> a -> int list -> unit = fun k v xs ->
  match k with Count -> for _ = 1 to v do List.iter ignore xs done | Items -> pairs v | Job -> v xs
let convert : type a b. (a, b) same -> a -> b = fun Same x -> x
let make : type a. a kind -> int list -> a = fun k xs -> match k with Count -> List.length xs | Items -> xs | Job -> pairs
let rec visit : 'a. ('a -> unit) -> 'a nested -> unit = fun f -> function Flat x -> f x | Deeper n -> visit (List.iter f) n

let by_count n xs = use Count n xs
let by_items xs = use Items xs []
let by_job xs = use Job pairs xs
let boxed xs = let (Box (v, f)) = Box (xs, pairs) in f v
let converted xs = pairs (convert Same xs)
let made xs = pairs (make Items xs)
let made_job xs = make Job xs xs
let magic xs = (Obj.magic pairs : int list -> unit) xs
let represented (xs : int list) = pairs (Obj.obj (Obj.repr xs) : int list)
let recast (xs : int list) = pairs (cast (cast xs : int) : int list)
let field xs = let p = { walk = pairs } in p.walk xs
let deep xs = visit (fun _ -> List.iter ignore xs) (Deeper (Flat xs))
let through_ref xs = let r = ref [] in (Obj.magic r : int list ref) := xs; pairs !r
let set_field xs = let r = ref [] in Obj.set_field (Obj.repr r) 0 (Obj.repr xs); pairs (!r : int list); ignore (xs : int list)

(*? by_count steps >= n^2 *)
(*? by_items steps >= n^2 *)
(*? by_job steps >= n^2 *)
(*? boxed steps >= n^2 *)
(*? converted steps >= n^2 *)
(*? made steps >= n^2 *)
(*? made_job steps >= n^2 *)
(*? magic steps >= n^2 *)
(*? represented steps >= n^2 *)
(*? recast steps >= n^2 *)
(*? field steps >= n^2 *)
(*? deep steps >= n^2 *)
(*? through_ref steps >= n^2 *)
(*? set_field steps >= n^2 *)
