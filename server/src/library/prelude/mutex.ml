type t

external create : unit -> t = "effect"
external try_lock : t -> bool = "effect"
external unlock : t -> unit = "effect Sys_error"
external lock : t -> unit = "outside threads"

let protect mutex f = lock mutex; Fun.protect ~finally:(fun () -> unlock mutex) f
