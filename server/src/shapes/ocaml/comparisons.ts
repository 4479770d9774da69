// Comparisons, inverted: each answer narrows the operands to those that can give it.
import { isExtension } from '../../core/exceptions.ts';
import { narrow, shapeIn, type State, type Value } from '../engine/state.ts';
import { shapeOf } from '../trees/grammar.ts';
import { atomOf } from '../trees/literals.ts';
import { difference, intersection, ofSorts } from '../trees/operations.ts';
import { EVERYTHING, INTEGERS, onlySymbolOf, productsOf, SORT, sortsOf } from '../trees/shape.ts';
import type { Shape, TreeSymbol } from '../trees/shape.ts';
import { constructorOf, familyOf, meaningOf } from './symbols.ts';

/** The paths on which it is true, and those on which it is false. */
export type Verdict = readonly [yes: State[], no: State[]];

export function areEqual(left: Value, right: Value, isPhysical: boolean, state: State): Verdict {
  for (const [known, other] of [
    [right, left],
    [left, right],
  ] as const) {
    const shape = shapeIn(known, state);
    if (!isOneValue(shape) || (isPhysical && !isImmediate(shape))) continue;
    const symbol = onlySymbolOf(shape);
    const data = symbol && constructorOf(symbol)?.data;
    const rest = difference(data ? familyOf(data) : EVERYTHING, shape);
    return [paths([[other, shape]], state), paths([[other, rest]], state)];
  }
  return [[state], [state]];
}

/** `left < right`, or `≤`. Only the signs of integers are known, and their values where they are written. */
export function isBelow(left: Value, right: Value, orEqual: boolean, state: State): Verdict {
  const shapes = [shapeIn(left, state), shapeIn(right, state)];
  if (shapes.every((shape) => sortsOf(shape) & ~INTEGERS)) return [[state], [state]];
  const [a, b] = shapes.map((shape) => intersection(shape, ofSorts(INTEGERS))) as [Shape, Shape];
  const ordered = (low: readonly [Value, Shape], high: readonly [Value, Shape], gap: bigint): State[] =>
    paths(
      [
        [low[0], between(low[1], -BEYOND, rangeOf(high[1]).most - gap)],
        [high[0], between(high[1], rangeOf(low[1]).least + gap, BEYOND)],
      ],
      state,
    );
  return [
    ordered([left, a], [right, b], orEqual ? 0n : 1n),
    ordered([right, b], [left, a], orEqual ? 1n : 0n),
  ];
}

export function paths(facts: readonly (readonly [Value, Shape])[], start: State): State[] {
  let narrowed: { state: State } | undefined = { state: start };
  for (const [value, shape] of facts) narrowed &&= narrow(value, shape, narrowed.state);
  return narrowed ? [narrowed.state] : [];
}

const BEYOND = 2n ** 64n;
const RANGES = [
  { sort: SORT.negative, least: -BEYOND, most: -1n },
  { sort: SORT.zero, least: 0n, most: 0n },
  { sort: SORT.positive, least: 1n, most: BEYOND },
];

function integerOf(symbol: TreeSymbol): bigint {
  return atomOf(symbol)!.value as bigint;
}

function rangeOf({ symbols, others }: Shape): { least: bigint; most: bigint } {
  let least = BEYOND;
  let most = -BEYOND;
  const include = (from: bigint, to: bigint): void => {
    if (from < least) least = from;
    if (to > most) most = to;
  };
  for (const value of symbols.map(integerOf)) include(value, value);
  for (const range of RANGES) if (others & range.sort) include(range.least, range.most);
  return { least, most };
}

function between({ cases, others }: Shape, least: bigint, most: bigint): Shape {
  let sorts = 0;
  for (const range of RANGES) if (range.least <= most && range.most >= least) sorts |= range.sort;
  if (cases.size === 0) return ofSorts(others & sorts);
  const fits = (symbol: TreeSymbol): boolean => integerOf(symbol) >= least && integerOf(symbol) <= most;
  return shapeOf(
    new Map([...cases].map(([symbol, products]) => [symbol, fits(symbol) ? products : []])),
    others & sorts,
  );
}

function isOneValue(shape: Shape): boolean {
  if (sortsOf(shape) === SORT.zero) return true;
  const symbol = onlySymbolOf(shape);
  if (!symbol || shape.size === Infinity) return false;
  const meaning = meaningOf(symbol);
  const isData =
    meaning.kind === 'constructor'
      ? !isExtension(meaning.constructor)
      : ['atom', 'tuple'].includes(meaning.kind);
  const [product, other] = productsOf(shape, symbol);
  return isData && !other && product!.every(isOneValue);
}

function isImmediate(shape: Shape): boolean {
  return shape.size === 1 && !(sortsOf(shape) & (SORT.real | SORT.string));
}
