(* What `Printf` and `Format` are built on. *)

(* Takes the arguments that the format asks for, and then gives the continuation a function that prints them. That
   one takes the channel for the format's `%a` and `%t`, and where the text goes: a buffer, a channel or a layout. *)
external collect : (('b -> 'sink -> unit) -> 'f) -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'a = "native"

(* The state of a pretty-printer. It is told what to do by name, with two numbers and some text. *)
type layout

external layout_onto : 'sink -> layout = "native"
external layout_do : layout -> string -> int -> int -> string -> unit = "native"
external layout_setting : layout -> string -> int = "native"
