// The parts of the prelude that follow from others, written out as OCaml: labelled modules, sized integers and the like.

/** For each list of labels, the functions that take them. `_` has none, and `f*` takes `~key` and `~data` itself. */
type Labels = Readonly<Record<string, string>>;

const BLIT = 'src src_pos dst dst_pos len';

// prettier-ignore
const ROWS: Labels = {
  '_ f': 'init', '_ pos len': 'sub sub_string', '_ pos len _': 'fill unsafe_fill', '_ left right': 'extend',
  [BLIT]: 'blit blit_string unsafe_blit unsafe_blit_string',
  'f _': 'iter iteri map mapi map_inplace mapi_inplace rev_map filter_map concat_map for_all exists find find_opt ' +
    'find_index find_map find_mapi filter find_all filteri take_while drop_while partition partition_map ' +
    'map_to_array map_from_array',
  'f _ _': 'iter2 map2 rev_map2 for_all2 exists2', 'f init _': 'fold_left fold_left_map', 'f _ init': 'fold_right',
  'f init _ _': 'fold_left2', 'f _ _ init': 'fold_right2', '_ set': 'mem memq mem_ieee', '_ map': 'mem_assoc mem_assq',
  'cmp _': 'sort stable_sort fast_sort sort_uniq', 'dimx dimy _': 'make_matrix create_matrix', 'dimx dimy f': 'init_matrix',
};
const TEXTS: Labels = { ...ROWS, 'sep _': 'concat split_on_char' };
// prettier-ignore
const LISTS: Labels = {
  ...ROWS, '_ f': '', 'len f': 'init', '_ len': 'compare_length_with', 'eq _ _': 'equal', 'cmp _ _': 'compare merge',
};
const TREES =
  'find_first find_first_opt find_last find_last_opt map mapi filter filter_map partition for_all exists';
const SETS: Labels = { 'f _': `${TREES} iter`, 'f _ init': 'fold' };
// prettier-ignore
const MAPS: Labels = {
  'f _': TREES, 'f* _': 'iter', 'f* _ init': 'fold', 'key data _': 'add add_to_list', 'key f _': 'update',
  'f _ _': 'merge union', 'cmp _ _': 'equal compare',
};
const TABLES: Labels = {
  '_ key data': 'add replace',
  'f* _': 'iter filter_map_inplace',
  'f* _ init': 'fold',
};

const FLOAT_ARRAY =
  'length get set unsafe_get unsafe_set make init make_matrix init_matrix append concat sub copy fill blit to_list ' +
  'of_list iter iteri map mapi map_inplace mapi_inplace fold_left fold_right iter2 map2 for_all exists mem find_opt ' +
  'find_index find_map find_mapi sort stable_sort fast_sort shuffle to_seq to_seqi of_seq';

const NUMBER_CODES = ['int8', 'uint8'].concat(
  ['int16', 'uint16', 'int32', 'int64'].flatMap((size) =>
    ['ne', 'be', 'le'].map((order) => `${size}_${order}`),
  ),
);
const UNICODE_CODES = ['utf_8', 'utf_16be', 'utf_16le'];

/** Those of `Format` that have no form for the standard formatter. */
const ONLY_WITH_FORMATTER =
  /^print_(list|iter|array|seq|text|option|result|either|nothing|custom_break)$|^infinity$/;

/** For each module that is derived or has derived parts, its text, given that of any as it is written by hand. */
export const DERIVED: Readonly<Record<string, (written: (module: string) => string) => readonly string[]>> = {
  String: (written) => [written('String'), ...readers('s', 'length s')],
  Bytes: (written) => [written('Bytes'), ...readers('s.byte_values', 'length s'), ...writers()],
  Buffer: (written) => [written('Buffer'), ...appenders()],
  Format: (written) => [written('Format'), ...onStandardFormatter(written('Format'))],
  Float: (written) => [written('Float'), ...floatArrays()],
  ArrayLabels: (written) => [labelled('Array', written('Array'), ROWS)],
  BytesLabels: (written) => [labelled('Bytes', written('Bytes'), TEXTS)],
  ListLabels: (written) => [labelled('List', written('List'), LISTS)],
  StringLabels: (written) => [labelled('String', written('String'), TEXTS)],
  MoreLabels: (written) =>
    Object.entries({ Hashtbl: TABLES, Map: MAPS, Set: SETS }).map(([name, labels]) =>
      labelledFunctors(name, written(name), labels),
    ),
  Int32: (written) => [sizedIntegers(written('Int64'), 'int32', /^external \w*bits.*$/gm)],
  Nativeint: (written) => [
    sizedIntegers(written('Int64'), 'nativeint', /^external \w+_int32.*$/gm),
    'let size = 64',
  ],
};

function sizedIntegers(int64: string, type: string, conversions: RegExp): string {
  const [shared = '', rest = ''] = int64.split('(* Conversions *)');
  return [shared, ...(rest.match(conversions) ?? [])].join('\n').replaceAll('int64', type);
}

