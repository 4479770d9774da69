(* `output_functions` stands for all that one operation makes the formatter's output functions do. So a
   formatter that is a parameter has a cost of its own, as a function does. *)
type formatter = { formatter_layout : Atmost_format.layout; output_functions : unit -> unit }

type geometry = { max_indent : int; margin : int }
type stag = ..
type tag = string
type stag += String_tag of tag
type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}
type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}
type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int
type symbolic_output_buffer
type formatter_tag_functions = {
  mark_open_tag : tag -> string;
  mark_close_tag : tag -> string;
  print_open_tag : tag -> unit;
  print_close_tag : tag -> unit;
}

open struct
  (* Any code that can reach a formatter may have replaced them. *)
  external output_functions : unit -> unit = "outside formatter"
  external given_functions : 'functions -> unit = "outside formatter"

  let onto sink =
    { formatter_layout = Atmost_format.layout_onto sink; output_functions = (fun () -> output_functions ()) }
  let through functions =
    { formatter_layout = Atmost_format.layout_onto (); output_functions = (fun () -> given_functions functions) }
  let set out setting n = Atmost_format.layout_do out.formatter_layout setting n 0 ""
  let get out setting = Atmost_format.layout_setting out.formatter_layout setting

  (* The pair stands for the token that OCaml queues. *)
  let send out action a b text =
    ignore (a, b); Atmost_format.layout_do out.formatter_layout action a b text; out.output_functions ()
end

(* Formatters *)

let formatter_of_out_channel (channel : out_channel) = onto channel
let formatter_of_buffer (buffer : Buffer.t) = onto buffer
let make_formatter (write : string -> int -> int -> unit) (flush : unit -> unit) = through (write, flush)
let formatter_of_out_functions (functions : formatter_out_functions) = through functions
let formatter_of_symbolic_output_buffer (buffer : symbolic_output_buffer) = through buffer
let std_formatter = onto stdout
let err_formatter = onto stderr
let stdbuf = Buffer.create 0
let str_formatter = onto stdbuf
let get_std_formatter () = std_formatter
let get_err_formatter () = err_formatter
let get_str_formatter () = str_formatter
let get_stdbuf () = stdbuf

external synchronized_formatter_of_out_channel : out_channel -> formatter Domain.DLS.key = "effect"
external make_synchronized_formatter :
  (string -> int -> int -> unit) -> (unit -> unit) -> formatter Domain.DLS.key = "effect"
external make_symbolic_output_buffer : unit -> symbolic_output_buffer = "effect"
external clear_symbolic_output_buffer : symbolic_output_buffer -> unit = "effect"
external add_symbolic_output_item : symbolic_output_buffer -> symbolic_output_item -> unit = "effect"
external get_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list = "outside formatter"
external flush_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list = "outside formatter"

(* Boxes, text and breaks. library/derived.ts adds the forms without `pp_`, for `std_formatter`. *)

let pp_open_box out indent = send out "b" indent 0 ""
let pp_open_hbox out () = send out "h" 0 0 ""
let pp_open_vbox out indent = send out "v" indent 0 ""
let pp_open_hvbox out indent = send out "hv" indent 0 ""
let pp_open_hovbox out indent = send out "hov" indent 0 ""
let pp_close_box out () = send out "close" 0 0 ""
let pp_print_as out width s = send out "text" width 0 s
let pp_print_string out s = send out "text" (String.length s) 0 s
let pp_print_substring_as ~pos ~len out width s = pp_print_as out width (String.sub s pos len)
let pp_print_substring ~pos ~len out s = pp_print_as out len (String.sub s pos len)
let pp_print_bytes out b = pp_print_string out (Bytes.unsafe_to_string b)
let pp_print_int out n = pp_print_string out (string_of_int n)
let pp_print_float out x = pp_print_string out (string_of_float x)
let pp_print_bool out b = pp_print_string out (string_of_bool b)
let pp_print_char out c = pp_print_string out (String.make 1 c)
let pp_print_nothing (_ : formatter) () = ()
let pp_print_break out spaces offset = send out "break" spaces offset ""
let pp_print_space out () = send out "break" 1 0 ""
let pp_print_cut out () = send out "break" 0 0 ""
let pp_force_newline out () = send out "force_newline" 0 0 ""
let pp_print_flush out () = send out "flush" 0 0 ""
let pp_print_newline out () = send out "flush" 0 0 "\n"
let pp_print_if_newline out () = send out "print_if_newline" 0 0 ""
let pp_open_tbox out () = send out "open_tbox" 0 0 ""
let pp_close_tbox out () = send out "close_tbox" 0 0 ""
let pp_set_tab out () = send out "set_tab" 0 0 ""
let pp_print_tab out () = send out "print_tab" 0 0 ""
let pp_print_tbreak out spaces offset = send out "print_tbreak" spaces offset ""
let pp_open_stag out (_ : stag) = send out "tag" 0 0 ""
let pp_close_stag out () = send out "tag" 0 0 ""
let pp_open_tag out (_ : tag) = send out "tag" 0 0 ""
let pp_close_tag out () = send out "tag" 0 0 ""

let pp_print_custom_break out ~(fits : string * int * string) ~(breaks : string * int * string) =
  send out "print_custom_break" 0 0 ""

let flush_str_formatter () =
  pp_print_flush str_formatter ();
  let text = Buffer.contents stdbuf in
  Buffer.clear stdbuf;
  text

(* Settings *)

