type 'a t = 'a lazy_t

external force : 'a lazy_t -> 'a = "%force"

let from_fun f = lazy (f ())

let from_val x =
  let made = lazy x in
  ignore (force made);
  made

let map f x = lazy (f (force x))
let force_val x = force x

exception Undefined = CamlinternalLazy.Undefined

external is_val : 'a lazy_t -> bool = "native"

let map_val f x = if is_val x then from_val (f (force x)) else map f x

(* Before OCaml 5 *)

let lazy_from_fun = from_fun
let lazy_from_val = from_val
let lazy_is_val x = is_val x
