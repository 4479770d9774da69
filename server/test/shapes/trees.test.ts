import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as is from '../../src/shapes/trees/operations.ts';
import {
  contains,
  EVERYTHING,
  makeSymbol,
  NOTHING,
  SORT,
  type Shape,
  type TreeSymbol,
} from '../../src/shapes/trees/shape.ts';
import { fold, widen } from '../../src/shapes/trees/widen.ts';

const [A, B, NUMBER] = [
  makeSymbol('a', SORT.data),
  makeSymbol('b', SORT.data),
  makeSymbol('n', SORT.positive),
];
const [WRAP, PAIR] = [makeSymbol('wrap', SORT.data, 1), makeSymbol('pair', SORT.data, 2, [1])];
/** No type names these, so they stand for all the symbols that a shape does not list. */
const UNNAMED = [makeSymbol('other', SORT.data), makeSymbol('m', SORT.positive)];

type Tree = readonly [TreeSymbol, readonly Tree[]];

function treesOfSize(size: number): Tree[] {
  if (size === 1) return [A, B, NUMBER, ...UNNAMED].map((symbol) => [symbol, []]);
  const pairs = Array.from({ length: size - 2 }, (_, index) =>
    treesOfSize(index + 1).flatMap((left) =>
      treesOfSize(size - 2 - index).map((right): Tree => [PAIR, [left, right]]),
    ),
  );
  return [...treesOfSize(size - 1).map((inner): Tree => [WRAP, [inner]]), ...pairs.flat()];
}

const TREES = [1, 2, 3, 4, 5].flatMap(treesOfSize);

/** A type expression of the paper's Figure 2. `self` is the variable of the nearest `fix`. */
type Term = readonly [
  'a' | 'b' | 'n' | 'numbers' | 'all' | 'none' | 'self' | 'wrap' | 'pair' | 'or' | 'and' | 'not' | 'fix',
  ...Term[],
];

function terms(depth: number, isUnderFix = false, isGuarded = false): fc.Arbitrary<Term> {
  const leaves = fc.constantFrom<Term>(
    ['a'],
    ['b'],
    ['n'],
    ['numbers'],
    ['all'],
    ['none'],
    ...(isGuarded ? ([['self'], ['self'], ['self']] as const) : []),
  );
  if (depth === 0) return leaves;
  const made = (kind: Term[0], count: number, inner: () => fc.Arbitrary<Term>) =>
    fc
      .constant(null)
      .chain(() => fc.tuple(...Array.from({ length: count }, inner)).map((parts): Term => [kind, ...parts]));
  const below = () => terms(depth - 1, isUnderFix, isUnderFix);
  const closed = () => terms(depth - 1);
  return fc.oneof(
    leaves,
    made('wrap', 1, below),
    made('pair', 2, below),
    { weight: 3, arbitrary: made('or', 2, () => terms(depth - 1, isUnderFix, isGuarded)) },
    made('and', 2, closed),
    made('not', 1, closed),
    { weight: 2, arbitrary: made('fix', 1, () => terms(depth - 1, true)) },
  );
}

function shapeOf([kind, ...parts]: Term, self: Shape = NOTHING): Shape {
  if (kind === 'fix') return is.fix((own) => shapeOf(parts[0]!, own));
  const [one, other] = parts.map((part) => shapeOf(part, self)) as [Shape, Shape];
  const make = {
    a: () => is.tree(A),
    b: () => is.tree(B),
    n: () => is.tree(NUMBER),
    numbers: () => is.ofSorts(SORT.positive),
    all: () => EVERYTHING,
    none: () => NOTHING,
    self: () => self,
    wrap: () => is.tree(WRAP, [one]),
    pair: () => is.tree(PAIR, [one, other]),
    or: () => is.union(one, other),
    and: () => is.intersection(one, other),
    not: () => is.complement(one),
  };
  return make[kind]();
}

/** The meaning of a term, with no grammar. */
function has(term: Term, tree: Tree, self?: Term): boolean {
  const [[kind, one, other], [symbol, children]] = [term, tree];
  switch (kind) {
    case 'all':
    case 'none':
      return kind === 'all';
    case 'numbers':
      return symbol.sort === SORT.positive;
    case 'self':
      return has(self!, tree);
    case 'fix':
      return has(one!, tree, term);
    case 'or':
      return has(one!, tree, self) || has(other!, tree, self);
    case 'and':
      return has(one!, tree) && has(other!, tree);
    case 'not':
      return !has(one!, tree);
    default:
      return (
        symbol.meaning === kind && children.every((child, index) => has(term[index + 1] as Term, child, self))
      );
  }
}

const membersOf = (shape: Shape) => TREES.map((tree) => contains(shape, tree, (each) => each));

function check(property: (one: Term, other: Term) => void): void {
  fc.assert(fc.property(terms(4), terms(4), property), { seed: 1991, numRuns: 700 });
}

describe('regular tree types', () => {
  it('hold the trees that their terms do', () =>
    check((one, other) => {
      for (const term of [
        one,
        ['or', one, other],
        ['and', one, other],
        ['and', one, ['not', other]],
      ] as Term[])
        assert.deepEqual(
          membersOf(shapeOf(term)),
          TREES.map((tree) => has(term, tree)),
        );
    }));

  it('are within each other just when no tree says otherwise', () => {
    let [within, refuted] = [0, 0];
    check((one, other) => {
      const [small, large] = [shapeOf(one), shapeOf(other)];
      const isRefuted = TREES.some((tree) => has(one, tree) && !has(other, tree));
      if (is.isWithin(small, large)) within++;
      if (isRefuted) refuted++;
      // A difference may have only large trees, so one is drawn from its grammar.
      const witness = smallestOf(is.difference(small, large));
      assert.equal(witness === undefined, is.isWithin(small, large));
      assert.ok(witness ? has(one, witness) && !has(other, witness) : !isRefuted);
      assert.ok(is.areEqual(is.union(small, is.complement(small)), EVERYTHING));
    });
    assert.ok(within > 100 && refuted > 100);
  });

  it('only grow when they are widened', () =>
    check((one, other) => {
      const [earlier, later] = [shapeOf(one), shapeOf(other)];
      assert.ok(is.isWithin(earlier, fold(earlier)));
      assert.ok(is.isWithin(is.union(earlier, later), widen(earlier, later)));
    }));

  it('stop growing', () => {
    let [shape, rounds] = [is.tree(A), 0];
    for (; rounds < 20; rounds++) {
      const next = widen(shape, is.tree(PAIR, [is.tree(WRAP, [shape]), shape]));
      if (next === shape) break;
      shape = next;
    }
    assert.ok(rounds > 1 && rounds < 20 && !contains(shape, [B, []] as Tree, (each) => each));
  });
});

function smallestOf(shape: Shape): Tree | undefined {
  const within = ({ cases, others }: Shape, height: number): Tree | undefined => {
    const unlisted = UNNAMED.find(({ sort }) => others & sort);
    if (others !== 0) return [unlisted ?? makeSymbol('c', others & -others), []];
    for (const [symbol, products] of height > 0 ? cases : []) {
      for (const product of products) {
        const children = product.map((part) => within(part, height - 1));
        if (!children.includes(undefined)) return [symbol, children as Tree[]];
      }
    }
    return undefined;
  };
  return [1, 2, 3, 4, 5, 6, 7, 8, 9].reduce<Tree | undefined>(
    (found, height) => found ?? within(shape, height),
    undefined,
  );
}
