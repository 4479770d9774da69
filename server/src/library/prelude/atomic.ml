type 'a t = { mutable atomic_content : 'a }

let make x = { atomic_content = x }
let make_contended x = make x
let get cell = cell.atomic_content
let set cell x = cell.atomic_content <- x
let exchange cell x = let old = cell.atomic_content in cell.atomic_content <- x; old
let compare_and_set cell seen x = cell.atomic_content == seen && (cell.atomic_content <- x; true)
let fetch_and_add cell n = exchange cell (cell.atomic_content + n)
let incr cell = cell.atomic_content <- cell.atomic_content + 1
let decr cell = cell.atomic_content <- cell.atomic_content - 1
