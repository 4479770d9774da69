let length _ = Side.name
