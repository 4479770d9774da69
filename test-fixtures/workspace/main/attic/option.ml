let value _ = "attic"
