(* A method is chosen by the object, and not by the class that calls it. *)
let pairs xs = List.iter (fun _ -> List.iter ignore xs) xs
class base = object (self)
  method work (_ : int list) = ()
  method run xs = self#work xs
end
class heavy = object inherit base method! work xs = pairs xs end
class heavier = object inherit heavy as parent method! work xs = List.iter (fun _ -> parent#work xs) xs end
class eager xs = object initializer pairs xs method nothing = () end
class holder = object
  val mutable job = fun (_ : int list) -> ()
  method set f = job <- f
  method go xs = job xs
  method with_job f = {< job = f >}
end
class prepared xs = let () = pairs xs in object method nothing = () end
class mixed = object inherit heavy inherit! base inherit! heavy end

let inherited xs = (new heavy)#run xs
let coerced xs = (new heavy :> base)#run xs
let any (o : base) xs = o#run xs
let passed xs = any (new heavy) xs
let either b xs = (if b then new base else new heavy)#work xs
let through_parent xs = (new heavier)#run xs
let initialised xs = ignore (new eager xs)
let let_bound xs = ignore (new prepared xs)
let assigned xs = let h = new holder in h#set pairs; h#go xs
let copied xs = ((new holder)#with_job pairs)#go xs
let duplicated xs = let h = new holder in h#set pairs; (Oo.copy h)#go xs
let last_wins xs = (new mixed)#run xs
let immediate xs = (object (self) method a = self#b method b = pairs xs end)#a
let listed xs = List.iter (fun o -> o#run xs) [ new base; new heavy ]

(*? inherited steps >= n^2 *)
(*? coerced steps >= n^2 *)
(*? passed steps >= n^2 *)
(*? either steps >= n^2 *)
(*? through_parent steps >= n^2 *)
(*? initialised steps >= n^2 *)
(*? let_bound steps >= n^2 *)
(*? assigned steps >= n^2 *)
(*? copied steps >= n^2 *)
(*? duplicated steps >= n^2 *)
(*? last_wins steps >= n^2 *)
(*? immediate steps >= n^2 *)
(*? listed steps >= n^2 *)
