type 'a t = 'a lazy_t

external force : 'a lazy_t -> 'a = "%force"

let from_fun f = lazy (f ())

let from_val x =
  let made = lazy x in
  ignore (force made);
  made

let map f x = lazy (f (force x))
