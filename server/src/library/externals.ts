// What the string of an `external` means: one of the compiler's primitives, or in the prelude one of ours.

/** `shape` is the type at which it means that, by the names of its parts. `_` is any type. */
export interface Meaning {
  /** A built-in of core/primitives.ts, or a definition of prelude/atmost_external.ml. */
  readonly is: 'built-in' | 'modelled';
  readonly name: string;
  readonly shape: readonly string[];
}

// OCaml's primitives are untyped, and programs use them on other types that are laid out alike.
// prettier-ignore
const BUILT_IN: Readonly<Record<string, string>> = {
  '_ _': '%ignore ignore',
  'lazy_t _': '%lazy_force force',
  'exn _': '%raise raise, %raise_notrace raise, %reraise raise',
  '_ _ _': '%apply @@, %revapply |>, %eq ==, %noteq !=, %compare compare, %equal =, %notequal <>, %lessthan <, ' +
    '%greaterthan >, %lessequal <=, %greaterequal >=',
  'tuple _': '%field0 fst, %field1 snd',
  '_ ref': '%makemutable ref',
  'ref _': '%field0 !, %incr incr, %decr decr',
  'ref _ _': '%setfield0 :=',
  'bool bool': '%boolnot not',
  'bool bool bool': '%sequand &&, %sequor ||',
  'int int': '%negint ~-, %succint succ, %predint pred',
  'int int int': '%addint +, %subint -, %mulint *, %divint /, %modint mod, %andint land, %orint lor, %xorint lxor, ' +
    '%lslint lsl, %lsrint lsr, %asrint asr',
  'float float': '%negfloat ~-.',
  'float float float': '%addfloat +., %subfloat -., %mulfloat *., %divfloat /., caml_power_float **',
  'int _ array': 'caml_make_vect Array.make, caml_array_make Array.make',
  'array int': '%array_length Array.length',
  'array int _': '%array_safe_get Array.get, %array_unsafe_get Array.get',
  'array int _ _': '%array_safe_set Array.set, %array_unsafe_set Array.set',
  'string int': '%string_length String.length',
  'string int char': '%string_safe_get String.get, %string_unsafe_get String.get',
};

// prettier-ignore
const MODELLED: Readonly<Record<string, string>> = {
  'bytes int': '%bytes_length bytes_length',
  'bytes int char': '%bytes_safe_get bytes_get, %bytes_unsafe_get bytes_get',
  'bytes int char unit': '%bytes_safe_set bytes_set, %bytes_unsafe_set bytes_set',
  'bytes string': '%bytes_to_string bytes_to_string, %identity bytes_to_string',
  'string bytes': '%bytes_of_string bytes_of_string, %identity bytes_of_string',
  'int bytes': 'caml_create_bytes create_bytes',
  'bytes int int char unit': 'caml_fill_bytes fill_bytes',
  'bytes int bytes int int unit': 'caml_blit_bytes blit_bytes',
  'string int bytes int int unit': 'caml_blit_string blit_string',
  'array int array int int unit': 'caml_array_blit array_blit',
  'array int int array': 'caml_array_sub array_sub',
  'array array array': 'caml_array_append array_append',
  'array int int _ unit': 'caml_array_fill array_fill',
  'int array': 'caml_make_float_vect create_floats, caml_floatarray_create create_floats',
  'Bigarray.Array1.t int': '%caml_ba_dim_1 dimension',
};

let meanings: Map<string, Meaning[]> | undefined;

export function meaningsOf(primitive: string): readonly Meaning[] {
  if (!meanings) {
    meanings = new Map();
    for (const [is, table] of [
      ['built-in', BUILT_IN],
      ['modelled', MODELLED],
    ] as const)
      for (const [shape, pairs] of Object.entries(table))
        for (const [text = '', name = ''] of pairs.split(', ').map((pair) => pair.split(' ')))
          meanings.set(text, [...(meanings.get(text) ?? []), { is, name, shape: shape.split(' ') }]);
  }
  return meanings.get(primitive) ?? [];
}

const SIZED = '(int32|int64|nativeint)';
const MATHS =
  'a?(cos|sin|tan)h?|exp(m1|2)?|log(10|1p|2)?|sqrt|cbrt|ceil|floor|round|trunc|erfc?|modf|frexp|signbit';

