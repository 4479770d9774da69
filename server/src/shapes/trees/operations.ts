// Union, intersection, complement, least fixed points, emptiness and inclusion. All are exact.
import { cache, Draft, finish, shapeOf, shapeUnder } from './grammar.ts';
import type { Memo } from './memo.ts';
import { EVERYTHING, makeSymbol, NOTHING, productsOf, SORT, sortsOf, TooLarge } from './shape.ts';
import type { Product, Shape, TreeSymbol } from './shape.ts';

const MOST_NONTERMINALS = 2000;
const MOST_PRODUCTS = 400;
/** A longer union is made by halves, since each step copies all that came before. */
const MOST_IN_TURN = 32;

const NO_FIELDS: Product = [];

const wholeSorts = cache<Shape>();
const unions = cache<Shape>();
const intersections = cache<Shape>();
const differences = cache<Shape>();
const simulations = cache<boolean>();

export function tree(symbol: TreeSymbol, fields = NO_FIELDS): Shape {
  return symbol.sort === SORT.zero ? ofSorts(SORT.zero) : shapeUnder(symbol, fields);
}

export function ofSorts(sorts: number): Shape {
  return (wholeSorts.under(sorts).result ??= shapeOf(new Map(), sorts));
}

export function union(...shapes: readonly Shape[]): Shape {
  if (shapes.length <= MOST_IN_TURN) return shapes.reduce(unionOfTwo, NOTHING);
  const half = shapes.length >> 1;
  return unionOfTwo(union(...shapes.slice(0, half)), union(...shapes.slice(half)));
}

export function intersection(one: Shape, other: Shape): Shape {
  if (isSurelyWithin(one, other)) return one;
  if (isSurelyWithin(other, one)) return other;
  const memo =
    one.id < other.id ? intersections.under(one).under(other) : intersections.under(other).under(one);
  return (memo.result ??= meet({ within: [one, other], without: [] }));
}

export function difference(one: Shape, other: Shape): Shape {
  if (isSurelyWithin(one, other)) return NOTHING;
  return (differences.under(one).under(other).result ??= meet({ within: [one], without: [other] }));
}

export function complement(shape: Shape): Shape {
  return difference(EVERYTHING, shape);
}

export function isEmpty(shape: Shape): boolean {
  return shape === NOTHING;
}

export function isWithin(one: Shape, other: Shape): boolean {
  return isEmpty(difference(one, other));
}

export function areEqual(one: Shape, other: Shape): boolean {
  return isWithin(one, other) && isWithin(other, one);
}

/** The least `a` with `a = body(a)`. The body may use only `tree`, `union` and `fix` on what depends on `a`. */
export function fix(body: (self: Shape) => Shape): Shape {
  // It has no sort, so that a union with a complement does not swallow it.
  const variable = makeSymbol('variable', 0);
  const open = body(tree(variable));
  const drafts = new Map<Shape, Draft>();
  const draftOf = (shape: Shape): Draft => drafts.get(shape) ?? drafts.set(shape, new Draft()).get(shape)!;
  draftOf(open);
  for (const [shape, draft] of drafts) {
    const sources = shape.cases.has(variable) ? [shape, open] : [shape];
    draft.others = sources.reduce((sorts, { others }) => sorts | others, 0);
    for (const symbol of listedIn(sources)) {
      const products = symbol === variable ? [] : sources.flatMap((source) => productsOf(source, symbol));
      if (symbol !== variable)
        draft.cases.set(
          symbol,
          products.map((product) => product.map(draftOf)),
        );
    }
  }
  return finish(draftOf(open));
}

/** A quick test, by comparing productions one with one. It is exact if `other` has one product for each symbol. */
export function isSurelyWithin(one: Shape, other: Shape, assumed?: Memo<boolean>[]): boolean {
  if (one === other || one === NOTHING || other === EVERYTHING) return true;
  if (one.others & ~other.others || one.sorts & ~other.sorts) return false;
  const memo = simulations.under(one).under(other);
  if (memo.result !== undefined || assumed?.includes(memo)) return memo.result ?? true;
  return simulates(one, other, memo, assumed ?? []);
}

function simulates(one: Shape, other: Shape, memo: Memo<boolean>, assumed: Memo<boolean>[]): boolean {
  const depth = assumed.push(memo) - 1;
  const holds = (one.others === 0 ? one.symbols : listedIn([one, other])).every((symbol) => {
    const wider = productsOf(other, symbol);
    return productsOf(one, symbol).every((product) => wider.some((each) => covers(each, product, assumed)));
  });
  // What was concluded under a false assumption is forgotten with it.
  if (!holds) assumed.length = depth;
  if (!holds || depth === 0 || one.size + other.size < Infinity) memo.result = holds;
  return holds;
}

function covers(wider: Product, product: Product, assumed?: Memo<boolean>[]): boolean {
  for (let index = 0; index < product.length; index++)
    if (!isSurelyWithin(product[index]!, wider[index]!, assumed)) return false;
  return true;
}

export function listedIn(shapes: readonly Shape[]): TreeSymbol[] {
  const symbols = new Set<TreeSymbol>();
  for (const { cases } of shapes) for (const symbol of cases.keys()) symbols.add(symbol);
  return [...symbols];
}

