let abs _ = "far"