/** Those that cost nothing and call nothing at any type, with the most arguments that they take. */
// prettier-ignore
const FREE: readonly (readonly [string, number])[] = [
  ['%(identity|opaque|field[01]|obj_(size|is_int)|(string|bytes|array|floatarray)_length|bytes_(to|of)_string)', 1],
  ['%(negint|succint|predint|boolnot|absfloat|floatofint|intoffloat|bswap(16|_int32|_int64|_native))', 1],
  ['%(big_endian|word_size|int_size|max_wosize|ostype_\\w+|backend_type|caml_ba_dim_\\d)|caml_obj_tag', 1],
  ['%((add|sub|mul|div|mod|and|or|xor|lsl|lsr|asr)int|obj_field)', 2],
  ['%((string|bytes|array|floatarray)_(un)?safe_get|caml_(string|bytes|bigstring)_get(16|32|64)u?)', 2],
  ['%((string|bytes|array|floatarray)_(un)?safe_set|caml_(string|bytes|bigstring)_set(16|32|64)u?)', 3],
  ['%caml_ba_(unsafe_)?(ref|set)_\\d', 5],
  [`%${SIZED}_\\w+|caml_${SIZED}_(\\w+_(float|bits|string)|compare|format)`, 2],
  [`caml_(${MATHS}|atan2|hypot|copysign|fmod|ldexp|nextafter|classify)_float|caml_(round|trunc)`, 2],
  ['caml_(format_(int|float)|(int|float)_of_string|(string|bytes|int|float)_(compare|equal|notequal))', 2],
];

let free: (readonly [RegExp, number])[] | undefined;

export function isFree(primitive: string, argumentCount: number): boolean {
  free ??= FREE.map(([pattern, most]) => [new RegExp(`^(${pattern})$`), most]);
  return free.some(([pattern, most]) => argumentCount <= most && pattern.test(primitive));
}

/** Why the cost of what the prelude declares `"outside …"` is not known. Each follows the function's name. */
const OUTSIDE: Readonly<Record<string, string>> = {
  arguments: 'goes through the command line, and calls the functions of its options',
  continuation: 'runs the rest of a computation that was suspended earlier',
  exit: 'runs all that `at_exit` was given',
  formatter: 'stands for the output functions of a formatter, which any code may have replaced',
  handler: 'runs an effect handler, which may resume the computation later or never',
  heap: 'takes time that depends on what is in the heap',
  initialiser: 'may run the initialiser that its key was made with',
  input: 'takes time that depends on the input, and on the function that supplies it',
  later_output: 'sets functions that all later output runs',
  overwrite: 'may change data that Atmost takes to be immutable',
  printers: 'runs all that `Printexc.register_printer` was given',
  interrupts: 'sets a function that may then run in the middle of any code',
  signals: 'runs the handlers of signals that are waiting',
  stack: 'takes time that depends on the depth of the stack',
  stream: 'runs the functions that the stream was made of',
  system: 'takes time that depends on the operating system',
  threads: 'depends on what other threads do',
  weak: 'takes time that depends on what the garbage collector has left',
};

export function outsideReason(primitive: string): string | undefined {
  return OUTSIDE[primitive === 'exit' ? primitive : (/^outside (\w+)/.exec(primitive)?.[1] ?? '')];
}

/** `"effect"`, and then the exceptions that it may raise. It costs nothing, and the interpreter does not run it. */
export function isEffect(primitive: string): boolean {
  return /^effect\b/.test(primitive);
}

const RAISES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^(read_int|read_float|input_value)$/, ['End_of_file', 'Failure', 'Sys_error']],
  [/^really_input/, ['End_of_file', 'Invalid_argument', 'Sys_error']],
  [/^(read_(line|int_opt|float_opt)|input_)/, ['End_of_file', 'Sys_error']],
  [/^(input|output|output_substring)$/, ['Invalid_argument', 'Sys_error']],
  [/^(open_|output_|seek_|pos_|flush$|close_(in|out)$|fprintf$)|channel_length$/, ['Sys_error']],
  [/^(char_of_int|read_number|write_number|read_uchar)$/, ['Invalid_argument']],
  [/_safe_[gs]et$|_[gs]et(16|32|64)$|^%caml_ba_(ref|set)_/, ['Invalid_argument']],
  [/_(div|mod)$|^%(div|mod)int$/, ['Division_by_zero']],
  [/^caml_\w+_of_string$/, ['Failure']],
];

/** Writing to the standard channels is taken not to fail. */
export function raisedBy(primitive: string): readonly string[] {
  if (isEffect(primitive)) return primitive.split(' ').slice(1);
  return RAISES.find(([pattern]) => pattern.test(primitive))?.[1] ?? [];
}
