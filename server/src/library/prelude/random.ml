(* The interpreter draws other numbers than OCaml does, and the same ones on every run. *)

module State = struct
  type t

  external make : int array -> t = "random_make"
  external copy : t -> t = "random_copy"
  external bits64 : t -> int64 = "random_bits"
  external to_binary_string : t -> string = "effect"
  external of_binary_string : string -> t = "effect Failure"

  open struct
    let natural state = Int64.to_int (Int64.shift_right_logical (bits64 state) 2)

    external random_between : t -> int64 -> int64 -> int64 = "native"

    let between name state low high = if low > high then invalid_arg name else random_between state low high
  end

  let make seeds = make (Array.copy seeds)
  let make_self_init () = make [||]
  let split state = make [| natural state |]
  let bits state = natural state land 0x3FFFFFFF
  let bool state = natural state land 1 = 1
  let full_int state bound = if bound <= 0 then invalid_arg "Random.full_int" else abs (natural state) mod bound
  let int state bound = if bound <= 0 || bound > 0x3FFFFFFF then invalid_arg "Random.int" else bits state mod bound
  let float state bound = bound *. (float (natural state) /. float max_int)
  let bits32 state = Int64.to_int32 (bits64 state)
  let nativebits state = Int64.to_nativeint (bits64 state)
  let int64_in_range state ~min ~max = between "Random.int64_in_range" state min max

  let int_in_range state ~min:low ~max:high =
    if low > high then invalid_arg "Random.int_in_range"
    else max low (min high (Int64.to_int (int64_in_range state ~min:(Int64.of_int low) ~max:(Int64.of_int high))))

  let int32_in_range state ~min ~max =
    Int64.to_int32 (between "Random.int32_in_range" state (Int64.of_int32 min) (Int64.of_int32 max))

  let nativeint_in_range state ~min ~max =
    Int64.to_nativeint (between "Random.nativeint_in_range" state (Int64.of_nativeint min) (Int64.of_nativeint max))

  let int64 state bound = between "Random.int64" state Int64.one bound |> Int64.pred
  let int32 state bound = between "Random.int32" state Int64.one (Int64.of_int32 bound) |> Int64.pred |> Int64.to_int32

  let nativeint state bound =
    between "Random.nativeint" state Int64.one (Int64.of_nativeint bound) |> Int64.pred |> Int64.to_nativeint
end

open struct
  let current = ref (State.make [||])
end

let get_state () = State.copy !current
let set_state state = current := State.copy state
let full_init seeds = current := State.make seeds
let init seed = full_init [| seed |]
let self_init () = full_init [||]
let split () = State.split !current
let bits () = State.bits !current
let bits32 () = State.bits32 !current
let bits64 () = State.bits64 !current
let nativebits () = State.nativebits !current
let bool () = State.bool !current
let int bound = State.int !current bound
let full_int bound = State.full_int !current bound
let int32 bound = State.int32 !current bound
let int64 bound = State.int64 !current bound
let nativeint bound = State.nativeint !current bound
let float bound = State.float !current bound
let int_in_range ~min ~max = State.int_in_range !current ~min ~max
let int32_in_range ~min ~max = State.int32_in_range !current ~min ~max
let int64_in_range ~min ~max = State.int64_in_range !current ~min ~max
let nativeint_in_range ~min ~max = State.nativeint_in_range !current ~min ~max
