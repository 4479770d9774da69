// Regular tree types (Aiken and Murphy, section 4), kept as grammars: a shape is a nonterminal, and its
// productions point to other shapes, perhaps in a cycle. It stands for the finite trees that it derives.

/** Each symbol has one sort, so that a shape can hold infinitely many: all integers, all functions. */
// prettier-ignore
export const SORT = {
  negative: 1, zero: 2, positive: 4, real: 8, char: 16, string: 32, function: 64, data: 128,
} as const;
export const INTEGERS = SORT.negative | SORT.zero | SORT.positive;
export const ALL_SORTS = 255;

/** A constructor of trees, compared by identity. `meaning` is for the language that made it. */
export interface TreeSymbol<Meaning = unknown> {
  readonly id: number;
  readonly sort: number;
  readonly arity: number;
  /** The fields that hold more of the same, as a list's tail does. */
  readonly recursive: readonly number[];
  readonly meaning: Meaning;
}

export type Product = readonly Shape[];

export interface Shape {
  readonly id: number;
  /** The trees under each listed symbol are those of its products, of which there may be none. */
  readonly cases: ReadonlyMap<TreeSymbol, readonly Product[]>;
  /** It has every tree under the symbols of these sorts that are not listed. */
  readonly others: number;
  /** Its nodes when written out, which is infinite if it leads to a cycle. */
  readonly size: number;
  /** The listed symbols that it has trees under. */
  readonly symbols: readonly TreeSymbol[];
  /** The sorts of all its trees. */
  readonly sorts: number;
}

/** An operation would need too large a grammar. */
export class TooLarge extends Error {}

let lastId = 0;

function freshId(): number {
  return ++lastId;
}

export function makeSymbol<Meaning>(
  meaning: Meaning,
  sort: number,
  arity = 0,
  recursive: readonly number[] = [],
): TreeSymbol<Meaning> {
  return { id: freshId(), sort, arity, recursive, meaning };
}

/** It is neither trimmed nor shared: `shapeOf` does that. */
export function makeShape(cases: Shape['cases'], others: number, size: number, id = freshId()): Shape {
  const symbols: TreeSymbol[] = [];
  let sorts = others;
  cases.forEach((products, symbol) => {
    if (products.length === 0) return;
    symbols.push(symbol);
    sorts |= symbol.sort;
  });
  // A copy has no room to spare.
  return { id, cases, others, size, symbols: symbols.slice(), sorts };
}

/** The only shape without trees: all are trimmed when they are made. */
export const NOTHING = makeShape(new Map(), 0, 1);
/** Every tree, the paper's Ω. */
export const EVERYTHING = makeShape(new Map(), ALL_SORTS, 1);

export function productsOf({ cases, others }: Shape, symbol: TreeSymbol): readonly Product[] {
  return cases.get(symbol) ?? (others & symbol.sort ? [new Array<Shape>(symbol.arity).fill(EVERYTHING)] : []);
}

export function symbolsOf({ symbols }: Shape): readonly TreeSymbol[] {
  return symbols;
}

/** The symbol at the root of all its trees, if there is one. */
export function onlySymbolOf({ others, symbols }: Shape): TreeSymbol | undefined {
  return others === 0 && symbols.length === 1 ? symbols[0] : undefined;
}

export function sortsOf({ sorts }: Shape): number {
  return sorts;
}

/** It and all the shapes that it leads to. */
export function shapesIn(shape: Shape): Set<Shape> {
  const all = new Set([shape]);
  for (const { cases } of all)
    for (const products of cases.values()) for (const part of products.flat()) all.add(part);
  return all;
}

/** Whether a tree is one of its own. `view` gives a tree's root and children. */
export function contains<Tree>(
  shape: Shape,
  tree: Tree,
  view: (tree: Tree) => readonly [TreeSymbol, readonly Tree[]],
): boolean {
  if (shape === EVERYTHING) return true;
  const [symbol, children] = view(tree);
  return productsOf(shape, symbol).some((product) =>
    product.every((part, index) => contains(part, children[index]!, view)),
  );
}
