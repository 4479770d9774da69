(* Stands in for output and for the end of the process, so that one process can make many runs. *)

let printed = Buffer.create 64
let hooks : (unit -> unit) Stack.t = Stack.create ()
let has_exited = ref false

let reset () = Buffer.clear printed; Stack.clear hooks; has_exited := false

module Overrides = struct
  let print_string = Buffer.add_string printed
  let print_int number = print_string (string_of_int number)
  let at_exit hook = Stack.push hook hooks

  let exit (_ : int) =
    while not (Stack.is_empty hooks) do Stack.pop hooks () done;
    has_exited := true;
    Counter.fuel := 0;
    raise Counter.Ended
end
