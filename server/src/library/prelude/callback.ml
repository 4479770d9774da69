external register : string -> 'a -> unit = "effect"
external register_exception : string -> exn -> unit = "effect"
