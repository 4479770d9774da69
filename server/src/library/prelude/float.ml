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

let is_nan (x : float) = x <> x
let is_finite x = abs_float x < infinity
let is_integer x = is_finite x && floor x = x
let equal (a : float) b = compare a b = 0
let compare (a : float) b = compare a b
