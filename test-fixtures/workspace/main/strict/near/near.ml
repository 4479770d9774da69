let absolute x = Int.abs x
