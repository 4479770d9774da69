type t = exn = ..

type raw_backtrace
type raw_backtrace_entry
type backtrace_slot
type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}
type raw_backtrace_slot

external to_string : exn -> string = "outside printers"
external use_printers : exn -> string option = "outside printers"
external default_uncaught_exception_handler : exn -> raw_backtrace -> unit = "outside printers"
external to_string_default : exn -> string = "effect"
external register_printer : (exn -> string option) -> unit = "effect"
external set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit = "effect"
external string_of_extension_constructor : Obj.t -> string = "effect"
external exn_slot_id : exn -> int = "effect"
external exn_slot_name : exn -> string = "effect"

let print f x = try f x with failure -> prerr_endline (to_string failure); raise failure
let catch f x = try f x with failure -> prerr_endline (to_string failure); exit 2

(* Backtraces. The runtime keeps a limited number of frames. *)

external record_backtrace : bool -> unit = "native"
external get_raw_backtrace : unit -> raw_backtrace = "native"
external backtrace_status : unit -> bool = "effect"
external get_backtrace : unit -> string = "effect"
external raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array = "effect"
external raw_backtrace_to_string : raw_backtrace -> string = "effect"
external raw_backtrace_length : raw_backtrace -> int = "effect"
external backtrace_slots : raw_backtrace -> backtrace_slot array option = "effect"
external backtrace_slots_of_raw_entry : raw_backtrace_entry -> backtrace_slot array option = "effect"
external get_raw_backtrace_next_slot : raw_backtrace_slot -> raw_backtrace_slot option = "effect"
external print_backtrace : out_channel -> unit = "effect Sys_error"
external print_raw_backtrace : out_channel -> raw_backtrace -> unit = "effect Sys_error"
external get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot = "effect Invalid_argument Failure"
external convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot = "effect Invalid_argument Failure"
external get_callstack : int -> raw_backtrace = "outside stack"

let raise_with_backtrace failure (_ : raw_backtrace) = raise failure

module Slot = struct
  type t = backtrace_slot

  external is_raise : t -> bool = "effect"
  external is_inline : t -> bool = "effect"
  external location : t -> location option = "effect"
  external name : t -> string option = "effect"
  external format : int -> t -> string option = "effect"
end
