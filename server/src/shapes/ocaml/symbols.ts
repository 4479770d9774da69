// OCaml's values as trees. A closure is a constructor over what it captured and the arguments that it has.
import { TRUE, FALSE, type Constructor, type DataType } from '../../core/data-types.ts';
import type { Binder, Binding, ExprOf } from '../../core/language.ts';
import { freeBinders } from '../../core/traverse.ts';
import type { Atom } from '../trees/literals.ts';
import { tree, union } from '../trees/operations.ts';
import { EVERYTHING, makeSymbol, SORT, type Shape, type TreeSymbol } from '../trees/shape.ts';
import type { Unit } from './unit.ts';

export type Meaning =
  | Atom
  | { readonly kind: 'tuple' | 'lazy' }
  | { readonly kind: 'constructor'; readonly constructor: Constructor }
  | { readonly kind: 'closure'; readonly code: Code; readonly given: number }
  /** A function that is built into the interpreter, and one whose code we do not have. */
  | { readonly kind: 'native' | 'unseen'; readonly name: string };

export interface Code {
  readonly fun: ExprOf<'fun'>;
  readonly unit: Unit;
  readonly captures: readonly Binder[];
  /** The functions of its `let rec`, which all capture the same. */
  readonly siblings: readonly Binding[];
  /** By the number of arguments given. */
  readonly symbols: readonly TreeSymbol[];
}

const constructors = new WeakMap<Constructor, TreeSymbol>();
const tuples: TreeSymbol[] = [];
const codes = new WeakMap<Unit, Map<object, Code>>();
const named = new WeakMap<Unit, Map<string, TreeSymbol>>();

export const LAZY: TreeSymbol = makeSymbol<Meaning>({ kind: 'lazy' }, SORT.data, 1);
export const [TRUE_SYMBOL, FALSE_SYMBOL] = [constructorSymbol(TRUE), constructorSymbol(FALSE)];

export function meaningOf({ meaning }: TreeSymbol): Meaning {
  return meaning as Meaning;
}

export function constructorSymbol(constructor: Constructor): TreeSymbol {
  if (!constructors.has(constructor)) {
    const { fields, data } = constructor;
    const recursive = fields.flatMap((field, index) =>
      field.kind === 'data' && field.data === data ? index : [],
    );
    constructors.set(
      constructor,
      makeSymbol<Meaning>({ kind: 'constructor', constructor }, SORT.data, fields.length, recursive),
    );
  }
  return constructors.get(constructor)!;
}

export function constructorOf(symbol: TreeSymbol): Constructor | undefined {
  const meaning = meaningOf(symbol);
  return meaning.kind === 'constructor' ? meaning.constructor : undefined;
}

export function tupleSymbol(arity: number): TreeSymbol {
  return (tuples[arity] ??= makeSymbol<Meaning>({ kind: 'tuple' }, SORT.data, arity));
}

/** All trees under the symbol. */
export function anyUnder(symbol: TreeSymbol): Shape {
  return tree(symbol, new Array<Shape>(symbol.arity).fill(EVERYTHING));
}

const families = new WeakMap<DataType, Shape>();

/** What a well-typed program knows of a value of this type, one layer deep. */
export function familyOf(data: DataType): Shape {
  if (!families.has(data))
    families.set(
      data,
      data.open ? EVERYTHING : union(...data.constructors.map((each) => anyUnder(constructorSymbol(each)))),
    );
  return families.get(data)!;
}

export function codeOf(fun: ExprOf<'fun'>, unit: Unit, siblings: readonly Binding[]): Code {
  let known = codes.get(unit);
  if (!known) codes.set(unit, (known = new Map<object, Code>()));
  if (!known.has(fun)) {
    const captured = new Set(freeBinders(fun));
    for (const { value } of siblings) for (const binder of freeBinders(value)) captured.add(binder);
    for (const { binder } of siblings) captured.delete(binder);
    const symbols: TreeSymbol[] = [];
    const code = { fun, unit, captures: [...captured], siblings, symbols };
    for (let given = 0; given <= fun.parameters.length; given++)
      symbols.push(
        makeSymbol<Meaning>({ kind: 'closure', code, given }, SORT.function, captured.size + given),
      );
    known.set(fun, code);
  }
  return known.get(fun)!;
}

export function functionSymbol(kind: 'native' | 'unseen', name: string, unit: Unit): TreeSymbol {
  const known = named.get(unit) ?? new Map<string, TreeSymbol>();
  named.set(unit, known);
  if (!known.has(kind + name)) known.set(kind + name, makeSymbol<Meaning>({ kind, name }, SORT.function));
  return known.get(kind + name)!;
}
