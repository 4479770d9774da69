type t = Few | Many of { amount : int }
type box = { items : int list }

exception Empty

val size : box -> int
