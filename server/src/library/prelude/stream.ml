(* Before OCaml 5 *)

type 'a t
exception Failure
exception Error of string

external from : (int -> 'a option) -> 'a t = "effect"
external of_string : string -> char t = "effect"
external of_bytes : bytes -> char t = "effect"
external of_channel : in_channel -> char t = "effect"
external count : 'a t -> int = "effect"
external iapp : 'a t -> 'a t -> 'a t = "effect"
external icons : 'a -> 'a t -> 'a t = "effect"
external ising : 'a -> 'a t = "effect"
external lapp : (unit -> 'a t) -> 'a t -> 'a t = "effect"
external lcons : (unit -> 'a) -> 'a t -> 'a t = "effect"
external lsing : (unit -> 'a) -> 'a t = "effect"
external sempty : 'a t = "effect"
external slazy : (unit -> 'a t) -> 'a t = "effect"
external of_list : 'a list -> 'a t = "outside stream"
external iter : ('a -> unit) -> 'a t -> unit = "outside stream"
external next : 'a t -> 'a = "outside stream"
external empty : 'a t -> unit = "outside stream"
external peek : 'a t -> 'a option = "outside stream"
external junk : 'a t -> unit = "outside stream"
external npeek : int -> 'a t -> 'a list = "outside stream"
external dump : ('a -> unit) -> 'a t -> unit = "outside stream"
