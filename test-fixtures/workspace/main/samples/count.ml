let size _ = "sample"
