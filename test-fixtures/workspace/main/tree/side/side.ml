let name = "side"
