let box = { Shop_core.Count.items = [] }
let sizes = (Count.size box, Front.Same.size box, Front.Page.twice box, Front.shown ())
let hidden = (Option.value (), Stack.length (Stack.create ()), List.length [])
