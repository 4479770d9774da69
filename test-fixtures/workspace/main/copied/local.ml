let name = "copied"
