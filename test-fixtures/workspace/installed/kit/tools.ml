let count xs = List.length xs
let larger a b = max a b
let again xs = Parts.first xs
