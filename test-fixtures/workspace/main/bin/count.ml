let size _ = "own"
