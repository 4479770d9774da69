(* Prints, for each name that the typed trees in some .cmt files use, the place in an .ml file that defines it.
   The compiler has made each name a path. This follows paths through aliases, includes and functors to the code.

   Usage: meanings ASKED.cmt... -- OTHER.cmt...
   Each line has, between tabs: the kind, the name, and three places, each as a file, a line and a column: the end of
   the use, and the start and end of the definition. *)
open Typedtree

type binding = Bound of module_expr | Included of module_expr

type compiled = { file : string; tree : structure; bindings : binding Ident.Tbl.t }

(* The arguments are those of the functors around a place. *)
type place = { compiled : compiled; arguments : (Ident.t * meaning) list }

and meaning =
  | Structure of place * Types.signature
  | Functor of place * functor_parameter * module_expr
  | Defined of Types.signature_item
  | Unknown

type space = Value | Type | Module | Extension

let asked, files =
  let rec split = function
    | "--" :: others -> ([], others)
    | file :: rest -> let asked, all = split rest in (file :: asked, file :: all)
    | [] -> ([], [])
  in
  split (List.tl (Array.to_list Sys.argv))

let identifier = function
  | Types.Sig_value (id, _, _) -> Some (Value, id)
  | Sig_type (id, _, _, _) -> Some (Type, id)
  | Sig_module (id, _, _, _, _) -> Some (Module, id)
  | Sig_typext (id, _, _, _) -> Some (Extension, id)
  | _ -> None

let bindings_in tree =
  let table = Ident.Tbl.create 64 in
  let bind expr = Option.iter (fun id -> Ident.Tbl.add table id (Bound expr)) in
  let bring expr signature =
    List.iter (fun (_, id) -> Ident.Tbl.add table id (Included expr)) (List.filter_map identifier signature)
  in
  let default = Tast_iterator.default_iterator in
  let module_binding self binding = bind binding.mb_expr binding.mb_id; default.module_binding self binding in
  let structure_item self item =
    (match item.str_desc with
     | Tstr_include { incl_mod; incl_type; _ } -> bring incl_mod incl_type
     | Tstr_open { open_expr; open_bound_items; _ } -> bring open_expr open_bound_items
     | _ -> ());
    default.structure_item self item
  in
  let expr self e =
    (match e.exp_desc with
     | Texp_letmodule (id, _, _, bound, _) -> bind bound id
     | Texp_open ({ open_expr; open_bound_items; _ }, _) -> bring open_expr open_bound_items
     | _ -> ());
    default.expr self e
  in
  let iterator = { default with module_binding; structure_item; expr } in
  iterator.structure iterator tree;
  table

let loaded = Hashtbl.create 64

let load file =
  if not (Hashtbl.mem loaded file) then
    Hashtbl.add loaded file
      (match (Cmt_format.read_cmt file).cmt_annots with
       | Implementation tree -> Some { file; tree; bindings = bindings_in tree }
       | _ -> None);
  Hashtbl.find loaded file