function floatArrays(): string[] {
  const plain = [
    'type t = floatarray',
    ...FLOAT_ARRAY.split(' ').map((name) => `let ${name} = Array.${name}`),
    'let create = Array.create_float',
    'let map_to_array = Array.map',
    'let map_from_array = Array.map',
    'let mem_ieee (x : float) a = Array.exists (fun y -> y = x) a',
  ].join('\n');
  return [
    `module Array = struct\n${plain}\nend`,
    `module ArrayLabels = struct\n${labelled('Array', plain, ROWS)}\nend`,
  ];
}

function numberType(code: string): string {
  return /^int(32|64)/.exec(code)?.[0] ?? 'int';
}

function readers(chars: string, length: string): string[] {
  const parameter = chars === 's' ? '(s : string)' : 's';
  return [
    ...NUMBER_CODES.map(
      (code) =>
        `let get_${code} ${parameter} i : ${numberType(code)} = Atmost_text.read_number "${code}" ${chars} i`,
    ),
    ...UNICODE_CODES.flatMap((code) => [
      `let get_${code}_uchar ${parameter} i = Atmost_text.decode "${code}" ${chars} i`,
      `let is_valid_${code} s = Atmost_text.is_valid "${code}" ${chars} (${length})`,
    ]),
  ];
}

function writers(): string[] {
  return [
    ...NUMBER_CODES.map(
      (code) =>
        `let set_${code} b i (n : ${numberType(code)}) = Atmost_text.write_number "${code}" b.byte_values i n`,
    ),
    ...UNICODE_CODES.map(
      (code) => `let set_${code}_uchar b i u = Atmost_text.encode "${code}" b.byte_values i u`,
    ),
  ];
}

function appenders(): string[] {
  return [
    ...NUMBER_CODES.map(
      (code) =>
        `let add_${code} b (n : ${numberType(code)}) = add_string b (Atmost_text.number_text "${code}" n)`,
    ),
    ...UNICODE_CODES.map(
      (code) => `let add_${code}_uchar b u = add_string b (Atmost_text.uchar_text "${code}" u)`,
    ),
  ];
}

function onStandardFormatter(format: string): string[] {
  return [...format.matchAll(/^(?:let|external) pp_(\w+)( ~pos ~len)?/gm)].flatMap(
    ([, name = '', labels = '']) =>
      ONLY_WITH_FORMATTER.test(name) ? [] : `let ${name}${labels} = pp_${name}${labels} std_formatter`,
  );
}

/** Each function of the module that takes labels, with them. */
function takingLabels(source: string, labels: Labels): [name: string, labels: string[]][] {
  const defined = new Set(source.match(/(?<=^ *(?:let|let rec|external) )(?!rec )\w+/gm));
  return Object.entries(labels).flatMap(([taken, names]) =>
    names
      .split(' ')
      .flatMap((name): [string, string[]][] => (defined.has(name) ? [[name, taken.split(' ')]] : [])),
  );
}

function labelled(module: string, source: string, labels: Labels): string {
  const wrappers = takingLabels(source, labels).map(([name, taken]) => {
    const parameters = taken.map((label, index) =>
      label === '_' ? `x${index}` : `~${label.replace('*', '')}`,
    );
    const args = taken.map((label, index) =>
      label === 'f*' ? '(fun key data -> f ~key ~data)' : label === '_' ? `x${index}` : label,
    );
    return `let ${name} ${parameters.join(' ')} = ${name} ${args.join(' ')}`;
  });
  return [`include ${module}`, ...wrappers].join('\n');
}

/** The module's own functions, and those of its signatures and its functors. */
function labelledFunctors(module: string, source: string, labels: Labels): string {
  const values = takingLabels(source, labels).map(([name, taken]) => {
    const type = new RegExp(`^  val ${name} : (.*)`, 'm').exec(
      source.slice(source.indexOf('module type S =')),
    )![1]!;
    // Not the arrows in brackets.
    const parts = type.split(/ -> (?![^(]*\))/).map((part, index) => {
      const label = taken[index] ?? '_';
      if (label === 'f*') return part.replace('(key -> ', 'f:(key:key -> data:');
      return label === '_' ? part : `${label}:${part}`;
    });
    return `val ${name} : ${parts.join(' -> ')}`;
  });
  const signatures = [...source.matchAll(/^module type (\w*S) =/gm)].map(
    ([, name]) => `module type ${name} = sig\ninclude ${name}\n${values.join('\n')}\nend`,
  );
  const functors = [...source.matchAll(/^module (\w+) \((\w+) : \w+\) =/gm)].map(
    ([header, name, parameter]) =>
      `${header} struct\n${labelled(`${name} (${parameter})`, source, labels)}\nend`,
  );
  const own = labelled(module, source.replace(/^ .*/gm, ''), labels);
  return [`module ${module} = struct`, own, ...signatures, ...functors, 'end'].join('\n');
}
