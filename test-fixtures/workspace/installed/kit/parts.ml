let first xs = Stdlib.List.hd xs
