let id x = Prelude.min x x
