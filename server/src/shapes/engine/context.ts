// CONTEXT and the history function (section 7): what happens to functions that others may call, and what each
// occurrence of a primitive is given.
import { tree, union } from '../trees/operations.ts';
import {
  NOTHING,
  productsOf,
  shapesIn,
  SORT,
  symbolsOf,
  type Shape,
  type TreeSymbol,
} from '../trees/shape.ts';
import { fieldsOf, fold } from '../trees/widen.ts';

const LARGEST_KEPT = 100;

/** The paper's Fun: the closures that can be taken out of a shape, one shape for each symbol. */
export function functionsIn(shape: Shape): Shape[] {
  if (shape.symbols.length === 0) return [];
  const reached = new Set([shape]);
  const found = new Map<TreeSymbol, Shape>();
  for (const part of reached) {
    for (const symbol of symbolsOf(part)) {
      if (symbol.sort === SORT.function)
        found.set(symbol, union(found.get(symbol) ?? NOTHING, tree(symbol, fieldsOf(part, symbol))));
      else for (const product of productsOf(part, symbol)) for (const field of product) reached.add(field);
    }
  }
  return [...found.values()];
}

/** Applies every function in the shape, and in what those return, to any argument. `apply` gives all the results. */
export function inAnyContext(shape: Shape, apply: (closure: Shape) => Shape): void {
  const seen = new Set<Shape>(functionsIn(shape));
  for (const closure of seen) for (const inner of functionsIn(apply(closure))) seen.add(fold(inner));
}

/** The possible arguments at each label. */
export class History<Label> {
  private readonly arguments = new Map<Label, Shape>();

  record(label: Label, argument: Shape): void {
    const all = union(this.of(label), argument);
    this.arguments.set(label, shapesIn(all).size > LARGEST_KEPT ? fold(all) : all);
  }

  /** Empty for one that is never applied. */
  of(label: Label): Shape {
    return this.arguments.get(label) ?? NOTHING;
  }
}
