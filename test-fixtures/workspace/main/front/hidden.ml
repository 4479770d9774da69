let shown () = List.length []
