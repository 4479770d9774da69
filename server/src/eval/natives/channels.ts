// The interpreter does no I/O: what is written is dropped, all input is empty, and no file can be opened.
import { CannotRun, Exited, raise } from '../raised.ts';
import { type Abstract, stringValue, UNIT_VALUE, type Value } from '../value.ts';
import { each, nativeOfArity, type Natives, unary } from './native.ts';

export const CHANNELS: Natives = {
  ...each('stdin stdout stderr', channel),

  ...each('print_char print_string print_bytes print_int print_float print_endline print_newline', idle(1)),
  ...each('prerr_char prerr_string prerr_bytes prerr_int prerr_float prerr_endline prerr_newline', idle(1)),
  ...each('flush flush_all close_out close_out_noerr close_in close_in_noerr at_exit', idle(1)),
  ...each('output_char output_string output_bytes output_byte output_binary_int output_value', idle(2)),
  ...each('seek_out seek_in set_binary_mode_out set_binary_mode_in', idle(2)),
  ...each('output output_substring', idle(4)),
  ...each('pos_out pos_in out_channel_length in_channel_length', () => unary(() => 0n)),

  ...each('read_line read_int read_int_opt read_float read_float_opt', atEnd(1)),
  ...each('input_char input_line input_byte input_binary_int input_value', atEnd(1)),
  ...each('really_input_string', atEnd(2)),
  ...each('really_input', atEnd(4)),
  input: nativeOfArity(4, () => 0n),
  input_all: unary(() => stringValue('')),

  ...each('open_in open_in_bin open_out open_out_bin', refused(1)),
  ...each('open_in_gen open_out_gen', refused(3)),

  exit: unary((status) => {
    throw new Exited(status);
  }),
};

function channel(name: string): Abstract {
  return { kind: 'abstract', parts: () => [{ kind: 'string', value: name }] };
}

function idle(arity: number): () => Value {
  return () => nativeOfArity(arity, () => UNIT_VALUE);
}

function atEnd(arity: number): () => Value {
  return () => nativeOfArity(arity, () => raise('End_of_file'));
}

function refused(arity: number): (name: string) => Value {
  return (name) =>
    nativeOfArity(arity, () => {
      throw new CannotRun(`This calls \`${name}\`, but Atmost opens no files for a program.`);
    });
}
