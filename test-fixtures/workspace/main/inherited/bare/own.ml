let name = "bare"
