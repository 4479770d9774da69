module List = List

let max _ _ = "ground"