function unionOfTwo(one: Shape, other: Shape): Shape {
  if (isSurelyWithin(other, one)) return one;
  if (isSurelyWithin(one, other)) return other;
  const memo = unions.under(one).under(other);
  if (memo.result) return memo.result;
  const cases = new Map<TreeSymbol, readonly Product[]>();
  for (const symbol of listedIn([one, other]))
    cases.set(symbol, productsOf(other, symbol).reduce(withProduct, productsOf(one, symbol)));
  return (memo.result = shapeOf(cases, one.others | other.others));
}

/** Two products that differ in one field are one. */
function withProduct(products: readonly Product[], added: Product): readonly Product[] {
  if (products.some((each) => covers(each, added))) return products;
  const kept = products.filter((each) => !covers(added, each));
  for (const each of kept) {
    const differs = (part: Shape, index: number): boolean => part !== added[index];
    const at = each.findIndex(differs);
    // Between two cycles the union of the fields could lead back here.
    if (at !== each.findLastIndex(differs) || Math.min(each[at]!.size, added[at]!.size) === Infinity)
      continue;
    return withProduct(
      kept.filter((other) => other !== each),
      each.with(at, unionOfTwo(each[at]!, added[at]!)),
    );
  }
  if (kept.length >= MOST_PRODUCTS) throw new TooLarge();
  return [...kept, added];
}

/** The trees that are in all of some shapes and in none of others. There are finitely many of these. */
interface Meet {
  readonly within: readonly Shape[];
  readonly without: readonly Shape[];
}

function meet(root: Meet): Shape {
  const drafts = new Map<string, [Meet, Draft]>();
  const partFor = (wanted: Meet): Draft | Shape => {
    if (wanted.without.length === 0 && wanted.within.length <= 1) return wanted.within[0] ?? EVERYTHING;
    const key = keyOf(wanted);
    if (!drafts.has(key)) drafts.set(key, [wanted, new Draft()]);
    if (drafts.size > MOST_NONTERMINALS) throw new TooLarge();
    return drafts.get(key)![1];
  };
  const start = partFor(root) as Draft;
  for (const [{ within, without }, draft] of drafts.values()) {
    draft.others = without.reduce(
      (sorts, { others }) => sorts & ~others,
      within.reduce((sorts, { others }) => sorts & others, EVERYTHING.others),
    );
    for (const symbol of listedIn([...within, ...without]))
      draft.cases.set(
        symbol,
        productsUnder(symbol, within, without).map((product) => product.map(partFor)),
      );
  }
  return finish(start);
}

function productsUnder(symbol: TreeSymbol, within: readonly Shape[], without: readonly Shape[]): Meet[][] {
  let rows: Meet[][] = [new Array<Meet>(symbol.arity).fill({ within: [], without: [] })];
  const isComplete = (row: (Meet | undefined)[]): row is Meet[] => !row.includes(undefined);
  const step = (next: (row: Meet[]) => (Meet | undefined)[][]): void => {
    rows = rows.flatMap(next).filter(isComplete);
    if (rows.length > MOST_PRODUCTS) throw new TooLarge();
  };
  for (const shape of within)
    step((row) =>
      productsOf(shape, symbol).map((product) => row.map((field, index) => inside(field, product[index]!))),
    );
  for (const product of without.flatMap((shape) => productsOf(shape, symbol))) {
    step((row) => {
      const common = row.map((field, index) => inside(field, product[index]!));
      if (!isComplete(common)) return [row];
      // One row for each first field that is outside the product.
      return row.map((field, index) => [
        ...common.slice(0, index),
        outside(field, product[index]!),
        ...row.slice(index + 1),
      ]);
    });
  }
  return rows;
}

/** Nothing, where it is plain that no tree is left. */
function inside({ within, without }: Meet, shape: Shape): Meet | undefined {
  if (without.some((other) => isSurelyWithin(shape, other))) return undefined;
  if (within.some((other) => areSurelyApart(shape, other))) return undefined;
  if (shape === EVERYTHING || within.some((other) => isSurelyWithin(other, shape)))
    return { within, without };
  return { within: [...within.filter((other) => !isSurelyWithin(shape, other)), shape], without };
}

function outside({ within, without }: Meet, shape: Shape): Meet | undefined {
  if (shape === EVERYTHING || within.some((other) => isSurelyWithin(other, shape))) return undefined;
  const isIdle = without.includes(shape) || within.some((other) => areSurelyApart(shape, other));
  return { within, without: isIdle ? without : [...without, shape] };
}

function areSurelyApart(one: Shape, other: Shape): boolean {
  if (!(sortsOf(one) & sortsOf(other))) return true;
  if (one.others & other.others) return false;
  return listedIn([one, other]).every(
    (symbol) => productsOf(one, symbol).length * productsOf(other, symbol).length === 0,
  );
}

function keyOf({ within, without }: Meet): string {
  const ids = (shapes: readonly Shape[]): string =>
    shapes
      .map(({ id }) => id)
      .sort()
      .join();
  return `${ids(within)}-${ids(without)}`;
}
