let length _ = "ground"
