let length _ = "cheap"
