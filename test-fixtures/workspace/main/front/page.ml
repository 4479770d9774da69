open Shop_core.Count

let twice (box : box) = max 2 (size box)
let kind box = if box.items = [] then raise Empty else Few
