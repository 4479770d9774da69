exception Parse_error
type parser_env
type parse_tables = {
  actions : (parser_env -> Obj.t) array;
  transl_const : int array;
  transl_block : int array;
  lhs : string;
  len : string;
  defred : string;
  dgoto : string;
  sindex : string;
  rindex : string;
  gindex : string;
  tablesize : int;
  table : string;
  check : string;
  error_function : string -> unit;
  names_const : string;
  names_block : string;
}
exception YYexit of Obj.t

external yyparse : parse_tables -> int -> (Lexing.lexbuf -> 'a) -> Lexing.lexbuf -> 'b = "outside input"
external clear_parser : unit -> unit = "outside stack"
external symbol_start : unit -> int = "effect"
external symbol_end : unit -> int = "effect"
external rhs_start : int -> int = "effect"
external rhs_end : int -> int = "effect"
external symbol_start_pos : unit -> Lexing.position = "effect"
external symbol_end_pos : unit -> Lexing.position = "effect"
external rhs_start_pos : int -> Lexing.position = "effect"
external rhs_end_pos : int -> Lexing.position = "effect"
external set_trace : bool -> bool = "effect"
external peek_val : parser_env -> int -> 'a = "effect"
external is_current_lookahead : 'a -> bool = "effect"
external parse_error : string -> unit = "effect"