let pp_infinity = 1000000010
let pp_set_margin out n = set out "margin" n
let pp_get_margin out () = get out "margin"
let pp_set_max_indent out n = set out "max_indent" n
let pp_get_max_indent out () = get out "max_indent"
let check_geometry { max_indent; margin } = max_indent >= 2 && margin > max_indent && margin < pp_infinity
let pp_get_geometry out () = { max_indent = get out "max_indent"; margin = get out "margin" }

let pp_safe_set_geometry out ~max_indent ~margin =
  if check_geometry { max_indent; margin } then (set out "margin" margin; set out "max_indent" max_indent)

let pp_set_geometry out ~max_indent ~margin =
  if check_geometry { max_indent; margin } then pp_safe_set_geometry out ~max_indent ~margin
  else invalid_arg "Format.pp_set_geometry"

let pp_update_geometry out f =
  let { max_indent; margin } = f (pp_get_geometry out ()) in
  pp_set_geometry out ~max_indent ~margin

external pp_set_max_boxes : formatter -> int -> unit = "effect"
external pp_get_max_boxes : formatter -> unit -> int = "effect"
external pp_over_max_boxes : formatter -> unit -> bool = "effect"
external pp_set_ellipsis_text : formatter -> string -> unit = "effect"
external pp_get_ellipsis_text : formatter -> unit -> string = "effect"
external pp_set_tags : formatter -> bool -> unit = "effect"
external pp_set_print_tags : formatter -> bool -> unit = "effect"
external pp_set_mark_tags : formatter -> bool -> unit = "effect"
external pp_get_print_tags : formatter -> unit -> bool = "effect"
external pp_get_mark_tags : formatter -> unit -> bool = "effect"
external pp_set_formatter_out_channel : formatter -> out_channel -> unit = "effect"
external pp_get_formatter_output_functions :
  formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit) = "effect"
external pp_get_formatter_out_functions : formatter -> unit -> formatter_out_functions = "effect"
external pp_get_formatter_stag_functions : formatter -> unit -> formatter_stag_functions = "effect"
external pp_get_all_formatter_output_functions :
  formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit) = "effect"
external pp_get_formatter_tag_functions : formatter -> unit -> formatter_tag_functions = "effect"
external pp_set_formatter_output_functions :
  formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit = "outside later_output"
external pp_set_formatter_out_functions : formatter -> formatter_out_functions -> unit = "outside later_output"
external pp_set_formatter_stag_functions : formatter -> formatter_stag_functions -> unit = "outside later_output"
external pp_set_all_formatter_output_functions :
  formatter -> out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) ->
  spaces:(int -> unit) -> unit = "outside later_output"
external pp_set_formatter_tag_functions : formatter -> formatter_tag_functions -> unit = "outside later_output"

(* Printers of data *)

let pp_print_list ?(pp_sep = pp_print_cut) (print : formatter -> 'a -> unit) out xs =
  let rec others xs = match xs with [] -> () | x :: rest -> pp_sep out (); print out x; others rest in
  match xs with [] -> () | x :: rest -> print out x; others rest

let pp_print_iter ?(pp_sep = pp_print_cut) iter (print : formatter -> 'a -> unit) out source : unit =
  let has_begun = ref false in
  iter (fun x -> if !has_begun then pp_sep out (); has_begun := true; print out x) source

let pp_print_array ?pp_sep print out a = pp_print_iter ?pp_sep Array.iter print out a
let pp_print_seq ?pp_sep print out seq = pp_print_iter ?pp_sep Seq.iter print out seq

let pp_print_text out s =
  let print c =
    if c = ' ' then pp_print_space out () else if c = '\n' then pp_force_newline out () else pp_print_char out c in
  String.iter print s

let pp_print_option ?(none = pp_print_nothing) print out x = match x with Some x -> print out x | None -> none out ()
let pp_print_result ~ok ~error (out : formatter) x : unit = match x with Ok x -> ok out x | Error e -> error out e

let pp_print_either ~left ~right (out : formatter) x : unit =
  match x with Either.Left x -> left out x | Either.Right x -> right out x

(* Formats *)

let kfprintf k out (format : ('a, formatter, unit, 'd) format4) =
  Atmost_format.collect (fun print -> print out out.formatter_layout; out.output_functions (); k out) format

let fprintf out (format : ('a, formatter, unit) format) =
  Atmost_format.collect (fun print -> print out out.formatter_layout; out.output_functions ()) format

let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let ikfprintf k (out : formatter) (format : ('a, formatter, unit, 'd) format4) =
  Atmost_format.collect (fun _ -> k out) format
let ifprintf out format = ikfprintf ignore out format

let kdprintf k (format : ('a, formatter, unit, 'd) format4) =
  Atmost_format.collect (fun print -> k (fun out -> print out out.formatter_layout; out.output_functions ())) format

let dprintf format = kdprintf (fun print -> print) format

open struct
  let laid_out print =
    let buffer = Buffer.create 0 in
    let out = { formatter_layout = Atmost_format.layout_onto buffer; output_functions = (fun () -> ()) } in
    print out;
    pp_print_flush out ();
    Buffer.contents buffer
end

let kasprintf k (format : ('a, formatter, unit, 'd) format4) =
  Atmost_format.collect (fun print -> k (laid_out (fun out -> print out out.formatter_layout))) format

let ksprintf k (format : ('a, unit, string, 'd) format4) =
  Atmost_format.collect (fun print -> k (laid_out (fun out -> print () out.formatter_layout))) format

let asprintf format = kasprintf (fun text -> text) format
let sprintf format = ksprintf (fun text -> text) format

(* Before OCaml 5 *)

let kprintf k format = ksprintf k format
let bprintf buffer format = kfprintf (fun out -> pp_print_flush out ()) (formatter_of_buffer buffer) format
