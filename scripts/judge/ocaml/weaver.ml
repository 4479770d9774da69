(* The weaver's command line. It writes syntax trees, which ocamlc reads like source.
     weaver support    writes library.ml and remote.ml, from OCaml's own sources and remote.source
     weaver programs   writes NAME.ml from NAME.source, for each program listed on standard input *)
open Parsetree
open Ast_helper
open Build

let library_modules = [ "Seq"; "List"; "Array"; "Queue"; "Stack"; "Hashtbl"; "Set"; "Map" ]
let inputs = [ "n"; "m"; "xs"; "ys"; "xss"; "set"; "map"; "arr"; "rows"; "queue"; "table"; "f" ]

(* Plays the preprocessor for [%expanded e], which Atmost cannot look into. *)
let expand =
  let default = Ast_mapper.default_mapper in
  let expr (self : Ast_mapper.mapper) e =
    match e.pexp_desc with
    | Pexp_extension ({ txt = "expanded"; _ }, PStr [ { pstr_desc = Pstr_eval (body, _); _ } ]) ->
        { e with pexp_desc = Pexp_sequence (unit, self.expr self body) }
    (* The default forgets where an expression is without its brackets. *)
    | _ -> { (default.expr self e) with pexp_loc_stack = e.pexp_loc_stack }
  in
  { default with expr }

let parse file =
  let channel = open_in_bin file in
  Fun.protect ~finally:(fun () -> close_in channel) (fun () ->
      expand.structure expand (Parse.implementation (Lexing.from_channel channel)))

let write name = Pparse.write_ast Structure (name ^ ".ml")

let support () =
  let source name = parse (Filename.concat Config.standard_library (String.uncapitalize_ascii name ^ ".ml")) in
  let woven items = fst (Weave.structure ~is_library:true items) in
  let is_append item =
    match item.pstr_desc with Pstr_value (_, [ only ]) -> Places.variable only.pvb_pat = Some "@" | _ -> false
  in
  let submodule name = Str.module_ (Mb.mk (Location.mknoloc (Some name)) (Mod.structure (woven (source name)))) in
  write "library" (woven (List.filter is_append (source "Stdlib")) @ List.map submodule library_modules);
  write "remote" (fst (Weave.structure (parse "remote.source")))

(* Hands a definition to the harness, if each of its parameters is named after an input. *)
let register definition =
  let rec parameters e =
    match e.pexp_desc with Pexp_fun (_, _, pattern, rest) -> Places.variable pattern :: parameters rest | _ -> []
  in
  let all = parameters definition.pvb_expr in
  let known = List.filter (fun each -> List.mem each inputs) (List.filter_map Fun.id all) in
  match Places.variable definition.pvb_pat with
  | Some label when all <> [] && List.compare_lengths all known = 0 ->
      let run = thunk (call "Obj.repr" [ call label (List.map name known) ]) in
      let given each = Vb.mk (variable each) (call ("Inputs." ^ each) [ name "input__" ]) in
      let prepare = lambda "input__" (Exp.let_ Nonrecursive (List.map given known) run) in
      [ Str.eval (call "Harness.subject" [ int definition.pvb_loc.loc_start.pos_lnum; string label; prepare ]) ]
  | _ -> []

let describe error =
  match Location.error_of_exn error with
  | Some (`Ok { main; _ }) -> Format.asprintf "line %d: %t" main.loc.loc_start.pos_lnum main.txt
  | _ -> raise error

let program label with_large unknowns =
  match Weave.structure ~marks_branches:true ~unknowns ~after:register (parse (label ^ ".source")) with
  | exception error -> Printf.printf "{\"program\":%S,\"rejected\":%S}\n" label (describe error)
  | woven, { placed; branches; _ } ->
      let opens = List.map (fun each -> open_ (module_name each)) [ "Library"; "Process.Overrides" ] in
      let start = thunk (Exp.letmodule (Location.mknoloc None) (Mod.structure (opens @ woven)) unit) in
      let with_large = Exp.construct (path (string_of_bool with_large)) None in
      write label [ Str.eval (call "Harness.program" [ string label; with_large; start ]) ];
      let listed show items = String.concat "," (List.map show (List.sort_uniq compare items)) in
      Printf.printf "{\"program\":%S,\"placed\":[%s],\"branches\":[%s]}\n" label
        (listed (Printf.sprintf "%S") placed) (listed string_of_int branches)

let programs () =
  let unknown _ = Scanf.scanf " %S %s %S %d" (fun key kind symbol offset -> Places.{ key; kind; symbol; offset }) in
  for _ = 1 to Scanf.scanf " %d" Fun.id do
    Scanf.scanf " %s %B %d" (fun label with_large count -> program label with_large (List.init count unknown))
  done

let () =
  ignore (Warnings.parse_options false "-a");
  Warnings.parse_alert_option "-all";
  Compmisc.init_path ();
  if Sys.argv.(1) = "support" then support () else programs ()
