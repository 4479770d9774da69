type 'a t = ..

exception Unhandled : 'a t -> exn
exception Continuation_already_resumed

external perform : 'a t -> 'a = "outside handler"

module Deep = struct
  type ('a, 'b) continuation
  type ('a, 'b) handler = { retc : 'a -> 'b; exnc : exn -> 'b; effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option }
  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }

  external continue : ('a, 'b) continuation -> 'a -> 'b = "outside continuation"
  external discontinue : ('a, 'b) continuation -> exn -> 'b = "outside continuation"
  external discontinue_with_backtrace :
    ('a, 'b) continuation -> exn -> Printexc.raw_backtrace -> 'b = "outside continuation"
  external match_with : ('c -> 'a) -> 'c -> ('a, 'b) handler -> 'b = "outside handler"
  external try_with : ('b -> 'a) -> 'b -> 'a effect_handler -> 'a = "outside handler"
  external get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace = "outside stack"
end

module Shallow = struct
  type ('a, 'b) continuation
  type ('a, 'b) handler = { retc : 'a -> 'b; exnc : exn -> 'b; effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option }

  external fiber : ('a -> 'b) -> ('a, 'b) continuation = "effect"
  external continue_with : ('c, 'a) continuation -> 'c -> ('a, 'b) handler -> 'b = "outside continuation"
  external discontinue_with : ('c, 'a) continuation -> exn -> ('a, 'b) handler -> 'b = "outside continuation"
  external discontinue_with_backtrace :
    ('a, 'b) continuation -> exn -> Printexc.raw_backtrace -> ('b, 'c) handler -> 'c = "outside continuation"
  external get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace = "outside stack"
end
