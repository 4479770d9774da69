(* Every form of the grammar. It need only parse: `ocamlc -stop-after parsing` takes it, from OCaml 5.3 on.
   Each item starts a line, and its other lines are indented. *)
let \#let \#in ~\#val ?(\#fun = 1) = \#in.\#type, { \#end = `\#do }, \#mod 1 2
let été Œuf.{ größe } = Élan.à_côté (`Zèbre, Ça)
let numbers = 0x1F_l, 0o7L, 0b1n, 1_0.e-1_0, 0x1.8p+3, 0x1p2, 12z, 1.5g, 0xFFG, 1e3, -1.
let characters = '\'', '\\', '\o101', '\x41', '\065', '"', ' ', "\u{1F42B}\
  more"
let quoted = {|a|}, {a|{b|x|b}|}|a}, {%sql|x|}, {%sql.one tag|x|y}|tag}, {__|"|__}
let comments = (* "*)" '"' {|*)|} (* it's *) *) List. (* here *) length
let operators = ( ## ), ( #. ), ( !# ), ( ~#? ), ( ?+ ), ( let<> ), ( and$ ), ( .%() ), ( .!$[;..]<- ), ( := ), (!=), ( * )
let hashes = a##b##.c (d #= e.f)#g, !#x, o#m#n.x
let indices = a.(1).[2].{3, 4}, a.%(1; 2), a.M.N.@{1}, a.?[1; 2; 3] <- b.%(1;)
let paths = M.(a), M.[ a ], M.[| a |], M.{ a }, M.{< a = 1 >}, M.(), M.[], M.(::) (a, b), M.( + ), M.(module N : S), a.M.b
let coercions = (a :> t), (a : t :> u), { a : t = 1; b :> u; c : t :> u }, f ~(a : t) ~(b :> u)
let functions (type a b) ~a ~(b : t) ~c:(d, e) ?f ?(g : t = 1) ?h:i ?j:(k : t = 2) ?l:_ () : t :> u = fun (type c) x : t -> x
let polymorphic : type a b. a -> b = f
let quantified : 'a 'b. 'a -> 'b = f
let coerced :> t = f
let puns = let* a and* b in let+ c = d and+ e x = f in let%ext g and h in ()
let cases = function A (type a b) (x : a) | B (type c) (x, y : t) -> . | (module M) | (module _ : S with type t = u) -> 1 | exception E | lazy (-1 | +2.) -> 2
let patterns = function 'a' .. 'z' | #t | #M.t | M.(x) | M.[ x ] | M.[| x |] | M.{ x; _ } | M.() | [%p? x] | 12z | -1z | (::) (a, b) | ` A x as y -> 1
let effects = match f () with effect A x, k | effect B, k when x -> 1 | x -> x
let tried = try f () with effect (A x), _ -> 1 | E -> 2
let extended = begin%a[@b] if%a[@b] let x = 1 in x then assert%a[@b] x else lazy%a x end ;%a.b match%a[@b] let y = 1 in y with _ -> try%a x with _ -> function%a[@b] exception E -> fun%a[@b] x -> new%a c
let loops = for%a[@b] _ = 1 downto 0 do () done; while%a[@b] let x = y in x do () done
let locals = let open%a[@b] M in let open! struct let x = 1 end in let module%a M (X : S) : T = F (X) (struct end) () in let exception%a E of int [@b] in ()
let packs = (module M), (module%a[@b] struct let x = 1;; f x;; type t end : S with type t = int and type M.u = t), (module (val x : S) : M(N).S)
let objects = object%a[@b] (self : 'a) end#m, new M.c 1, {< >}, {< a; b = c > d; >}, object method m = x <- 1 end
let[@a] rec attributed x = (x [@a]) + 1 [@a.b "]"] [@@end] [@@a: int] [@@a? x when y] and[@a] other = function[@a] (x [@a]) -> x
let trailing () = a; b;
exception Next
let refuted = function _ -> .
let%test "name" = true
let%a.b[@c] rec f x = x
type t
type nonrec (+'a, -'b, !'c, +!'d, _) t = private 'a M.t constraint 'a = int [@@a] and u = t = private A | B
type%a[@b] t = | A : int -> t | B : 'a 'b. { mutable x : 'a [@a]; y : 'b. 'b; [@b] } -> t | C of int * (int -> int) [@a] | [] | (::) of t | () | true
type empty = |
type extensible = private ..
type 'a M.t += private A | B = M.C | D : int t
type objects = < > * < .. > * < a : 'a. 'a [@a]; t; b : int; [@b] .. > * #c * 'a #M.c * ('a, 'b) #c list
type closed = < a : int >
type tags = [ `A | `B of int | t ] * [> ] * [> `A ] * [< `A of & int & t [@a] | `B > `A `B ] * [ | `A ] * [ `A ] list
type arrows = a:int -> ?b:(int -> int) -> ? c : int -> (int [@a]) * _ -> F(X).G(Y.Z).t as 'a
type others = (module S with type t = int) * (module%a S) * [%t int] * {%t|x|} * ' a * 'A
exception%a[@b] E of { a : int } [@c] [@@d]
exception E = M.E
exception E : int -> exn
external%a ( + ) : (int [@a]) -> int = "a" "b" [@@noalloc]
module%a[@b] rec A : S = struct end and[@c] _ : S = B [@@d]
module F () (X : S) (_ : S) = functor[@a] (Y : S) () -> (X : S) [@b]
module U = (val[@a] f x : S :> T)
module E = [%m]
module type S
module type%a s = sig end
module type F = functor (X : S) () -> (S -> T) -> (Y : S) -> () -> module type of struct include M end [@a]
module type W = S [@a] with type 'a t := 'a u and type M.t = private t constraint 'a = b and module M = F(X) and module N := M with module type T = sig end and module type U := S
module type T = [%t]
open%a[@b] F (X) [@@c]
open! struct let x = 1 end
include%a (M : S)
class virtual ['a, +'b] c ~a ?(b = 1) (x : t) : ['a] d = let open M in let y = 1 in fun z -> object[@a] (_ as self)
  inherit! [int, t] M.d 1 ~a as super [@@a]
  inherit (object end : t)
  val mutable virtual a : int
  val virtual mutable b : int
  val! mutable c : t :> u = 1
  method private virtual d : 'a. 'a
  method! private e : type a. a -> a = fun x -> x
  method[@a] f (type a) ~x y : t = super#f; a <- 1
  constraint 'a = int
  initializer f ()
  [@@@a]
  [%%e]
  end and[@a] d = [%c]
class%a c : a:int -> ?b:t -> int * int -> [int] M.c = c [@a]
class type%a virtual ['a] c = let open M in object ('a) inherit [int] d val mutable virtual a : int method private b : 'a. 'a constraint 'a = int [@@a] [@@@a] [%%e] end and d = F(X).c
[@@@end]
[%%e let x = 1 type t] [@@a]
{%%e tag|x|tag}
let last = ()
