type backend_type = Native | Bytecode | Other of string
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
exception Break
type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

(* Atmost takes the machine to have 64 bits. *)

let word_size = 64
let int_size = 63
let max_string_length = 144115188075855863
let max_array_length = 18014398509481983
let max_floatarray_length = max_array_length
let opaque_identity x = x

external argv : string array = "effect"
external executable_name : string = "effect"
external interactive : bool ref = "effect"
external os_type : string = "effect"
external backend_type : backend_type = "effect"
external unix : bool = "effect"
external win32 : bool = "effect"
external cygwin : bool = "effect"
external big_endian : bool = "effect"
external ocaml_version : string = "effect"
external development_version : bool = "effect"
external ocaml_release : ocaml_release_info = "effect"
external runtime_variant : unit -> string = "effect"
external runtime_parameters : unit -> string = "effect"
external enable_runtime_warnings : bool -> unit = "effect"
external runtime_warnings_enabled : unit -> bool = "effect"
external time : unit -> (float [@unboxed]) = "effect"
external file_exists : string -> bool = "effect"
external getenv_opt : string -> string option = "effect"
external catch_break : bool -> unit = "effect"
external getenv : string -> string = "effect Not_found"
external is_directory : string -> bool = "effect Sys_error"
external is_regular_file : string -> bool = "effect Sys_error"
external remove : string -> unit = "effect Sys_error"
external rename : string -> string -> unit = "effect Sys_error"
external chdir : string -> unit = "effect Sys_error"
external mkdir : string -> int -> unit = "effect Sys_error"
external rmdir : string -> unit = "effect Sys_error"
external getcwd : unit -> string = "effect Sys_error"
external command : string -> int = "outside system"
external readdir : string -> string array = "outside system"
external poll_actions : unit -> unit = "outside signals"
external signal : int -> signal_behavior -> signal_behavior = "outside interrupts"
external set_signal : int -> signal_behavior -> unit = "outside interrupts"
external sigabrt : int = "effect"
external sigalrm : int = "effect"
external sigfpe : int = "effect"
external sighup : int = "effect"
external sigill : int = "effect"
external sigint : int = "effect"
external sigkill : int = "effect"
external sigpipe : int = "effect"
external sigquit : int = "effect"
external sigsegv : int = "effect"
external sigterm : int = "effect"
external sigusr1 : int = "effect"
external sigusr2 : int = "effect"
external sigchld : int = "effect"
external sigcont : int = "effect"
external sigstop : int = "effect"
external sigtstp : int = "effect"
external sigttin : int = "effect"
external sigttou : int = "effect"
external sigvtalrm : int = "effect"
external sigprof : int = "effect"
external sigbus : int = "effect"
external sigpoll : int = "effect"
external sigsys : int = "effect"
external sigtrap : int = "effect"
external sigurg : int = "effect"
external sigxcpu : int = "effect"
external sigxfsz : int = "effect"

module Immediate64 = struct
  module type Non_immediate = sig type t end
  module type Immediate = sig type t end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) = struct
    type t
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr

    external repr : t repr = "effect"
  end
end
