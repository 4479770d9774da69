let length _ = Local.name
