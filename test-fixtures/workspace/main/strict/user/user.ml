let all = (Near.absolute 1, Int.abs 2, Char.code 'a')
