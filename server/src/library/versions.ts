// The values of the prelude that some versions of OCaml lack.

const CASES = 'uppercase lowercase capitalize uncapitalize';

/** OCaml 5 has dropped these. */
const REMOVED: Readonly<Partial<Record<string, string>>> = {
  Array: 'create make_float create_matrix',
  Bytes: CASES,
  Char: CASES,
  Filename: 'temp_dir_name',
  Format: 'bprintf kprintf open_tag close_tag pp_open_tag pp_close_tag',
  Int32: 'format',
  Int64: 'format',
  Lazy: 'lazy_from_fun lazy_from_val lazy_is_val',
  Nativeint: 'format',
  Obj: 'set_tag truncate final_tag extension_constructor extension_name extension_id marshal unmarshal',
  Scanf: 'fscanf kfscanf',
  String: `create set copy fill unsafe_set unsafe_fill ${CASES}`,
};

const HASHES = 'hash seeded_hash';
const UNICODE =
  'get_utf_8_uchar get_utf_16be_uchar get_utf_16le_uchar is_valid_utf_8 is_valid_utf_16be is_valid_utf_16le';

/** These came after OCaml 4.13, to a module that was there before. */
const ADDED: Readonly<Partial<Record<string, string>>> = {
  Array: 'find_index find_mapi init_matrix map_inplace mapi_inplace shuffle',
  Atomic: 'make_contended',
  Bool: HASHES,
  Bytes: `${UNICODE} set_utf_8_uchar set_utf_16be_uchar set_utf_16le_uchar unsafe_escape`,
  Char: HASHES,
  Digest: 'of_hex',
  Filename: 'temp_dir',
  Float: 'quiet_nan seeded_hash signaling_nan',
  Format:
    'get_err_formatter get_std_formatter get_stdbuf get_str_formatter make_synchronized_formatter pp_infinity ' +
    'pp_print_array pp_print_iter pp_print_nothing pp_print_substring pp_print_substring_as print_substring ' +
    'print_substring_as synchronized_formatter_of_out_channel',
  Fun: 'compose',
  Int: HASHES,
  Int32: HASHES,
  Int64: HASHES,
  List: 'drop drop_while find_index find_mapi is_empty take take_while',
  Nativeint: HASHES,
  Queue: 'drop',
  Random: 'bits32 bits64 int32_in_range int64_in_range int_in_range nativebits nativeint_in_range split',
  Scanf: 'bscanf_opt scanf_opt sscanf_opt',
  Seq:
    'compare cycle drop drop_while equal exists exists2 find find_index find_map find_mapi fold_left2 fold_lefti ' +
    'for_all for_all2 forever group init interleave ints is_empty iter2 iterate iteri length map2 map_product mapi ' +
    'memoize of_dispenser once partition partition_map product repeat scan sorted_merge split take take_while ' +
    'to_dispenser transpose uncons unzip zip',
  Stack: 'drop',
  String: `${UNICODE} ${HASHES}`,
  Sys: 'development_version is_regular_file ocaml_release poll_actions',
  Uchar:
    'seeded_hash utf_16_byte_length utf_8_byte_length utf_decode utf_decode_invalid utf_decode_is_valid ' +
    'utf_decode_length utf_decode_uchar',
};

export function notAlwaysIn(module: string): ReadonlySet<string> {
  const plain = module.replace(/Labels$/, '');
  return new Set([REMOVED, ADDED].flatMap((table) => table[plain]?.split(' ') ?? []));
}
