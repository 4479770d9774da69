type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}
type control = {
  minor_heap_size : int;
  major_heap_increment : int;
  space_overhead : int;
  verbose : int;
  max_overhead : int;
  stack_limit : int;
  allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}
type alarm

external stat : unit -> stat = "outside heap"
external set : control -> unit = "outside heap"
external minor : unit -> unit = "outside heap"
external major_slice : int -> int = "outside heap"
external major : unit -> unit = "outside heap"
external full_major : unit -> unit = "outside heap"
external compact : unit -> unit = "outside heap"
external print_stat : out_channel -> unit = "outside heap"
external quick_stat : unit -> stat = "effect Invalid_argument"
external counters : unit -> float * float * float = "effect Invalid_argument"
external minor_words : unit -> (float [@unboxed]) = "effect Invalid_argument"
external get : unit -> control = "effect Invalid_argument"
external allocated_bytes : unit -> float = "effect Invalid_argument"
external get_minor_free : unit -> int = "effect Invalid_argument"
external finalise : ('a -> unit) -> 'a -> unit = "outside interrupts"
external finalise_last : (unit -> unit) -> 'a -> unit = "outside interrupts"
external finalise_release : unit -> unit = "effect Invalid_argument"
external create_alarm : (unit -> unit) -> alarm = "outside interrupts"
external delete_alarm : alarm -> unit = "effect Invalid_argument"
external eventlog_pause : unit -> unit = "effect Invalid_argument"
external eventlog_resume : unit -> unit = "effect Invalid_argument"
external get_bucket : int -> int = "effect Invalid_argument"
external get_credit : unit -> int = "effect Invalid_argument"
external huge_fallback_count : unit -> int = "effect Invalid_argument"

module Memprof = struct
  type t
  type allocation_source = Normal | Marshal | Custom
  type allocation = private {
    n_samples : int;
    size : int;
    source : allocation_source;
    callstack : Printexc.raw_backtrace;
  }
  type ('minor, 'major) tracker = {
    alloc_minor : allocation -> 'minor option;
    alloc_major : allocation -> 'major option;
    promote : 'minor -> 'major option;
    dealloc_minor : 'minor -> unit;
    dealloc_major : 'major -> unit;
  }

  external null_tracker : ('minor, 'major) tracker = "effect Failure"
  external start : sampling_rate:float -> ?callstack_size:int -> ('minor, 'major) tracker -> t = "outside interrupts"
  external stop : unit -> unit = "effect Failure"
  external discard : t -> unit = "effect Failure"
end
