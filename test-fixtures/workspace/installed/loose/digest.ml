let string text = List.length [ text ]
