let top _ = "private"
