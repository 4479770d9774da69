import {
  ARRAY,
  BOOL,
  CHAR,
  dataType,
  EXN,
  FLOAT,
  INT,
  LAZY,
  LIST,
  OPTION,
  REF,
  STRING,
  UNIT,
} from './data-types.ts';
import type { Constructor, DataType } from './data-types.ts';
import { FORMAT_TYPES } from './formats.ts';
import type { TypeDeclaration } from './scope.ts';

export function declarationOf(data: DataType, name: string = data.name): TypeDeclaration {
  const parameters = Array.from({ length: data.arity }, (_, id) => ({ kind: 'variable', id }) as const);
  return { name, arity: data.arity, type: dataType(data, ...parameters) };
}

const unseen = new Map<string, DataType>();

/** A type of a module that we cannot see. It is open, since it may have any constructors. */
export function unseenType(name: string, arity: number): DataType {
  const key = `${name}/${arity}`;
  const data = unseen.get(key) ?? { name, arity, constructors: [], open: true };
  unseen.set(key, data);
  return data;
}

export function isUnseen(data: DataType): boolean {
  return data.open === true && unseen.get(`${data.name}/${data.arity}`) === data;
}

/** The type of an unseen module's constructor. `modules` ends in a dot, or is empty. */
export function namelessType(modules: string): DataType {
  return unseenType(`${modules}_`, 0);
}

export function isNameless(data: DataType): boolean {
  return /(^|\.)_$/.test(data.name) && isUnseen(data);
}

/** Where one of its constructors stands for a value of an unseen type, that type is taken for an alias of it. */
export function isPredefined(data: DataType): boolean {
  return DATA.includes(data);
}

const abstract = (name: string): DataType => ({ name, arity: 0, constructors: [] });

/** By the letter that ends their literals. */
export const BOXED_INTEGERS: Readonly<Partial<Record<string, DataType>>> = {
  l: abstract('int32'),
  L: abstract('int64'),
  n: abstract('nativeint'),
};

const WITH_MODULES = [...(Object.values(BOXED_INTEGERS) as DataType[]), abstract('bytes')];
const DATA = [INT, FLOAT, CHAR, STRING, UNIT, BOOL, LIST, OPTION, EXN, REF, ARRAY, LAZY, ...WITH_MODULES];

export const BUILT_IN_TYPES: ReadonlyMap<string, TypeDeclaration> = new Map(
  [
    ...[...DATA, abstract('floatarray'), abstract('extension_constructor')].map((data) =>
      declarationOf(data),
    ),
    ...WITH_MODULES.map((data) =>
      declarationOf(data, `${data.name.charAt(0).toUpperCase()}${data.name.slice(1)}.t`),
    ),
    ...FORMAT_TYPES,
  ].map((declaration) => [declaration.name, declaration]),
);

export const BUILT_IN_CONSTRUCTORS: ReadonlyMap<string, Constructor> = new Map(
  DATA.flatMap(({ constructors }) => constructors).map((constructor) => [constructor.name, constructor]),
);
