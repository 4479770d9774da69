// FL's values as trees. Sequences and truth values have OCaml's symbols, so that one syntax of types serves both.
import { CONS as OCAML_CONS, NIL as OCAML_NIL } from '../../core/data-types.ts';
import { constructorSymbol, FALSE_SYMBOL, TRUE_SYMBOL } from '../../shapes/ocaml/symbols.ts';
import { atomSymbol } from '../../shapes/trees/literals.ts';
import { difference, fix, ofSorts, tree, union } from '../../shapes/trees/operations.ts';
import {
  EVERYTHING,
  INTEGERS,
  makeSymbol,
  NOTHING,
  productsOf,
  SORT,
  TooLarge,
} from '../../shapes/trees/shape.ts';
import type { Shape, TreeSymbol } from '../../shapes/trees/shape.ts';
import { isOverflow } from '../../syntax/overflow.ts';
import type { Literal } from '../syntax/tree.ts';

/** `raised` holds the `x` of each `≺err, x≻`. */
export interface Type {
  readonly values: Shape;
  readonly raised: Shape;
}

export const OMEGA: Type = { values: EVERYTHING, raised: EVERYTHING };

export const NIL = constructorSymbol(OCAML_NIL);
export const CONS = constructorSymbol(OCAML_CONS);
export const TAGGED: TreeSymbol = makeSymbol({ kind: 'tagged' }, SORT.data, 2);

export const INT = ofSorts(INTEGERS);
export const ZERO = ofSorts(SORT.zero);
export const REAL = ofSorts(SORT.real);
export const NUM = union(INT, REAL);
export const CHAR = ofSorts(SORT.char);
export const FUNC = ofSorts(SORT.function);
export const TRUE = tree(TRUE_SYMBOL);
export const FALSE = tree(FALSE_SYMBOL);
export const BOOL = union(TRUE, FALSE);
export const ATOM = union(NUM, CHAR, BOOL);
export const NULL = tree(NIL);
export const SEQ = seqOf(EVERYTHING);

/**
 * The trees that are values. `EVERYTHING`, which the rules use for `Any`, also has trees such as `1 :: 2`; they
 * are taken out before types are compared or printed.
 */
export const FL_VALUES = fix((any) => union(ATOM, FUNC, tree(TAGGED, [INT, any]), seqOf(any)));
export const OCAML_VALUES = fix((any) =>
  union(
    difference(EVERYTHING, union(cons(EVERYTHING, EVERYTHING), tree(TAGGED, [EVERYTHING, EVERYTHING]))),
    seqOf(any),
  ),
);

export function cons(head: Shape, tail: Shape): Shape {
  return tree(CONS, [head, tail]);
}

export function seqOf(item: Shape): Shape {
  return fix((rest) => union(NULL, cons(item, rest)));
}

export function tuple(...items: readonly Shape[]): Shape {
  return items.reduceRight((tail, head) => cons(head, tail), NULL);
}

export function stringShape(text: string): Shape {
  return tuple(...[...text].map((value) => tree(symbolOf({ kind: 'char', value }))));
}

export function symbolOf(value: Literal): TreeSymbol {
  if (typeof value === 'boolean') return value ? TRUE_SYMBOL : FALSE_SYMBOL;
  if (typeof value === 'object') return atomSymbol({ type: 'char', value: value.value });
  return atomSymbol({ type: typeof value === 'bigint' ? 'int' : 'float', value });
}

/** What stands anywhere in its sequences. */
export function itemsIn(sequences: Shape): Shape {
  const rests = new Set([sequences]);
  let items = NOTHING;
  for (const rest of rests) {
    for (const [head, tail] of productsOf(rest, CONS)) {
      items = union(items, head!);
      rests.add(tail!);
    }
  }
  return items;
}

/** A grammar or a proof has outgrown its limit, or the stack. */
export function isTooMuch(error: unknown): boolean {
  return error instanceof TooLarge || isOverflow(error);
}
