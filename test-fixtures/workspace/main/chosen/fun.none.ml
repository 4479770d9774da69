let id _ = "none"
