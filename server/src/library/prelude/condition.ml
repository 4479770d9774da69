type t

external create : unit -> t = "effect"
external signal : t -> unit = "effect"
external broadcast : t -> unit = "effect"
external wait : t -> Mutex.t -> unit = "outside threads"
