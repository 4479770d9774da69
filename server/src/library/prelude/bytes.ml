type t = bytes

let length b = Array.length b.byte_values
let get b i = Array.get b.byte_values i
let set b i c = Array.set b.byte_values i c
let unsafe_get b i = get b i
let unsafe_set b i c = set b i c
let make n c = if n < 0 then invalid_arg "Bytes.create" else { byte_values = Array.make n c }
let create n = make n '\000'
let init n f = if n < 0 then invalid_arg "Bytes.create" else { byte_values = Array.init n f }
let empty = { byte_values = [||] }
let copy b = { byte_values = Array.copy b.byte_values }
let of_string s = init (String.length s) (fun i -> String.get s i)
let to_string b = String.init (length b) (fun i -> get b i)
let unsafe_to_string b = Atmost_text.of_array b.byte_values
let cat a b = { byte_values = Array.append a.byte_values b.byte_values }

let sub b start n =
  if start < 0 || n < 0 || start > length b - n then invalid_arg "String.sub / Bytes.sub"
  else init n (fun i -> get b (start + i))

let sub_string b start n = unsafe_to_string (sub b start n)

let fill b start n c =
  if start < 0 || n < 0 || start > length b - n then invalid_arg "String.fill / Bytes.fill"
  else Array.fill b.byte_values start n c

let blit source from target start n =
  if n < 0 || from < 0 || from > length source - n || start < 0 || start > length target - n then
    invalid_arg "Bytes.blit"
  else Array.blit source.byte_values from target.byte_values start n

let blit_string source from target start n =
  if n < 0 || from < 0 || from > String.length source - n || start < 0 || start > length target - n then
    invalid_arg "String.blit / Bytes.blit_string"
  else for i = 0 to n - 1 do set target (start + i) (String.get source (from + i)) done

let iter f b = Array.iter f b.byte_values
let iteri f b = Array.iteri f b.byte_values
let map f b = { byte_values = Array.map f b.byte_values }
let mapi f b = { byte_values = Array.mapi f b.byte_values }
let equal (a : bytes) b = a = b
let compare a b = compare (unsafe_to_string a) (unsafe_to_string b)
let unsafe_fill b start n c = fill b start n c
let unsafe_blit source from target start n = blit source from target start n
let unsafe_blit_string source from target start n = blit_string source from target start n

let unsafe_of_string s =
  let byte_values = Array.make (String.length s) ' ' in
  Atmost_text.spell_into s byte_values;
  { byte_values }

let extend b left right =
  let made = create (length b + left + right) in
  for i = 0 to length b - 1 do
    if i + left >= 0 && i + left < length made then set made (i + left) (get b i)
  done;
  made

let fold_left f init b = Array.fold_left f init b.byte_values
let fold_right f b init = Array.fold_right f b.byte_values init
let for_all p b = Array.for_all p b.byte_values
let exists p b = Array.exists p b.byte_values
let to_seq b = Array.to_seq b.byte_values
let to_seqi b = Array.to_seqi b.byte_values
let of_seq seq = { byte_values = Array.of_seq seq }

(* As for strings *)

let concat separator parts =
  unsafe_of_string (String.concat (unsafe_to_string separator) (List.map unsafe_to_string parts))
let split_on_char separator b =
  List.rev (List.rev_map unsafe_of_string (String.split_on_char separator (unsafe_to_string b)))
let starts_with ~prefix b = String.starts_with ~prefix:(unsafe_to_string prefix) (unsafe_to_string b)
let ends_with ~suffix b = String.ends_with ~suffix:(unsafe_to_string suffix) (unsafe_to_string b)
let index b c = String.index (unsafe_to_string b) c
let index_opt b c = String.index_opt (unsafe_to_string b) c
let rindex b c = String.rindex (unsafe_to_string b) c
let rindex_opt b c = String.rindex_opt (unsafe_to_string b) c
let index_from b start c = String.index_from (unsafe_to_string b) start c
let index_from_opt b start c = String.index_from_opt (unsafe_to_string b) start c
let rindex_from b start c = String.rindex_from (unsafe_to_string b) start c
let rindex_from_opt b start c = String.rindex_from_opt (unsafe_to_string b) start c
let contains b c = String.contains (unsafe_to_string b) c
let contains_from b start c = String.contains_from (unsafe_to_string b) start c
let rcontains_from b start c = String.rcontains_from (unsafe_to_string b) start c
let trim b = unsafe_of_string (String.trim (unsafe_to_string b))
let escaped b = unsafe_of_string (String.escaped (unsafe_to_string b))
let unsafe_escape b = escaped b
let uppercase_ascii b = map Char.uppercase_ascii b
let lowercase_ascii b = map Char.lowercase_ascii b
let capitalize_ascii b = unsafe_of_string (String.capitalize_ascii (unsafe_to_string b))
let uncapitalize_ascii b = unsafe_of_string (String.uncapitalize_ascii (unsafe_to_string b))

(* Before OCaml 5 *)

let uppercase b = map Char.uppercase b
let lowercase b = map Char.lowercase b
let capitalize b = unsafe_of_string (String.capitalize (unsafe_to_string b))
let uncapitalize b = unsafe_of_string (String.uncapitalize (unsafe_to_string b))
