let reset xs = (List.length xs, min 1 2)
