let empty = "not copied"
