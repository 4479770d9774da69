(* Finds the code that each unknown of a bound speaks of. One that fits nothing is left out. *)
open Parsetree

type unknown = { key : string; kind : string; symbol : string; offset : int }

type probe =
  | Cost  (** Of the body of a binding. *)
  | Opaque  (** The cost of an expression, and what it raises. *)
  | Call  (** Of the library function that a name stands for. *)
  | Size of expression  (** With the function that measures it. *)
  | Rounds  (** Of a loop, or of the bindings of a recursion. *)

let start (loc : Location.t) = loc.loc_start.pos_cnum
let contains (loc : Location.t) offset = start loc <= offset && offset < loc.loc_end.pos_cnum

(* The stack holds the expression's places without its brackets. *)
let starts_at offset e = List.exists (fun loc -> start loc = offset) (e.pexp_loc :: e.pexp_loc_stack)

let rec variable pattern =
  match pattern.ppat_desc with
  | Ppat_var { txt; _ } -> Some txt
  | Ppat_constraint (inner, _) -> variable inner
  | _ -> None

let is_function e = match e.pexp_desc with Pexp_fun _ | Pexp_function _ -> true | _ -> false

(* Expressions and recursive groups come innermost first. *)
let parts structure =
  let expressions = ref [] and groups = ref [] and definitions = ref [] in
  let default = Ast_iterator.default_iterator in
  let add flag group =
    definitions := group @ !definitions;
    if flag = Asttypes.Recursive then groups := group :: !groups
  in
  let expr self e =
    expressions := e :: !expressions;
    (match e.pexp_desc with Pexp_let (flag, group, _) -> add flag group | _ -> ());
    default.expr self e
  in
  let structure_item self item =
    (match item.pstr_desc with Pstr_value (flag, group) -> add flag group | _ -> ());
    default.structure_item self item
  in
  let iterator = { default with expr; structure_item } in
  iterator.structure iterator structure;
  (!expressions, !groups, !definitions)

(* An infix operator starts where its left operand does, but the operand is what is meant. *)
let is_call e =
  match e.pexp_desc with
  | Pexp_apply (callee, (_, first) :: _) -> callee.pexp_loc.loc_ghost || start callee.pexp_loc < start first.pexp_loc
  | _ -> false

let meant here = match List.find_opt is_call here with Some _ as call -> call | None -> List.nth_opt here 0

let last_name symbol = List.hd (List.rev (String.split_on_char '.' symbol))

let library_calls (typed : Typed.t) symbol =
  let add loc (name : Typed.name) all =
    if List.mem name.path [ "Stdlib." ^ symbol; "Stdlib__" ^ symbol ] then (loc, Call) :: all else all
  in
  Hashtbl.fold add typed.names []

let callee typed definitions { symbol; offset; _ } =
  let named = List.filter (fun each -> variable each.pvb_pat = Some (last_name symbol)) definitions in
  let around = List.filter (fun each -> contains each.pvb_loc offset) named in
  match if around = [] then named else around with
  | [] -> library_calls typed symbol
  | found when List.for_all (fun each -> is_function each.pvb_expr) found ->
      List.map (fun each -> (each.pvb_loc, Cost)) found
  | _ -> []

let loop groups here offset =
  let recursion name =
    List.find_opt
      (fun group ->
        List.exists (fun each -> variable each.pvb_pat = Some name) group
        && List.exists (fun each -> contains each.pvb_loc offset) group)
      groups
  in
  let probes e =
    match e.pexp_desc with
    | Pexp_while _ | Pexp_for _ -> Some [ (e.pexp_loc, Rounds) ]
    | Pexp_ident { txt = Lident name; _ } ->
        Option.map (List.map (fun each -> (each.pvb_loc, Rounds))) (recursion name)
    | _ -> None
  in
  Option.value (List.find_map probes here) ~default:[]

(* The symbol says whether it is of the value or of its elements. *)
let size (typed : Typed.t) symbol e =
  let own = function
    | "int" :: _ -> Some (Build.name "Stdlib.Fun.id")
    | (("list" | "array" | "string") as head) :: _ ->
        Some (Build.name ("Stdlib." ^ String.capitalize_ascii head ^ ".length"))
    | _ -> None
  in
  let is_selector part = List.mem part [ "max"; "min"; "total"; "peak" ] in
  let selectors = List.filter is_selector (List.tl (String.split_on_char '.' symbol)) in
  let measure =
    match (selectors, Hashtbl.find_opt typed.types e.pexp_loc) with
    | [], Some typ -> own typ
    | [ (("max" | "min" | "total") as part) ], Some ("list" :: element) ->
        Option.map (fun each -> Build.call ("Counter.elements_" ^ part) [ each ]) (own element)
    | _ -> None
  in
  Option.to_list (Option.map (fun measure -> (e.pexp_loc, Size measure)) measure)

(* The greatest value of a recursion's parameter is that of its uses. The place is the function's name. *)
let peak typed expressions definitions parameter offset =
  let is_use within e =
    contains within (start e.pexp_loc)
    && match e.pexp_desc with Pexp_ident { txt = Lident name; _ } -> name = parameter | _ -> false
  in
  List.filter (fun each -> start each.pvb_pat.ppat_loc = offset) definitions
  |> List.concat_map (fun each -> List.filter (is_use each.pvb_loc) expressions)
  |> List.concat_map (size typed parameter)

(* Each probe, with the place of its expression or binding and the key of its unknown. *)
let find typed structure unknowns =
  let expressions, groups, definitions = parts structure in
  let probes ({ kind; symbol; offset; _ } as unknown) =
    let here = List.filter (starts_at offset) expressions in
    match (kind, meant here) with
    | "unseen", _ -> library_calls typed symbol
    | "callee", _ -> callee typed definitions unknown
    | "loop", _ -> loop groups here offset
    | "size", None when Filename.extension symbol = ".peak" ->
        peak typed expressions definitions (Filename.remove_extension symbol) offset
    | "size", Some e -> size typed symbol e
    | "unanalysed", Some e ->
        (* In [!hook ()] it is the outer call. *)
        [ ((Option.value (List.find_opt is_call (List.rev here)) ~default:e).pexp_loc, Opaque) ]
    | _ -> []
  in
  List.concat_map (fun unknown -> List.map (fun (loc, probe) -> (loc, (unknown.key, probe))) (probes unknown)) unknowns
