(* Puts the counter's calls into a program, where docs/bounds.md says that something is charged. *)
open Parsetree
open Ast_helper
open Build

type context = {
  typed : Typed.t;
  is_library : bool;
  marks_branches : bool;  (** Only the program may, as a branch is known by its offset alone. *)
  probes : (Location.t * (string * Places.probe)) list;
  after : value_binding -> structure;  (** What to put behind a definition. *)
  mutable placed : string list;  (** The keys of the unknowns that are measured. *)
  mutable branches : int list;
}

let meter context what = call ((if context.is_library then "Counter.Library." else "Counter.Own.") ^ what)
let place context key = context.placed <- key :: context.placed; key

let probes_at context loc =
  List.filter_map (fun (at, (key, probe)) -> if at = loc then Some (place context key, probe) else None) context.probes

let resolved context e =
  match e.pexp_desc with Pexp_ident _ -> Hashtbl.find_opt context.typed.names e.pexp_loc | _ -> None

let is_operator text e = match e.pexp_desc with Pexp_ident { txt = Lident name; _ } -> name = text | _ -> false
let is_handler case = match case.pc_lhs.ppat_desc with Ppat_exception _ -> true | _ -> false
let guarded body = call "Counter.guarded" [ thunk body ]

(* The library needs the expected type to tell its constructors apart, and only a sequence hands that on. *)
let built context e =
  if context.is_library then Exp.sequence (meter context "built" [ unit ]) e else meter context "built" [ e ]

let ticked context e woven =
  List.fold_left
    (fun woven attribute ->
      match (attribute.attr_name.txt, attribute.attr_payload) with
      | "tick", PStr [ { pstr_desc = Pstr_eval (amount, _); _ } ] ->
          Exp.sequence (meter context "tick" [ amount ]) woven
      | _ -> woven)
    woven e.pexp_attributes

let probed context e woven (key, probe) =
  match (probe : Places.probe) with
  | Cost -> around "Counter.cost" key woven
  | Opaque -> around "Counter.unseen" key woven
  | Call -> around_calls "Counter.cost" key (Hashtbl.find context.typed.names e.pexp_loc).arity woven
  | Size measure -> call "Counter.size" [ string key; measure; woven ]
  | Rounds -> around "Counter.activation" key woven

let rec starting_with item m =
  match m.pmod_desc with
  | Pmod_structure items -> Mod.structure (item :: items)
  | Pmod_functor (parameter, body) -> Mod.functor_ parameter (starting_with item body)
  | _ -> invalid_arg "A functor's body must be a structure."

let rec expression context ~tail e =
  List.fold_left (probed context e) (ticked context e (counted context ~tail e)) (probes_at context e.pexp_loc)

and counted context ~tail e =
  let inner = expression context ~tail:false and last = expression context ~tail in
  let parts e = Ast_mapper.default_mapper.expr (mapper context) e in
  let unboxed e = match e.pexp_desc with Pexp_tuple _ | Pexp_record _ -> parts e | _ -> inner e in
  let round body =
    let count body = function
      | key, Places.Rounds -> Exp.sequence (call "Counter.again" [ string key ]) body
      | _ -> body
    in
    Exp.sequence (meter context "round" [ unit ]) (List.fold_left count (inner body) (probes_at context e.pexp_loc))
  in
  match e.pexp_desc with
  | Pexp_ident _ -> (
      match resolved context e with
      | Some { path; arity; _ } when String.starts_with ~prefix:"Remote." path ->
          around_calls "Counter.unseen" (place context path) arity e
      | _ -> e)
  | Pexp_fun _ | Pexp_function _ -> abstraction context Fun.id e
  | Pexp_apply (pipe, [ argument; (_, callee) ]) when is_operator "|>" pipe ->
      application context ~tail callee [ argument ]
  | Pexp_apply (at, [ (_, callee); argument ]) when is_operator "@@" at -> application context ~tail callee [ argument ]
  | Pexp_apply (callee, arguments) -> application context ~tail callee arguments
  | Pexp_construct (constructor, Some argument) -> built context (Exp.construct constructor (Some (unboxed argument)))
  | Pexp_tuple _ | Pexp_record _ -> built context (parts e)
  | Pexp_let (flag, group, body) -> Exp.let_ flag (List.map (binding context) group) (last body)
  | Pexp_sequence (first, second) -> Exp.sequence (inner first) (last second)
  | Pexp_ifthenelse (test, yes, no) ->
      Exp.ifthenelse (inner test) (branch context ~tail yes) (Option.map (branch context ~tail) no)
  | Pexp_match (subject, all) ->
      let subject = match subject.pexp_desc with Pexp_tuple _ -> parts subject | _ -> inner subject in
      Exp.match_ (if List.exists is_handler all then guarded subject else subject) (cases context ~tail all)
  | Pexp_try (body, all) -> Exp.try_ (guarded (inner body)) (cases context ~tail all)
  | Pexp_while (test, body) -> Exp.while_ (inner test) (round body)
  | Pexp_for (index, first, final, direction, body) -> Exp.for_ index (inner first) (inner final) direction (round body)
  | Pexp_constraint (body, typ) -> Exp.constraint_ (last body) typ
  | Pexp_open (opened, body) -> Exp.open_ opened (last body)
  | Pexp_letmodule (label, contents, body) ->
      let self = mapper context in
      Exp.letmodule label (self.module_expr self contents) (last body)
  | Pexp_letexception (constructor, body) -> Exp.letexception constructor (last body)
  | Pexp_lazy body -> Exp.lazy_ (expression context ~tail:true body)
  | _ -> parts e

and application context ~tail callee arguments =
  let woven () = List.map (fun (label, each) -> (label, expression context ~tail:false each)) arguments in
  match (resolved context callee, arguments) with
  | Some { path = "Stdlib.&&" | "Stdlib.||"; _ }, [ (_, left); (_, right) ] ->
      apply callee [ expression context ~tail:false left; expression context ~tail right ]
  | Some { path = "Stdlib.ref"; _ }, _ -> built context (Exp.apply callee (woven ()))
  | Some { is_primitive = true; _ }, _ -> Exp.apply callee (woven ())
  | _ ->
      let charged = [ int (List.length arguments); expression context ~tail:false callee ] in
      if tail then Exp.apply (meter context "jump" charged) (woven ())
      else meter context "back" [ Exp.apply (meter context "call" charged) (woven ()) ]

(* Functions that are written one directly inside another have one body. *)
and abstraction context wrap e =
  let body woven = wrap (Exp.sequence (meter context "enter" [ unit ]) woven) in
  match e.pexp_desc with
  | Pexp_fun (label, default, pattern, rest) -> Exp.fun_ label default pattern (abstraction context wrap rest)
  | Pexp_function all -> lambda "subject__" (body (Exp.match_ (name "subject__") (cases context ~tail:true all)))
  | _ -> body (expression context ~tail:true e)

and binding context each =
  let value = each.pvb_expr in
  let wrap body = List.fold_left (probed context value) body (probes_at context each.pvb_loc) in
  let woven =
    if Places.is_function value then abstraction context wrap value else expression context ~tail:false value
  in
  { each with pvb_expr = woven }

and cases context ~tail =
  List.map (fun case ->
      let pc_guard = Option.map (expression context ~tail:false) case.pc_guard in
      { case with pc_guard; pc_rhs = branch context ~tail case.pc_rhs })

and branch context ~tail e =
  let woven = expression context ~tail e in
  if not context.marks_branches then woven
  else begin
    let offset = List.fold_left max 0 (List.map Places.start (e.pexp_loc :: e.pexp_loc_stack)) in
    context.branches <- offset :: context.branches;
    Exp.sequence (call "Counter.branch" [ int offset ]) woven
  end

(* Hides a functor's parameter behind a copy whose functions are measured. *)
and measured_parameter context parameter loc =
  let measured (value, arity) =
    let key = place context (parameter ^ "." ^ value) in
    define value (around_calls "Counter.unseen" key arity (name value))
  in
  let functions = Hashtbl.find context.typed.parameters loc in
  let copy = Str.include_ (Incl.mk (module_name parameter)) :: List.map measured functions in
  open_ (Mod.structure [ Str.module_ (Mb.mk (Location.mknoloc (Some parameter)) (Mod.structure copy)) ])

and mapper context : Ast_mapper.mapper =
  let default = Ast_mapper.default_mapper in
  let structure (self : Ast_mapper.mapper) =
    List.concat_map (fun item ->
        let after = match item.pstr_desc with Pstr_value (_, group) -> List.concat_map context.after group | _ -> [] in
        self.structure_item self item :: after)
  in
  let module_expr self m =
    let woven = default.module_expr self m in
    match woven.pmod_desc with
    | Pmod_functor ((Named ({ txt = Some label; loc }, _) as parameter), body) when not context.is_library ->
        Mod.functor_ parameter (starting_with (measured_parameter context label loc) body)
    | _ -> woven
  in
  {
    default with
    expr = (fun _ -> expression context ~tail:false);
    value_binding = (fun _ -> binding context);
    attributes = (fun _ _ -> []);
    structure;
    module_expr;
  }

let structure ?(is_library = false) ?(marks_branches = false) ?(unknowns = []) ?(after = fun _ -> []) items =
  let typed = Typed.of_structure items in
  let probes = Places.find typed items unknowns in
  let context = { typed; is_library; marks_branches; probes; after; placed = []; branches = [] } in
  let self = mapper context in
  let woven = self.structure self items in
  (woven, context)
