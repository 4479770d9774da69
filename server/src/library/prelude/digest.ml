(* Hashing text is free, as copying it is. *)

type t = string

let compare = String.compare
let equal = String.equal

external string : string -> t = "effect"
external bytes : bytes -> t = "effect"
external substring : string -> int -> int -> t = "effect Invalid_argument"
external subbytes : bytes -> int -> int -> t = "effect Invalid_argument"
external to_hex : t -> string = "effect Invalid_argument"
external of_hex : string -> t = "effect Invalid_argument"
external from_hex : string -> t = "effect Invalid_argument"
external channel : in_channel -> int -> t = "effect End_of_file Sys_error"
external file : string -> t = "effect End_of_file Sys_error"
external input : in_channel -> t = "effect End_of_file Sys_error"
external output : out_channel -> t -> unit = "effect End_of_file Sys_error"

module type S = sig
  type t = string
  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end

open struct
  module Of_length (Length : sig val hash_length : int end) = struct
    type nonrec t = t

    let hash_length = Length.hash_length
    let compare = compare and equal = equal and string = string and bytes = bytes and substring = substring
    let subbytes = subbytes and channel = channel and file = file and output = output and input = input
    let to_hex = to_hex and of_hex = of_hex
  end
end

module MD5 = Of_length (struct let hash_length = 16 end)
module BLAKE128 = Of_length (struct let hash_length = 16 end)
module BLAKE256 = Of_length (struct let hash_length = 32 end)
module BLAKE512 = Of_length (struct let hash_length = 64 end)
