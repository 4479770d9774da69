(* Shorthands for the syntax that is woven in. *)
open Ast_helper

let path text = Location.mknoloc (Option.get (Longident.unflatten (String.split_on_char '.' text)))
let name text = Exp.ident (path text)
let int value = Exp.constant (Const.int value)
let string value = Exp.constant (Const.string value)
let unit = Exp.construct (path "()") None
let variable text = Pat.var (Location.mknoloc text)
let apply callee arguments = Exp.apply callee (List.map (fun each -> (Asttypes.Nolabel, each)) arguments)
let call callee = apply (name callee)
let lambda parameter body = Exp.fun_ Nolabel None (variable parameter) body
let thunk = lambda "unit__"
let define text value = Str.value Nonrecursive [ Vb.mk (variable text) value ]
let open_ contents = Str.open_ (Opn.mk contents)
let module_name text = Mod.ident (path text)

(* [wrapper key (fun () -> body)] *)
let around wrapper key body = call wrapper [ string key; thunk body ]

(* The same around each full call of a function. *)
let around_calls wrapper key arity callee =
  let parameters = List.init arity (Printf.sprintf "argument%d__") in
  if arity = 0 then callee
  else List.fold_right lambda parameters (around wrapper key (apply callee (List.map name parameters)))
