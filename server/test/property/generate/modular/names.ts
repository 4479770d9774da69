// A name fixes its type. So the generator need only know that a name is bound, never which namesake it
// means, and cannot share a mistake with the resolver that it tests.

export const TYPES = {
  int: 'int',
  list: 'int list',
  lists: 'int list list',
  array: 'int array',
  rows: 'int list array',
  queue: 'int Queue.t',
  table: '(int, int) Hashtbl.t',
  set: 'Set.Make(Int).t',
  map: 'int Map.Make(Int).t',
  callback: '(int -> int)',
  thunk: '(unit -> int)',
  catcher: '((unit -> int) -> int)',
  pair: '(unit -> int) * ((unit -> int) -> int)',
  unit: 'unit',
} as const;

export type Sort = keyof typeof TYPES;

/** The harness knows these names too, and passes each its input. */
// prettier-ignore
export const PARAMETERS: Record<string, Sort> = {
  n: 'int', m: 'int', xs: 'list', ys: 'list', xss: 'lists', arr: 'array', rows: 'rows', queue: 'queue',
  table: 'table', set: 'set', map: 'map', f: 'callback', '()': 'unit',
};

export interface Value {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: Sort;
}

/** Few, so that they often shadow each other. */
export const COMMON_VALUES: readonly Value[] = [
  { name: 'size', parameters: ['xs'], result: 'int' },
  { name: 'scan', parameters: ['xs'], result: 'int' },
  { name: 'spin', parameters: ['n'], result: 'int' },
  { name: 'visit', parameters: ['f', 'xs'], result: 'int' },
  { name: 'build', parameters: ['n'], result: 'list' },
];
export const COMMON_EXCEPTIONS = ['Stop', 'Retry', 'Leave'];
export const COMMON_MODULES = ['A', 'B', 'Inner'];

/** What a module has, or what is in scope. */
export interface Shape {
  readonly values: Map<string, Value>;
  readonly exceptions: Set<string>;
  readonly modules: Map<string, Shape>;
  /** Names that no reference is made to, but that a structure may not define twice. */
  readonly others: Set<string>;
  /** What a signature has taken away. A use of an outer namesake shows whether it stays hidden. */
  readonly hidden: Set<string>;
}

export function shapeOf(...parts: Partial<Shape>[]): Shape {
  const all = <Key extends keyof Shape>(key: Key) => parts.flatMap((part) => [...(part[key] ?? [])]);
  return {
    values: new Map(all('values')),
    exceptions: new Set(all('exceptions')),
    modules: new Map(all('modules')),
    others: new Set(all('others')),
    hidden: new Set(all('hidden')),
  };
}

export const withValues = (...values: Value[]): Shape =>
  shapeOf({ values: new Map(values.map((value) => [value.name, value])) });
export const withException = (name: string): Shape => shapeOf({ exceptions: new Set([name]) });
export const withModule = (name: string, shape: Shape): Shape =>
  shapeOf({ modules: new Map([[name, shape]]) });

/** Those that a structure may define only once. */
export function uniqueNames({ exceptions, modules, others }: Shape): string[] {
  return [...exceptions, ...modules.keys(), ...others];
}

export function allNames(shape: Shape): string[] {
  return [...shape.values.keys(), ...uniqueNames(shape), ...shape.hidden];
}

export interface Reference<Target> {
  readonly path: string;
  readonly target: Target;
}

export function modulesIn(shape: Shape): Reference<Shape>[] {
  return [...shape.modules].flatMap(([name, target]) => [
    { path: name, target },
    ...modulesIn(target).map((inner) => ({ ...inner, path: `${name}.${inner.path}` })),
  ]);
}

export function valuesIn(shape: Shape): Reference<Value>[] {
  return membersIn(shape, ({ values }) => [...values]);
}

export function exceptionsIn(shape: Shape): Reference<string>[] {
  return membersIn(shape, ({ exceptions }) => [...exceptions.entries()]);
}

function membersIn<Target>(shape: Shape, of: (shape: Shape) => [string, Target][]): Reference<Target>[] {
  return [{ path: '', target: shape }, ...modulesIn(shape)].flatMap((module) =>
    of(module.target).map(([name, target]) => ({
      path: module.path ? `${module.path}.${name}` : name,
      target,
    })),
  );
}

export function typeOf({ parameters, result }: Value): string {
  return [...parameters.map((name) => PARAMETERS[name]), result].map((sort) => TYPES[sort]).join(' -> ');
}
