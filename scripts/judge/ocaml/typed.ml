(* What OCaml's own type checker says of a program's names and expressions, by their places. *)
open Typedtree

type name = { path : string; arity : int; is_primitive : bool }

type t = {
  names : (Location.t, name) Hashtbl.t;
  types : (Location.t, string list) Hashtbl.t;  (** The type's constructors, outermost first. *)
  parameters : (Location.t, (string * int) list) Hashtbl.t;  (** A functor parameter's functions and arities. *)
}

(* The primitives of docs/language.md that OCaml defines as ordinary functions. *)
let free = List.map (( ^ ) "Stdlib.") [ "abs"; "min"; "max"; "^"; "failwith"; "invalid_arg" ]

let rec arity env typ =
  match (Ctype.expand_head env typ).desc with Tarrow (_, _, result, _) -> 1 + arity env result | _ -> 0

let rec constructors env typ =
  match (Ctype.expand_head env typ).desc with
  | Tconstr (path, [ element ], _) -> Path.name path :: constructors env element
  | Tconstr (path, _, _) -> [ Path.name path ]
  | _ -> []

(* The arity is that of this use, as a format decides how many arguments a printer takes. *)
let name use path (value : Types.value_description) =
  let path = Path.name (Env.normalize_path_prefix None use.exp_env path) in
  let is_external = match value.val_kind with Val_prim _ -> true | _ -> false in
  { path; arity = arity use.exp_env use.exp_type; is_primitive = is_external || List.mem path free }

let functions env signature =
  match Mtype.scrape env signature with
  | Mty_signature items ->
      let env = Env.add_signature items env in
      List.filter_map
        (function Types.Sig_value (id, value, _) -> Some (Ident.name id, arity env value.val_type) | _ -> None)
        items
  | _ -> []

let of_structure structure =
  let found = { names = Hashtbl.create 64; types = Hashtbl.create 64; parameters = Hashtbl.create 4 } in
  let default = Tast_iterator.default_iterator in
  let expr self e =
    (match e.exp_desc with
    | Texp_ident (path, _, value) -> Hashtbl.replace found.names e.exp_loc (name e path value)
    | _ -> ());
    Hashtbl.replace found.types e.exp_loc (constructors e.exp_env e.exp_type);
    default.expr self e
  in
  let module_expr self m =
    (match m.mod_desc with
    | Tmod_functor (Named (_, { loc; _ }, signature), _) ->
        Hashtbl.replace found.parameters loc (functions m.mod_env signature.mty_type)
    | _ -> ());
    default.module_expr self m
  in
  let typed, _, _, _ = Typemod.type_structure (Compmisc.initial_env ()) structure in
  let iterator = { default with expr; module_expr } in
  iterator.structure iterator typed;
  found
