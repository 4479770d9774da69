let length _ = "older"
