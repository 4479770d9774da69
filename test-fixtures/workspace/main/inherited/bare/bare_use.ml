let bare xs = (List.length xs, Own.name)
