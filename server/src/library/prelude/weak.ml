type 'a t

external create : int -> 'a t = "effect Invalid_argument"
external set : 'a t -> int -> 'a option -> unit = "effect Invalid_argument"
external get : 'a t -> int -> 'a option = "effect Invalid_argument"
external get_copy : 'a t -> int -> 'a option = "effect Invalid_argument"
external check : 'a t -> int -> bool = "effect Invalid_argument"
external length : 'a t -> int = "effect"

let fill a start n x = for i = 0 to n - 1 do set a (start + i) x done
let blit source from target start n = for i = 0 to n - 1 do set target (start + i) (get source (from + i)) done

module type S = sig
  type data
  type t
  val create : int -> t
  val clear : t -> unit
  val merge : t -> data -> data
  val add : t -> data -> unit
  val remove : t -> data -> unit
  val find : t -> data -> data
  val find_opt : t -> data -> data option
  val find_all : t -> data -> data list
  val mem : t -> data -> bool
  val iter : (data -> unit) -> t -> unit
  val fold : (data -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val count : t -> int
  val stats : t -> int * int * int * int * int * int
end

module Make (H : Hashtbl.HashedType) = struct
  type data = H.t
  type t

  external create : int -> t = "outside weak"
  external clear : t -> unit = "outside weak"
  external merge : t -> data -> data = "outside weak"
  external add : t -> data -> unit = "outside weak"
  external remove : t -> data -> unit = "outside weak"
  external find : t -> data -> data = "outside weak"
  external find_opt : t -> data -> data option = "outside weak"
  external find_all : t -> data -> data list = "outside weak"
  external mem : t -> data -> bool = "outside weak"
  external iter : (data -> unit) -> t -> unit = "outside weak"
  external fold : (data -> 'acc -> 'acc) -> t -> 'acc -> 'acc = "outside weak"
  external count : t -> int = "outside weak"
  external stats : t -> int * int * int * int * int * int = "outside weak"
end
