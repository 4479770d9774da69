type t = string

external length : string -> int = "%String.length"
external get : string -> int -> char = "%String.get"
external unsafe_get : string -> int -> char = "%String.get"
external sub : string -> int -> int -> string = "%String.sub"

let empty = ""
let make n c = if n < 0 then invalid_arg "Bytes.create" else Atmost_text.of_array (Array.make n c)
let init n f = if n < 0 then invalid_arg "Bytes.create" else Atmost_text.of_array (Array.init n f)
let cat a b = a ^ b

let concat separator strings =
  let rec join made strings = match strings with [] -> made | s :: rest -> join (made ^ separator ^ s) rest in
  match strings with [] -> "" | first :: rest -> join first rest

(* Iterators *)

let iter (f : char -> unit) s = for i = 0 to length s - 1 do f (get s i) done
let iteri (f : int -> char -> unit) s = for i = 0 to length s - 1 do f i (get s i) done
let map f s = init (length s) (fun i -> f (get s i))
let mapi f s = init (length s) (fun i -> f i (get s i))

let fold_left f init s =
  let rec visit i state = if i >= length s then state else visit (i + 1) (f state (get s i)) in
  visit 0 init

let fold_right f s init =
  let rec visit n state = if n <= 0 then state else visit (n - 1) (f (get s (n - 1)) state) in
  visit (length s) init

let for_all p s =
  let rec from i = i >= length s || (p (get s i) && from (i + 1)) in
  from 0

let exists p s =
  let rec from i = i < length s && (p (get s i) || from (i + 1)) in
  from 0

(* Searching *)

let index_from_opt s start c =
  let rec from i = if i >= length s then None else if get s i = c then Some i else from (i + 1) in
  if start < 0 || start > length s then invalid_arg "String.index_from_opt / Bytes.index_from_opt" else from start

let index_from s start c =
  if start < 0 || start > length s then invalid_arg "String.index_from / Bytes.index_from"
  else match index_from_opt s start c with Some i -> i | None -> raise Not_found

let rindex_from_opt s start c =
  let rec from i = if i < 0 then None else if get s i = c then Some i else from (i - 1) in
  if start < -1 || start >= length s then invalid_arg "String.rindex_from_opt / Bytes.rindex_from_opt"
  else from start

let rindex_from s start c =
  if start < -1 || start >= length s then invalid_arg "String.rindex_from / Bytes.rindex_from"
  else match rindex_from_opt s start c with Some i -> i | None -> raise Not_found

let index_opt s c = index_from_opt s 0 c
let index s c = index_from s 0 c
let rindex_opt s c = rindex_from_opt s (length s - 1) c
let rindex s c = rindex_from s (length s - 1) c
let contains s c = index_opt s c <> None

let starts_with ~prefix s =
  let rec from i = i >= length prefix || (get s i = get prefix i && from (i + 1)) in
  length prefix <= length s && from 0

let ends_with ~suffix s =
  let start = length s - length suffix in
  let rec from i = i >= length suffix || (get s (start + i) = get suffix i && from (i + 1)) in
  start >= 0 && from 0

let contains_from s start c =
  if start < 0 || start > length s then invalid_arg "String.contains_from / Bytes.contains_from"
  else index_from_opt s start c <> None

let rcontains_from s start c =
  if start < 0 || start >= length s then invalid_arg "String.rcontains_from / Bytes.rcontains_from"
  else rindex_from_opt s start c <> None

(* Transforming *)

let split_on_char separator s =
  (* The piece being read has `n` characters so far, and begins at `i`. *)
  let rec scan i n pieces =
    if i <= 0 then sub s 0 n :: pieces
    else if get s (i - 1) = separator then scan (i - 1) 0 (sub s i n :: pieces)
    else scan (i - 1) (n + 1) pieces
  in
  scan (length s) 0 []

let trim s =
  let is_blank c = c = ' ' || c = '\t' || c = '\n' || c = '\r' || c = '\012' in
  let rec first i = if i < length s && is_blank (get s i) then first (i + 1) else i in
  let rec last n = if n > 0 && is_blank (get s (n - 1)) then last (n - 1) else n in
  let start = first 0 in
  let stop = last (length s) in
  if start >= stop then "" else sub s start (stop - start)

let escaped s =
  fold_left (fun made c -> made ^ if c = '\'' then "'" else if c = '"' then "\\\"" else Char.escaped c) "" s

let uppercase_ascii s = map Char.uppercase_ascii s
let lowercase_ascii s = map Char.lowercase_ascii s
let capitalize_ascii s = mapi (fun i c -> if i = 0 then Char.uppercase_ascii c else c) s
let uncapitalize_ascii s = mapi (fun i c -> if i = 0 then Char.lowercase_ascii c else c) s

(* Sequences and comparison *)

let to_seq s : char Seq.t = Seq.init (length s) (fun i -> get s i)
let to_seqi s : (int * char) Seq.t = Seq.init (length s) (fun i -> (i, get s i))
let of_seq seq = Atmost_text.of_array (Array.of_seq seq)
let equal (a : string) b = a = b
let compare (a : string) b = compare a b
let hash (s : string) = Hashtbl.hash s
let seeded_hash seed (s : string) = Hashtbl.seeded_hash seed s

(* Bytes *)

let of_bytes b = Bytes.to_string b
let to_bytes s = Bytes.of_string s
let blit source from target start n = Bytes.blit_string source from target start n
let unsafe_blit source from target start n = Bytes.blit_string source from target start n

(* Before OCaml 5 *)

let create n = Bytes.create n
let set b i c = Bytes.set b i c
let unsafe_set b i c = Bytes.set b i c
let fill b start n c = Bytes.fill b start n c
let unsafe_fill b start n c = Bytes.fill b start n c
let copy s = sub s 0 (length s)
let uppercase s = map Char.uppercase s
let lowercase s = map Char.lowercase s
let capitalize s = mapi (fun i c -> if i = 0 then Char.uppercase c else c) s
let uncapitalize s = mapi (fun i c -> if i = 0 then Char.lowercase c else c) s
