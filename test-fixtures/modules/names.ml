(* Names that local opens, constraints, includes, aliases and functors could send astray. *)
(* Each comment gives what OCaml computes for the call above it. *)
let x = 0
let y = 0
module M = struct let x = 1 let y = 2 module N = struct let x = 3 end exception E type t = A | B type r = { f : int } end
module N = struct let x = 4 end
module type X = sig val x : int end
module type XN = sig module N : X end
module F (A : X) = struct include A let z = x + y end
module Hid : functor (A : X) -> sig val z : int end = functor (A : X) -> struct let x = 77 let z = A.x + x let r = ref 0 end
module Count () = struct let r = ref 0 let next () = incr r; !r exception Stop end
module Two (A : X) (B : X) = struct let v = ref (10 * A.x + B.x) end
module Half = Two (N)
let y = 100
let t1 () = let x = 5 in let open M in x
(*= t1 () = 1 *)
let t2 () = let open M in let x = 5 in x
(*= t2 () = 5 *)
let t3 () = let y = 5 in let open (M : X) in x + y
(*= t3 () = 6 *)
let t4 () = let open M in N.x
(*= t4 () = 3 *)
let t5 () = let module N = struct let x = 9 end in let open M in N.x
(*= t5 () = 3 *)
let t6 () = let open M in let module N = struct let x = 9 end in N.x
(*= t6 () = 9 *)
let t7 () = let open (M : XN) in N.x + x
(*= t7 () = 3 *)
let t8 () = let module P = struct open M let z = x end in let open P in x + z
(*= t8 () = 1 *)
let t9 () = let module P = struct let x = 8 include M end in P.x
(*= t9 () = 1 *)
let t10 () = let module P = struct include M let x = x + 10 end in P.x + P.y
(*= t10 () = 13 *)
let t11 () = let module P = F (struct let x = 6 let y = 50 end) in P.z
(*= t11 () = 6 *)
let t12 () = let y = 7 in let open F (M) in y + z
(*= t12 () = 8 *)
let t13 () = let x = 7 in let open Hid (M) in x + z
(*= t13 () = 85 *)
let t14 () = let module A = Count () in let module B = Count () in let a = A.next () in let b = A.next () in 100 * a + 10 * b + B.next ()
(*= t14 () = 121 *)
let t15 () = let module A = Count () in let module B = Count () in try raise A.Stop with B.Stop -> 1 | A.Stop -> 2
(*= t15 () = 2 *)
let t16 () = let module M = M.N in let module N = M in N.x
(*= t16 () = 3 *)
let t17 () = let module P = Half (M) in !P.v
(*= t17 () = 41 *)
let t18 () = let module P = Two (M.N) (struct let x = 9 end) in !(P.v)
(*= t18 () = 39 *)
let t19 () = let (module P : X) = (module M) in let y = 3 in let open P in x + y
(*= t19 () = 4 *)
let t20 () = let f (module M : X) = M.x in f (module N) + M.x
(*= t20 () = 5 *)
let t21 () = let module P = struct let x = 1 let x = x + 1 let rec y n = if n = 0 then x else y (n - 1) let x = 50 end in P.y 3
(*= t21 () = 2 *)
let t22 () = let exception E in let open M in try raise E with M.E -> 1 | _ -> 2
(*= t22 () = 1 *)
let t23 () = let open M in let exception E in try raise E with M.E -> 1 | _ -> 2
(*= t23 () = 2 *)
let t24 () = let module P = struct exception E = M.E end in try raise P.E with M.E -> 1 | _ -> 2
(*= t24 () = 1 *)
let t25 () = let module P = struct type t = B | A end in let open P in compare A B
(*= t25 () = 1 *)
let t26 () = let module P = struct let ( + ) a b = a * b end in P.(3 + 4) + 1
(*= t26 () = 13 *)
let t27 () = let module Array = struct let get _ i = i end in [| 5 |].(3)
(*= t27 () = 3 *)
let t28 () = let module P = struct module type X = sig val y : int end end in let open P in let open (M : X) in x + y
(*= t28 () = 2 *)
let t29 () = let module P = (M : sig include X module N : sig end end) in let open P in let open N in x
(*= t29 () = 1 *)
let t30 () = let r = ref 0 in let module P = struct let () = r := !r * 10 + 1 let a, b = (r := !r * 10 + 2; (1, 2)) ;; r := !r * 10 + 3 end in !r + P.a + P.b
(*= t30 () = 126 *)
let t31 () = let r = ref 0 in let module G (A : sig end) (B : sig end) = struct end in
  let module P = G (struct let () = r := !r * 10 + 1 end) (struct let () = r := !r * 10 + 2 end) in !r
