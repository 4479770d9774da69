/** A finished simple type: aliases are expanded, and no variable is waiting to be unified. */
export type Type =
  /** OCaml would not quantify a `weak` one, as in the type of `ref []`. Only printing tells them apart. */
  | {
      readonly kind: 'variable';
      readonly id: number;
      readonly weak?: true;
      /** In an annotation, the `a` of `(type a)` or the `'a` of `'a. t`, which stands for no type in particular. */
      readonly rigid?: true;
      /** The compiler may know what it is, from something that we do not see. */
      readonly opaque?: true;
    }
  /** For an optional argument, `from` is the option that the function receives. */
  | { readonly kind: 'arrow'; readonly from: Type; readonly to: Type; readonly label?: Label }
  | { readonly kind: 'tuple'; readonly parts: readonly Type[] }
  | {
      readonly kind: 'data';
      readonly data: DataType;
      readonly arguments: readonly Type[];
      readonly tags?: WrittenTags;
    };

/** What a type such as `` [ `A of int | other ] `` says of its tags. */
export interface WrittenTags {
  /** Missing if it takes in a type whose tags are not known. */
  readonly all: readonly Constructor[] | undefined;
  /** The arguments of its own tags, which may mention the type again. Their variables stand for any type. */
  readonly arguments: ReadonlyMap<string, Type>;
  readonly inherited: readonly WrittenTags[];
}

export interface Label {
  readonly name: string;
  readonly optional: boolean;
}

/** A named type, compared by identity. `int`, `string` and the like have no constructors. */
export interface DataType {
  readonly name: string;
  readonly arity: number;
  readonly constructors: readonly Constructor[];
  /** It has constructors beyond those listed: exceptions, and the tags of polymorphic variants. */
  readonly open?: true;
  /** A record by which the prelude models one of OCaml's abstract types. */
  readonly isModel?: true;
}

export interface Constructor {
  readonly name: string;
  readonly data: DataType;
  /** `Node of t * 'a * t` has three. Variable `i` stands for the type's `i`th parameter. */
  readonly fields: readonly Type[];
  /**
   * For a GADT's constructor, the arguments of its result type. Variable `i` is then the `i`th parameter only if
   * that is the `i`th of these; its other variables come after the parameters. Only inference reads them.
   */
  readonly indices?: readonly Type[];
  /** The fields' names, for a record (its type's only constructor) or an inline record. */
  readonly labels?: readonly FieldLabel[];
  /** From a `let exception`, which makes a new one each time that it runs. */
  readonly isLocal?: true;
  /** Only a signature declares it, so it may be another name for any constructor of its extensible type. */
  readonly isOpaque?: true;
  /** For `exception A = B`. Lowering puts that one wherever this one is written. */
  readonly renames?: Constructor;
}

export interface FieldLabel {
  readonly name: string;
  /** The field then holds a `ref`, which the primitive `cell` has made. */
  readonly mutable: boolean;
}

/** A record's constructor is named after its type, where one with an inline record has a capital. */
export function isRecord({ name, labels }: Constructor): boolean {
  return labels !== undefined && !/^\p{Lu}/u.test(name);
}

export function dataType(data: DataType, ...typeArguments: Type[]): Type {
  return { kind: 'data', data, arguments: typeArguments };
}

function builtIn(
  name: string,
  arity: number,
  declare: (self: DataType) => Record<string, Type[]> = () => ({}),
): DataType {
  const constructors: Constructor[] = [];
  const data = { name, arity, constructors };
  for (const [name, fields] of Object.entries(declare(data))) constructors.push({ name, data, fields });
  return data;
}

export function constructorNamed(data: DataType, name: string): Constructor {
  const found = data.constructors.find((constructor) => constructor.name === name);
  if (!found) throw new Error(`${data.name} has no constructor ${name}`);
  return found;
}

const element: Type = { kind: 'variable', id: 0 };

export const INT = builtIn('int', 0);
export const FLOAT = builtIn('float', 0);
export const CHAR = builtIn('char', 0);
export const STRING = builtIn('string', 0);
export const REF = builtIn('ref', 1);
export const ARRAY = builtIn('array', 1);
export const LAZY = builtIn('lazy_t', 1);
export const UNIT = builtIn('unit', 0, () => ({ '()': [] }));
export const BOOL = builtIn('bool', 0, () => ({ false: [], true: [] }));
export const LIST = builtIn('list', 1, (list) => ({ '[]': [], '::': [element, dataType(list, element)] }));
export const OPTION = builtIn('option', 1, () => ({ None: [], Some: [element] }));
/** A file, a line and a column. */
const PLACE: Type = { kind: 'tuple', parts: [dataType(STRING), dataType(INT), dataType(INT)] };
export const EXN = builtIn('exn', 0, () => ({
  Not_found: [],
  Exit: [],
  Division_by_zero: [],
  Match_failure: [],
  Failure: [dataType(STRING)],
  Invalid_argument: [dataType(STRING)],
  Assert_failure: [PLACE],
  Undefined_recursive_module: [PLACE],
  Sys_error: [dataType(STRING)],
  End_of_file: [],
  Stack_overflow: [],
  Out_of_memory: [],
  Sys_blocked_io: [],
}));

Object.assign(EXN, { open: true });

export const NOTHING = constructorNamed(UNIT, '()');
export const TRUE = constructorNamed(BOOL, 'true');
export const FALSE = constructorNamed(BOOL, 'false');
export const NIL = constructorNamed(LIST, '[]');
export const CONS = constructorNamed(LIST, '::');
