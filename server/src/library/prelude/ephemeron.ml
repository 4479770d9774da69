module type S = sig
  type key
  type 'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end

open struct
  module Table (Key : sig type t end) = struct
    type key = Key.t
    type 'a t

    external create : int -> 'a t = "outside weak"
    external clear : 'a t -> unit = "outside weak"
    external reset : 'a t -> unit = "outside weak"
    external copy : 'a t -> 'a t = "outside weak"
    external add : 'a t -> key -> 'a -> unit = "outside weak"
    external remove : 'a t -> key -> unit = "outside weak"
    external find : 'a t -> key -> 'a = "outside weak"
    external find_opt : 'a t -> key -> 'a option = "outside weak"
    external find_all : 'a t -> key -> 'a list = "outside weak"
    external replace : 'a t -> key -> 'a -> unit = "outside weak"
    external mem : 'a t -> key -> bool = "outside weak"
    external length : 'a t -> int = "outside weak"
    external stats : 'a t -> Hashtbl.statistics = "outside weak"
    external add_seq : 'a t -> (key * 'a) Seq.t -> unit = "outside weak"
    external replace_seq : 'a t -> (key * 'a) Seq.t -> unit = "outside weak"
    external of_seq : (key * 'a) Seq.t -> 'a t = "outside weak"
    external clean : 'a t -> unit = "outside weak"
    external stats_alive : 'a t -> Hashtbl.statistics = "outside weak"
    external iter : (key -> 'a -> unit) -> 'a t -> unit = "outside weak"
    external filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit = "outside weak"
    external fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b = "outside weak"
    external to_seq : 'a t -> (key * 'a) Seq.t = "outside weak"
    external to_seq_keys : 'a t -> key Seq.t = "outside weak"
    external to_seq_values : 'a t -> 'a Seq.t = "outside weak"
  end

  module Seeded (Key : sig type t end) = struct
    include Table (Key)

    external create : ?random:bool -> int -> 'a t = "effect"
  end
end

module K1 = struct
  type ('k, 'd) t

  external make : 'k -> 'd -> ('k, 'd) t = "effect"
  external query : ('k, 'd) t -> 'k -> 'd option = "effect"
  external create : unit -> ('k, 'd) t = "effect"
  external get_key : ('k, 'd) t -> 'k option = "effect"
  external get_key_copy : ('k, 'd) t -> 'k option = "effect"
  external set_key : ('k, 'd) t -> 'k -> unit = "effect"
  external unset_key : ('k, 'd) t -> unit = "effect"
  external check_key : ('k, 'd) t -> bool = "effect"
  external blit_key : ('k, 'a) t -> ('k, 'b) t -> unit = "effect"
  external get_data : ('k, 'd) t -> 'd option = "effect"
  external get_data_copy : ('k, 'd) t -> 'd option = "effect"
  external set_data : ('k, 'd) t -> 'd -> unit = "effect"
  external unset_data : ('k, 'd) t -> unit = "effect"
  external check_data : ('k, 'd) t -> bool = "effect"
  external blit_data : ('a, 'd) t -> ('b, 'd) t -> unit = "effect"

  module Make (H : Hashtbl.HashedType) = Table (H)
  module MakeSeeded (H : Hashtbl.SeededHashedType) = Seeded (H)

  module Bucket = struct
    type ('k, 'd) t

    external make : unit -> ('k, 'd) t = "outside weak"
    external add : ('k, 'd) t -> 'k -> 'd -> unit = "outside weak"
    external remove : ('k, 'd) t -> 'k -> unit = "outside weak"
    external find : ('k, 'd) t -> 'k -> 'd option = "outside weak"
    external length : ('k, 'd) t -> int = "outside weak"
    external clear : ('k, 'd) t -> unit = "outside weak"
  end
end

module K2 = struct
  type ('k1, 'k2, 'd) t

  external make : 'k1 -> 'k2 -> 'd -> ('k1, 'k2, 'd) t = "effect"
  external query : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option = "effect"
  external create : unit -> ('k1, 'k2, 'd) t = "effect"
  external get_key1 : ('k1, 'k2, 'd) t -> 'k1 option = "effect"
  external get_key1_copy : ('k1, 'k2, 'd) t -> 'k1 option = "effect"
  external set_key1 : ('k1, 'k2, 'd) t -> 'k1 -> unit = "effect"
  external unset_key1 : ('k1, 'k2, 'd) t -> unit = "effect"
  external check_key1 : ('k1, 'k2, 'd) t -> bool = "effect"
  external get_key2 : ('k1, 'k2, 'd) t -> 'k2 option = "effect"
  external get_key2_copy : ('k1, 'k2, 'd) t -> 'k2 option = "effect"
  external set_key2 : ('k1, 'k2, 'd) t -> 'k2 -> unit = "effect"
  external unset_key2 : ('k1, 'k2, 'd) t -> unit = "effect"
  external check_key2 : ('k1, 'k2, 'd) t -> bool = "effect"
  external blit_key1 : ('k1, 'a, 'b) t -> ('k1, 'c, 'd) t -> unit = "effect"
  external blit_key2 : ('a, 'k2, 'b) t -> ('c, 'k2, 'd) t -> unit = "effect"
  external blit_key12 : ('k1, 'k2, 'a) t -> ('k1, 'k2, 'b) t -> unit = "effect"
  external get_data : ('k1, 'k2, 'd) t -> 'd option = "effect"
  external get_data_copy : ('k1, 'k2, 'd) t -> 'd option = "effect"
  external set_data : ('k1, 'k2, 'd) t -> 'd -> unit = "effect"
  external unset_data : ('k1, 'k2, 'd) t -> unit = "effect"
  external check_data : ('k1, 'k2, 'd) t -> bool = "effect"
  external blit_data : ('k1, 'k2, 'd) t -> ('k1, 'k2, 'd) t -> unit = "effect"

  module Make (A : Hashtbl.HashedType) (B : Hashtbl.HashedType) = Table (struct type t = A.t * B.t end)
  module MakeSeeded (A : Hashtbl.SeededHashedType) (B : Hashtbl.SeededHashedType) = Seeded (struct type t = A.t * B.t end)

  module Bucket = struct
    type ('k1, 'k2, 'd) t

    external make : unit -> ('k1, 'k2, 'd) t = "outside weak"
    external add : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd -> unit = "outside weak"
    external remove : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> unit = "outside weak"
    external find : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option = "outside weak"
    external length : ('k1, 'k2, 'd) t -> int = "outside weak"
    external clear : ('k1, 'k2, 'd) t -> unit = "outside weak"
  end
end

module Kn = struct
  type ('k, 'd) t

  external make : 'k array -> 'd -> ('k, 'd) t = "outside weak"
  external query : ('k, 'd) t -> 'k array -> 'd option = "outside weak"
  external create : int -> ('k, 'd) t = "outside weak"
  external get_key : ('k, 'd) t -> int -> 'k option = "outside weak"
  external get_key_copy : ('k, 'd) t -> int -> 'k option = "outside weak"
  external set_key : ('k, 'd) t -> int -> 'k -> unit = "outside weak"
  external unset_key : ('k, 'd) t -> int -> unit = "outside weak"
  external check_key : ('k, 'd) t -> int -> bool = "outside weak"
  external blit_key : ('k, 'a) t -> int -> ('k, 'b) t -> int -> int -> unit = "outside weak"
  external get_data : ('k, 'd) t -> 'd option = "outside weak"
  external get_data_copy : ('k, 'd) t -> 'd option = "outside weak"
  external set_data : ('k, 'd) t -> 'd -> unit = "outside weak"
  external unset_data : ('k, 'd) t -> unit = "outside weak"
  external check_data : ('k, 'd) t -> bool = "outside weak"
  external blit_data : ('k, 'd) t -> ('k, 'd) t -> unit = "outside weak"

  module Make (H : Hashtbl.HashedType) = Table (struct type t = H.t array end)
  module MakeSeeded (H : Hashtbl.SeededHashedType) = Seeded (struct type t = H.t array end)

  module Bucket = struct
    type ('k, 'd) t

    external make : unit -> ('k, 'd) t = "outside weak"
    external add : ('k, 'd) t -> 'k array -> 'd -> unit = "outside weak"
    external remove : ('k, 'd) t -> 'k array -> unit = "outside weak"
    external find : ('k, 'd) t -> 'k array -> 'd option = "outside weak"
    external length : ('k, 'd) t -> int = "outside weak"
    external clear : ('k, 'd) t -> unit = "outside weak"
  end
end
