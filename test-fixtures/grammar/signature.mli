(* Every form of an interface. Each item starts a line, and its other lines are indented. *)
val%a[@b] ( let* ) : 'a. 'a -> < m : int > [@@c]
val \#val : t
external f : t = "f"
type t := int and 'a u := 'a list
type t = |
type t += A
exception E of int
module M : sig
  val x : t;;
  module N : S
  end with type t = int and module N = M and module type S = T
module F (X : S) () : module type of M
module A = M.N
module B := F(X)
module rec A : S and B : T
module type S := sig end
module type T = module type of M
open! F(X).M
include module type of struct let x = 1 type t end
include%a S with type t := u
class virtual ['a] c : int -> object val x : int method m : t end and d : c
class type c = let open M in object end
[@@@end]
[%%e: val x : t] [@@a]
{%%e|x|}
val last : t
