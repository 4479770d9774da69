let chosen = Fun.id 1
