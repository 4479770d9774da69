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
