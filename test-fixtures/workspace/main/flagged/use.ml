let flagged xs = (List.length xs, List.rev xs, min 1 2, Own.name)
