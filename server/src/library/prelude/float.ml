type t = float

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 3.141592653589793
let epsilon = epsilon_float
let neg x = -.x
let add a b = a +. b
let sub a b = a -. b
let mul a b = a *. b
let div a b = a /. b
let pow a b = a ** b
let rem = mod_float
let abs = abs_float
let of_int = float_of_int
let to_int = int_of_float
let of_string = float_of_string
let of_string_opt = float_of_string_opt
let to_string = string_of_float
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let max_float = max_float
let min_float = min_float
let sqrt = sqrt
let exp = exp
let log = log
let log10 = log10
let cos = cos
let sin = sin
let tan = tan
let acos = acos
let asin = asin
let atan = atan
let atan2 = atan2
let hypot = hypot
let ceil = ceil
let floor = floor

external round : float -> float = "native"
external trunc : float -> float = "native"

external cbrt : float -> float = "effect"
external exp2 : float -> float = "native"
external log2 : float -> float = "native"
external next_after : float -> float -> float = "native"
external sign_bit : (float [@unboxed]) -> bool = "native"
external fma : float -> float -> float -> float = "effect"
external erf : float -> float = "effect"
external erfc : float -> float = "effect"

type nonrec fpclass = fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float = classify_float
let expm1 = expm1
let log1p = log1p
let cosh = cosh
let sinh = sinh
let tanh = tanh
let acosh = acosh
let asinh = asinh
let atanh = atanh
let copy_sign = copysign
let frexp = frexp
let ldexp = ldexp
let modf = modf
let quiet_nan = nan
let signaling_nan = nan
let succ x = next_after x infinity
let pred x = next_after x neg_infinity
let is_infinite x = abs_float x = infinity

let is_nan (x : float) = x <> x
let is_finite x = abs_float x < infinity
let is_integer x = is_finite x && floor x = x
let equal (a : float) b = compare a b = 0
let compare (a : float) b = compare a b
let hash (x : float) = Hashtbl.hash x
let seeded_hash seed (x : float) = Hashtbl.seeded_hash seed x

(* A `nan` wins, except in those that end in `_num`. Of two zeros the negative is less. *)

let min x y = if x <> x || x < y || (x = y && sign_bit x) then x else y
let max x y = if x <> x || x > y || (x = y && sign_bit y) then x else y
let min_max x y = (min x y, max x y)
let min_num x y = if x <> x then y else if y <> y then x else min x y
let max_num x y = if x <> x then y else if y <> y then x else max x y
let min_max_num x y = (min_num x y, max_num x y)
