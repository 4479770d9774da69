type t = Few | Many of { amount : int }
type box = { items : int list }

exception Empty

let size { items } = List.length items
let max _ _ = "not in the interface"
