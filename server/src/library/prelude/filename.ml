(* The interpreter runs these as on Unix. *)

let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"
let is_relative path = String.length path = 0 || path.[0] <> '/'
let is_implicit path =
  is_relative path && not (String.starts_with ~prefix:"./" path || String.starts_with ~prefix:"../" path)
let concat folder name =
  if folder = "" || folder.[String.length folder - 1] = '/' then folder ^ name else folder ^ "/" ^ name
let check_suffix path suffix = String.ends_with ~suffix path

let chop_suffix_opt ~suffix path =
  if check_suffix path suffix then Some (String.sub path 0 (String.length path - String.length suffix)) else None

let chop_suffix path suffix =
  match chop_suffix_opt ~suffix path with Some s -> s | None -> invalid_arg "Filename.chop_suffix"

open struct
  (* Where the run of such characters starts that ends at `stop`. *)
  let rec back_over p path stop = if stop > 0 && p path.[stop - 1] then back_over p path (stop - 1) else stop
  let before_slashes path stop = back_over (fun c -> c = '/') path stop
  let before_name path stop = back_over (fun c -> c <> '/') path stop

  let stem_length path =
    let n = String.length path in
    let dot = back_over (fun c -> c <> '.' && c <> '/') path n - 1 in
    if dot < 0 || path.[dot] = '/' then n
    else let start = back_over (fun c -> c = '.') path dot in if start = 0 || path.[start - 1] = '/' then n else dot
end

let basename path =
  let stop = before_slashes path (String.length path) in
  let start = before_name path stop in
  if path = "" then "." else if stop = 0 then "/" else String.sub path start (stop - start)

let dirname path =
  let start = before_name path (before_slashes path (String.length path)) in
  let stop = before_slashes path start in
  if stop > 0 then String.sub path 0 stop else if is_relative path then "." else "/"

let extension path = let n = stem_length path in String.sub path n (String.length path - n)
let remove_extension path = String.sub path 0 (stem_length path)
let chop_extension path = if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path
let quote s = String.fold_left (fun made c -> made ^ if c = '\'' then "'\\''" else String.make 1 c) "'" s ^ "'"

let quote_command command ?stdin ?stdout ?stderr args =
  let redirect sign file = match file with Some path -> sign ^ quote path | None -> "" in
  String.concat " " (List.map quote (command :: args)) ^ redirect " <" stdin ^ redirect " >" stdout
  ^ if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr

external temp_file : ?temp_dir:string -> string -> string -> string = "effect Sys_error"
external open_temp_file :
  ?mode:open_flag list -> ?perms:int -> ?temp_dir:string -> string -> string -> string * out_channel
  = "effect Sys_error"
external temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string = "effect Sys_error"
external get_temp_dir_name : unit -> string = "effect"
external set_temp_dir_name : string -> unit = "effect"
external temp_dir_name : string = "effect"
