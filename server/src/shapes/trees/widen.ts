// Larger shapes of which there are only finitely many, so that a recursion's assumptions stop growing.
import { cache, Draft, finish } from './grammar.ts';
import { isSurelyWithin, listedIn, tree, union } from './operations.ts';
import {
  EVERYTHING,
  onlySymbolOf,
  productsOf,
  SORT,
  sortsOf,
  TooLarge,
  type Shape,
  type TreeSymbol,
} from './shape.ts';

const DEEPEST_KEPT = 10;
const DEEPEST_PLACE = 6;
const MOST_PLACES = 400;
const MOST_LITERALS = 4;
const LONGEST_TUPLE = 4;

const folded = cache<Shape>();

/** Holds both. It keeps the outer structure that they share, as of a tuple, and folds what differs. */
export function widen(earlier: Shape, later: Shape, depth = 0): Shape {
  if (isSurelyWithin(later, earlier)) return earlier;
  const symbol = onlySymbolOf(earlier);
  if (!symbol || symbol !== onlySymbolOf(later) || depth >= DEEPEST_KEPT) return fold(union(earlier, later));
  const laterFields = fieldsOf(later, symbol);
  return tree(
    symbol,
    fieldsOf(earlier, symbol).map((field, index) => widen(field, laterFields[index]!, depth + 1)),
  );
}

/** What each field can be, whatever the others are. */
export function fieldsOf(shape: Shape, symbol: TreeSymbol): Shape[] {
  const products = productsOf(shape, symbol);
  if (products.length === 1) return [...products[0]!];
  return Array.from({ length: symbol.arity }, (_, index) =>
    union(...products.map((product) => product[index]!)),
  );
}

/** All the shapes at one path of fields. A path ends where it comes round again. */
interface Place {
  readonly step: string;
  readonly outer?: Place;
  readonly depth: number;
  readonly shapes: Set<Shape>;
  readonly inner: Map<string, Place>;
  readonly draft: Draft;
}

const AGAIN = 'again';

/** One nonterminal for each place, with one product for each symbol. */
export function fold(shape: Shape): Shape {
  const memo = folded.under(shape);
  if (memo.result) return memo.result;
  const places: Place[] = [];
  const make = (step: string, outer?: Place): Place => {
    const depth = (outer?.depth ?? 0) + Number(step !== AGAIN);
    if (
      places.push({ step, outer, depth, shapes: new Set(), inner: new Map(), draft: new Draft() }) >
      MOST_PLACES
    )
      throw new TooLarge();
    return places.at(-1)!;
  };
  const below = (place: Place, symbol: TreeSymbol, index: number, field = EVERYTHING): Place => {
    const step = symbol.recursive.includes(index) ? AGAIN : `${symbol.id} ${index}`;
    if (!place.inner.has(step)) {
      const outer = repeated(place, step, symbol);
      place.inner.set(step, outer && !isForeignAtom(field, outer) ? outer : make(step, place));
    }
    return place.inner.get(step)!;
  };
  const pending: [Place, Shape][] = [[make(''), shape]];
  for (const [place, part] of pending) {
    if (place.shapes.has(part)) continue;
    place.shapes.add(part);
    for (const [symbol, products] of part.cases)
      for (const product of products)
        product.forEach((field, index) => pending.push([below(place, symbol, index, field), field]));
  }
  for (const place of places) {
    const { draft } = place;
    const shapes = [...place.shapes];
    const symbols = listedIn(shapes);
    draft.others = shapes.reduce((sorts, { others }) => sorts | others, 0);
    const literals = symbols.filter(({ sort }) => sort < SORT.function);
    if (literals.length > MOST_LITERALS) for (const { sort } of literals) draft.others |= sort;
    for (const symbol of symbols) {
      const isWhole = shapes.some(({ cases, others }) => others & symbol.sort && !cases.has(symbol));
      if (isWhole || (literals.length > MOST_LITERALS && literals.includes(symbol))) continue;
      const isPresent = shapes.some((each) => productsOf(each, symbol).length > 0);
      const fields = (): (Draft | Shape)[] =>
        Array.from({ length: symbol.arity }, (_, index) => below(place, symbol, index).draft);
      draft.cases.set(symbol, isPresent ? [fields()] : []);
    }
    if (place.shapes.has(EVERYTHING)) draft.cases.clear();
  }
  return (memo.result = finish(places[0]!.draft));
}

/** The place that this step leads back to. Lists of lists of lists are kept apart, and so are pairs of pairs. */
function repeated(place: Place, step: string, symbol: TreeSymbol): Place | undefined {
  if (step === AGAIN) return place.step === AGAIN && !isInTuple(place, symbol) ? place : undefined;
  const same: Place[] = [];
  for (let outer: Place | undefined = place; outer; outer = outer.outer)
    if (outer.step === step) same.push(outer);
  if (same.length >= (symbol.sort === SORT.function ? 1 : 3)) return same[0];
  return place.depth >= DEEPEST_PLACE ? (same[0] ?? place) : undefined;
}

/** Whether no list has ended here or sooner. A short list of one length is a tuple, as all of FL's are. */
function isInTuple(place: Place, symbol: TreeSymbol): boolean {
  let length = 1;
  for (let rest = place; rest.step === AGAIN; rest = rest.outer!, length++)
    if ([...rest.shapes].some((shape) => onlySymbolOf(shape) !== symbol)) return false;
  return symbol.recursive.length === 1 && length < LONGEST_TUPLE;
}

/** A tree's labels are not to be folded into the place of its branches. */
function isForeignAtom(field: Shape, { shapes }: Place): boolean {
  const sorts = sortsOf(field);
  return sorts < SORT.function && [...shapes].every((shape) => !(sortsOf(shape) & sorts));
}
