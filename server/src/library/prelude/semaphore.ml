module Counting = struct
  type t

  external acquire : t -> unit = "outside threads"
  external make : int -> t = "effect Invalid_argument Sys_error"
  external release : t -> unit = "effect Invalid_argument Sys_error"
  external try_acquire : t -> bool = "effect"
  external get_value : t -> int = "effect"
end

module Binary = struct
  type t

  external acquire : t -> unit = "outside threads"
  external make : bool -> t = "effect"
  external release : t -> unit = "effect"
  external try_acquire : t -> bool = "effect"
end
