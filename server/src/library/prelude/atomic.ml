type 'a t = { mutable atomic : 'a }

let make x = { atomic = x }
let make_contended x = make x
let get cell = cell.atomic
let set cell x = cell.atomic <- x
let exchange cell x = let old = cell.atomic in cell.atomic <- x; old
let compare_and_set cell seen x = cell.atomic == seen && (cell.atomic <- x; true)
let fetch_and_add cell n = exchange cell (cell.atomic + n)
let incr cell = cell.atomic <- cell.atomic + 1
let decr cell = cell.atomic <- cell.atomic - 1
