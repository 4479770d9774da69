let id _ = "other"