(* Two programs may have modules of one name, so the asker's own folder comes first. *)
let unit_named name asker =
  let is_it file = String.capitalize_ascii (Filename.basename file) = name ^ ".cmt" in
  let near, far = List.partition (fun file -> Filename.dirname file = Filename.dirname asker) (List.filter is_it files) in
  match List.find_map load (near @ far) with
  | Some compiled -> Structure ({ compiled; arguments = [] }, compiled.tree.str_type)
  | None -> Unknown

let rec evaluate place expr =
  match expr.mod_desc with
  | Tmod_ident (path, _) -> follow place Module path None
  | Tmod_structure { str_type; _ } -> Structure (place, str_type)
  | Tmod_functor (parameter, body) -> Functor (place, parameter, body)
  | Tmod_apply (callee, argument, _) -> apply (evaluate place callee) (evaluate place argument)
  | Tmod_constraint (inner, _, _, _) -> evaluate place inner
  | _ -> Unknown

and apply callee argument =
  match callee with
  | Functor (place, Named (Some id, _, _), body) -> evaluate { place with arguments = (id, argument) :: place.arguments } body
  | Functor (place, _, body) -> evaluate place body
  | _ -> Unknown

(* [declared] is what the compiler says of the name, which is its definition if nothing brought it from elsewhere. *)
and follow place space path declared =
  match path with
  | Path.Pident id when Ident.persistent id -> unit_named (Ident.name id) place.compiled.file
  | Pident id -> (
      match (Ident.Tbl.find_opt place.compiled.bindings id, List.assoc_opt id place.arguments, declared) with
      | Some (Included expr), _, _ -> member (evaluate place expr) space (Ident.name id)
      | Some (Bound expr), _, _ -> evaluate place expr
      | None, Some argument, _ -> argument
      | None, None, Some item when space <> Module -> Defined item
      | _ -> Unknown)
  | Pdot (owner, name) -> member (follow place Module owner None) space name
  | Papply (callee, argument) -> apply (follow place Module callee None) (follow place Module argument None)
  | _ -> Unknown

and member owner space name =
  match owner with
  | Structure (place, signature) ->
      List.rev signature
      |> List.find_map (fun item ->
             match identifier item with
             | Some (its, id) when its = space && Ident.name id = name -> Some (follow place space (Pident id) (Some item))
             | _ -> None)
      |> Option.value ~default:Unknown
  | _ -> Unknown

(* Of a constructor or a field, [meaning] is its type. *)
let location_of name meaning =
  let among identify locate all = Option.map locate (List.find_opt (fun each -> Ident.name (identify each) = name) all) in
  match meaning with
  | Defined (Sig_value (_, value, _)) -> Some value.val_loc
  | Defined (Sig_typext (_, extension, _, _)) -> Some extension.ext_loc
  | Defined (Sig_type (_, { type_kind = Type_variant (all, _); _ }, _, _)) ->
      among (fun each -> each.Types.cd_id) (fun each -> each.Types.cd_loc) all
  | Defined (Sig_type (_, { type_kind = Type_record (all, _); _ }, _, _)) ->
      among (fun each -> each.Types.ld_id) (fun each -> each.Types.ld_loc) all
  | _ -> None

let position { Lexing.pos_fname; pos_lnum; pos_cnum; pos_bol } =
  Printf.sprintf "%s\t%d\t%d" pos_fname pos_lnum (pos_cnum - pos_bol)

let print_uses compiled =
  let place = { compiled; arguments = [] } in
  let types = Ident.Tbl.create 64 and extensions = Ident.Tbl.create 16 in
  let alternatives = ref [] in
  (* Each side of an or-pattern binds the same variables, so all of it is their definition. *)
  let widened (found : Location.t) =
    let holds (whole : Location.t) =
      whole.loc_start.pos_fname = found.loc_start.pos_fname
      && whole.loc_start.pos_cnum <= found.loc_start.pos_cnum
      && found.loc_end.pos_cnum <= whole.loc_end.pos_cnum
    in
    List.fold_left (fun best whole -> if holds whole then whole else best) found !alternatives
  in
  let print kind ({ txt; loc } : Longident.t Location.loc) locate =
    let name = Longident.last txt in
    match locate name with
    | Some (found : Location.t) when found.loc_start.pos_cnum >= 0 && not loc.loc_ghost ->
        let { Location.loc_start; loc_end; _ } = widened found in
        print_endline (String.concat "\t" [ kind; name; position loc.loc_end; position loc_start; position loc_end ])
    | _ -> ()
  in
  let at space table path = follow place space path (match path with Pident id -> Ident.Tbl.find_opt table id | _ -> None) in
  let part_of result name =
    match Version.description result with Tconstr (path, _, _) -> location_of name (at Type types path) | _ -> None
  in
  let constructor written (described : Types.constructor_description) =
    print "constructors" written (fun name ->
        match described.cstr_tag with
        | Cstr_extension (path, _) -> location_of name (at Extension extensions path)
        | _ -> part_of described.cstr_res name)
  in
  let field written (described : Types.label_description) = print "fields" written (part_of described.lbl_res) in
  let default = Tast_iterator.default_iterator in
  let type_declaration self declared =
    Ident.Tbl.add types declared.typ_id (Types.Sig_type (declared.typ_id, declared.typ_type, Trec_not, Exported));
    default.type_declaration self declared
  in
  let extension_constructor self declared =
    Ident.Tbl.add extensions declared.ext_id (Types.Sig_typext (declared.ext_id, declared.ext_type, Text_first, Exported));
    default.extension_constructor self declared
  in
  let expr self e =
    (match e.exp_desc with
     | Texp_ident (path, written, value) ->
         let declared = Types.Sig_value (Ident.create_local "value", value, Exported) in
         print "values" written (fun name -> location_of name (follow place Value path (Some declared)))
     | Texp_construct (written, described, _) -> constructor written described
     | Texp_field (_, written, described) | Texp_setfield (_, written, described, _) -> field written described
     | Texp_record { fields; _ } ->
         Array.iter (function described, Overridden (written, _) -> field written described | _ -> ()) fields
     | _ -> ());
    default.expr self e
  in
  let pat (type kind) self (pattern : kind general_pattern) =
    (match pattern.pat_desc with
     | Tpat_construct (written, described, _, _) -> constructor written described
     | Tpat_or _ -> alternatives := pattern.pat_loc :: !alternatives
     | Tpat_record (fields, _) -> List.iter (fun (written, described, _) -> field written described) fields
     | _ -> ());
    default.pat self pattern
  in
  let typ self t =
    (match t.ctyp_desc with
     | Ttyp_constr (path, written, _) ->
         print "types" written (fun _ ->
             match at Type types path with Defined (Sig_type (_, declared, _, _)) -> Some declared.type_loc | _ -> None)
     | _ -> ());
    default.typ self t
  in
  let iterator = { default with type_declaration; extension_constructor; expr; pat; typ } in
  iterator.structure iterator compiled.tree

let () = List.iter print_uses (List.filter_map load asked)
