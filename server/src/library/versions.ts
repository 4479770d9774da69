// What the prelude keeps of OCaml 4's library, though OCaml 5 has dropped it.

const CASES = 'uppercase lowercase capitalize uncapitalize';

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

export function removedFrom(module: string): readonly string[] {
  return REMOVED[module]?.split(' ') ?? [];
}
