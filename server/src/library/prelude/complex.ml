type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }
let one = { re = 1.; im = 0. }
let i = { re = 0.; im = 1. }
let neg z = { re = -.z.re; im = -.z.im }
let conj z = { z with im = -.z.im }
let add a b = { re = a.re +. b.re; im = a.im +. b.im }
let sub a b = add a (neg b)
let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }
let norm2 z = (z.re *. z.re) +. (z.im *. z.im)
let norm z = hypot z.re z.im
let arg z = atan2 z.im z.re
let polar length angle = { re = length *. cos angle; im = length *. sin angle }
let div a b = let z = mul a (conj b) and scale = norm2 b in { re = z.re /. scale; im = z.im /. scale }
let inv z = div one z
let sqrt z = { re = sqrt ((norm z +. z.re) /. 2.); im = copysign (sqrt ((norm z -. z.re) /. 2.)) z.im }
let exp z = polar (exp z.re) z.im
let log z = { re = log (norm z); im = arg z }
let pow a b = exp (mul b (log a))