(*= t31 () = 21 *)
let t32 () = let m = (module M : XN) in let module P = (val m) in let open P in N.x
(*= t32 () = 3 *)
let t33 () = let open (M : module type of N) in x + y
(*= t33 () = 101 *)
let t34 () = let module G (A : X) = struct let v = A.x + x end in let x = 1000 in let module P = G (N) in P.v + x
(*= t34 () = 1004 *)
let t35 () = let rec go n = let module P = struct exception E end in if n = 0 then raise P.E else try go (n - 1) with P.E -> 1 in try go 2 with _ -> 2
(*= t35 () = 2 *)
let t36 () = let module P = struct let id x = x let pair (a : 'a) : 'a * 'a = (a, a) end in fst (P.pair (P.id 1)) + String.length (snd (P.pair (P.id "ab")))
(*= t36 () = 3 *)
let t37 () = let module P = struct type r = { g : int; f : int } end in let v = { P.f = 1; g = 2 } in let open M in v.P.f + { f = 5 }.f
(*= t37 () = 6 *)
module type STACK = sig type 'a t exception Empty val empty : 'a t val push : 'a -> 'a t -> 'a t val top : 'a t -> 'a end
module St = struct type 'a t = 'a list exception Empty let empty = [] let push x s = x :: s let top = function [] -> raise Empty | x :: _ -> x end
let t38 () = let f (module S : STACK) = S.top (S.push 1 S.empty) + String.length (S.top (S.push "a" S.empty)) in f (module St)
(*= t38 () = 2 *)
module type SHOW = sig type t val v : t val show : t -> int end
let t39 () = List.fold_left (fun n (module S : SHOW) -> n + S.show S.v) 0 [ (module struct type t = int let v = 3 let show x = x end); (module struct type t = string let v = "ab" let show = String.length end) ]
(*= t39 () = 5 *)
let t40 () = match Some (module N : X), 2 with Some (module P), k -> P.x * k | None, _ -> 0
(*= t40 () = 8 *)
type h = { m : (module X) }
let t41 () = let { m = (module P) } = { m = (module M) } in P.x
(*= t41 () = 1 *)
let t42 () = let module H = Hashtbl.Make (struct type t = int let equal a b = a mod 10 = b mod 10 let hash a = a mod 10 end) in let h = H.create 4 in H.replace h 1 1; H.replace h 11 2; H.length h
(*= t42 () = 1 *)
let t43 () = let module P = struct type e = .. type e += K of int end in match P.K 4 with P.K n -> n | _ -> 0
(*= t43 () = 4 *)
let t44 () = let module S = Set.Make (Int) in let module T = Set.Make (Int) in T.cardinal (S.of_list [1; 2])
(*= t44 () = 2 *)
let t45 () = let module P = struct let f ?(k = 2) ~a () = a * k end in P.f ~a:4 ()
(*= t45 () = 8 *)
module type LB = sig val f : ?k:int -> a:int -> unit -> int end
let t46 () = let g (module P : LB) = P.f () ~a:4 + P.f ~k:1 ~a:1 () in g (module struct let f ?(k = 2) ~a () = a * k end)
(*= t46 () = 9 *)
let t47 () = let module P : sig module Q : X end with module Q = M = struct module Q = M end in let open P.Q in y
(*= t47 () = 2 *)
module type D = sig type t = U | V val v : t val f : t -> int end
module Dm = struct type t = U | V let v = V let f = function U -> 1 | V -> 2 end
let t48 () = let f (module P : D) = P.f P.v in f (module Dm)
(*= t48 () = 2 *)
module rec Ra : sig val f : int -> int val x : unit -> int end = struct let x () = 3 let y = 7 let f n = if n = 0 then y else Rb.g (n - 1) end
and Rb : sig val g : int -> int end = struct let g n = if n = 0 then y + x else let open Ra in f (n - 1) + x () + y end
let t49 () = Ra.f 1 + 1000 * Ra.f 2
(*= t49 () = 110100 *)
module Up = (val if x = 0 then (module M) else (module N) : X)
let t50 () = let y = 5 in let open Up in x + y
(*= t50 () = 6 *)
module Kept = struct include (val (module M : XN) : XN) end
let t51 () = Kept.N.x
(*= t51 () = 3 *)
