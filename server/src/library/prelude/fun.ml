exception Finally_raised of exn

let id x = x
let const x _ = x
let compose f g x = f (g x)
let flip f x y = f y x
let negate p x = not (p x)

let protect ~finally work =
  let finish () : unit = try finally () with failure -> raise (Finally_raised failure) in
  let result = try work () with failure -> finish (); raise failure in
  finish ();
  result
