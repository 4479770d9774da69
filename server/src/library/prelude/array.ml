type 'a t = 'a array

external length : 'a array -> int = "%Array.length"
external get : 'a array -> int -> 'a = "%Array.get"
external set : 'a array -> int -> 'a -> unit = "%Array.set"
external unsafe_get : 'a array -> int -> 'a = "%Array.get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%Array.set"
external make : int -> 'a -> 'a array = "%Array.make"

let create_float n = make n 0.

let init n f =
  if n < 0 then invalid_arg "Array.init"
  else if n <= 0 then [||]
  else begin
    let made = make n (f 0) in
    for i = 1 to n - 1 do set made i (f i) done;
    made
  end

let make_matrix rows columns x =
  if rows < 0 || columns < 0 then invalid_arg "Array.make_matrix" else init rows (fun _ -> make columns x)

let init_matrix rows columns f =
  if rows < 0 || columns < 0 then invalid_arg "Array.init_matrix"
  else init rows (fun row -> init columns (fun column -> f row column))

let copy a = init (length a) (fun i -> get a i)

let append a b =
  let n = length a in
  init (n + length b) (fun i -> if i < n then get a i else get b (i - n))

let sub a start n =
  if start < 0 || n < 0 || start > length a - n then invalid_arg "Array.sub"
  else init n (fun i -> get a (start + i))

let fill a start n x =
  if start < 0 || n < 0 || start > length a - n then invalid_arg "Array.fill"
  else for i = 0 to n - 1 do set a (start + i) x done

let blit source from target start n =
  if n < 0 || from < 0 || from > length source - n || start < 0 || start > length target - n then
    invalid_arg "Array.blit"
  else
    for step = 0 to n - 1 do
      (* The two ranges may overlap. *)
      let i = if start <= from then step else n - 1 - step in
      set target (start + i) (get source (from + i))
    done

let to_list a =
  let rec gather n made = if n <= 0 then made else gather (n - 1) (get a (n - 1) :: made) in
  gather (length a) []

let of_list xs =
  match xs with
  | [] -> [||]
  | first :: _ ->
    let made = make (List.length xs) first in
    List.iteri (fun i x -> set made i x) xs;
    made

let concat arrays = of_list (List.concat_map (fun a -> to_list a) arrays)

(* Iterators *)

let iter (f : 'a -> unit) a = for i = 0 to length a - 1 do f (get a i) done
let iteri (f : int -> 'a -> unit) a = for i = 0 to length a - 1 do f i (get a i) done
let map f a = init (length a) (fun i -> f (get a i))
let mapi f a = init (length a) (fun i -> f i (get a i))
let map_inplace f a = for i = 0 to length a - 1 do set a i (f (get a i)) done
let mapi_inplace f a = for i = 0 to length a - 1 do set a i (f i (get a i)) done

let fold_left f init a =
  let rec visit i state = if i >= length a then state else visit (i + 1) (f state (get a i)) in
  visit 0 init

let fold_right f a init =
  let rec visit n state = if n <= 0 then state else visit (n - 1) (f (get a (n - 1)) state) in
  visit (length a) init

let fold_left_map f start a =
  let state = ref start in
  let made = init (length a) (fun i -> let next, y = f !state (get a i) in state := next; y) in
  (!state, made)

let iter2 (f : 'a -> 'b -> unit) a b =
  if length a <> length b then invalid_arg "Array.iter2: arrays must have the same length"
  else for i = 0 to length a - 1 do f (get a i) (get b i) done

let map2 f a b =
  if length a <> length b then invalid_arg "Array.map2: arrays must have the same length"
  else init (length a) (fun i -> f (get a i) (get b i))

let split a = (map (fun (x, _) -> x) a, map (fun (_, y) -> y) a)
let combine a b = if length a <> length b then invalid_arg "Array.combine" else map2 (fun x y -> (x, y)) a b

(* Scanning and searching *)

let for_all p a =
  let rec from i = i >= length a || (p (get a i) && from (i + 1)) in
  from 0

let exists p a =
  let rec from i = i < length a && (p (get a i) || from (i + 1)) in
  from 0

let for_all2 p a b =
  let rec from i = i >= length a || (p (get a i) (get b i) && from (i + 1)) in
  if length a <> length b then invalid_arg "Array.for_all2" else from 0

let exists2 p a b =
  let rec from i = i < length a && (p (get a i) (get b i) || from (i + 1)) in
  if length a <> length b then invalid_arg "Array.exists2" else from 0

let mem x a = exists (fun y -> compare y x = 0) a
let memq x a = exists (fun y -> y == x) a

let find_mapi f a =
  let rec from i = if i >= length a then None else match f i (get a i) with None -> from (i + 1) | found -> found in
  from 0

let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt p a = find_mapi (fun _ x -> if p x then Some x else None) a
let find_index p a = find_mapi (fun i x -> if p x then Some i else None) a

(* Sorting *)

let stable_sort cmp a = List.iteri (fun i x -> set a i x) (List.stable_sort cmp (to_list a))
let fast_sort cmp a = stable_sort cmp a

(* OCaml's is a heap sort, which may take twice the comparisons. *)
let sort cmp a = stable_sort (fun x y -> ignore (cmp x y); cmp x y) a

let shuffle ~rand a =
  for step = 1 to length a - 1 do
    let i = length a - step in
    let j = rand (i + 1) in
    if j < 0 || j > i then invalid_arg "Array.shuffle";
    let chosen = get a j in
    set a j (get a i);
    set a i chosen
  done

(* Sequences *)

let to_seq (a : 'a array) : 'a Seq.t = Seq.init (length a) (fun i -> get a i)
let to_seqi (a : 'a array) : (int * 'a) Seq.t = Seq.init (length a) (fun i -> (i, get a i))
let of_seq seq = of_list (List.rev (Seq.fold_left (fun made x -> x :: made) [] seq))

(* Before OCaml 5 *)

let create = make
let make_float = create_float
let create_matrix = make_matrix

module Floatarray = struct
  let create = create_float
  let length (a : floatarray) = length a
  let get (a : floatarray) i = get a i
  let set (a : floatarray) i x = set a i x
  let unsafe_get = get
  let unsafe_set = set
end
