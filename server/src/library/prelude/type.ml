type ('a, 'b) eq = Equal : ('a, 'a) eq

module Id = struct
  type 'a t

  external make : unit -> 'a t = "effect"
  external uid : 'a t -> int = "effect"
  external provably_equal : 'a t -> 'b t -> ('a, 'b) eq option = "effect"
end
