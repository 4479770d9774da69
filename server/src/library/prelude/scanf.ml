module Scanning = struct
  type in_channel
  type scanbuf = in_channel
  type file_name = string

  external stdin : in_channel = "effect"
  external stdib : in_channel = "effect"
  external from_string : string -> in_channel = "effect"
  external from_function : (unit -> char) -> in_channel = "effect"
  external beginning_of_input : in_channel -> bool = "effect"
  external name_of_input : in_channel -> string = "effect"
  external open_in : file_name -> in_channel = "effect Sys_error"
  external open_in_bin : file_name -> in_channel = "effect Sys_error"
  external close_in : in_channel -> unit = "effect Sys_error"
  external from_file : file_name -> in_channel = "effect Sys_error"
  external from_file_bin : string -> in_channel = "effect Sys_error"
  external from_channel : Stdlib.in_channel -> in_channel = "effect"
  external end_of_input : in_channel -> bool = "outside input"
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
exception Scan_failure of string

external bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner = "outside input"
external bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt = "outside input"
external sscanf : string -> ('a, 'b, 'c, 'd) scanner = "outside input"
external sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt = "outside input"
external scanf : ('a, 'b, 'c, 'd) scanner = "outside input"
external scanf_opt : ('a, 'b, 'c, 'd) scanner_opt = "outside input"
external kscanf :
  Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner = "outside input"
external ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner = "outside input"
external bscanf_format :
  Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
  = "outside input"
external sscanf_format :
  string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g = "outside input"
external format_from_string :
  string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "outside input"
external unescaped : string -> string = "outside input"
external fscanf : in_channel -> ('a, 'b, 'c, 'd) scanner = "outside input"
external kfscanf : in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner = "outside input"
