// What a call does, as a few cases: for these arguments, this result or exception.
import { isSurelyWithin, union } from '../trees/operations.ts';
import { onlySymbolOf, SORT, sortsOf, type Shape, type TreeSymbol } from '../trees/shape.ts';
import { widen } from '../trees/widen.ts';
import { isNode, narrow, shapeIn, unknown, type Outcome, type State, type Value } from './state.ts';

export interface Case {
  /** The calls that can end so: the function's symbol over what it captured and its arguments. */
  readonly call: Shape;
  readonly result: Shape;
  readonly raises?: true;
  /** The unseen code that the exception is from. */
  readonly source?: string;
}

/** Outcomes with one key are not worth telling apart. */
export type Summary = ReadonlyMap<string, Case>;

const MOST_RETURNING_CASES = 6;

/** Those that return share one key if they would have more than `limit`. */
export function keysOf(outcomes: readonly Outcome[], limit: number): string[] {
  const keys = outcomes.map(keyOf);
  const returns = (_: string, index: number): boolean => !outcomes[index]!.raises;
  const isCrowded = keys.length > limit && new Set(keys.filter(returns)).size > limit;
  return isCrowded ? keys.map((key, index) => (returns(key, index) ? '' : key)) : keys;
}

/** By the result's root, so that a caller that tests the result learns about the arguments. */
function keyOf({ value, state, raises }: Outcome): string {
  const shape = shapeIn(value, state);
  const symbol: TreeSymbol | undefined = onlySymbolOf(shape);
  const root = symbol?.sort === SORT.data ? symbol.id : sortsOf(shape) === SORT.zero ? 'zero' : '';
  return raises ? `raises ${root} ${isNode(value) ? '' : (value.source ?? '')}` : `${root}`;
}

export function summarise(call: Value, outcomes: readonly Outcome[]): Summary {
  const summary = new Map<string, Case>();
  const keys = keysOf(outcomes, MOST_RETURNING_CASES);
  outcomes.forEach(({ state, value, raises }, index) => {
    const source = raises && !isNode(value) ? value.source : undefined;
    const found: Case = { call: shapeIn(call, state), result: shapeIn(value, state), raises, source };
    add(summary, keys[index]!, found, union);
  });
  return summary;
}

/** The assumption itself, if it covers what was found under it. */
export function enlarge(assumed: Summary, found: Summary, widens: boolean): Summary {
  let larger: Map<string, Case> | undefined;
  for (const [key, each] of found) {
    const known = assumed.get(key);
    if (known && isSurelyWithin(each.call, known.call) && isSurelyWithin(each.result, known.result)) continue;
    add((larger ??= new Map(assumed)), key, each, widens ? widen : union);
  }
  return larger ?? assumed;
}

/** The outcomes of one call, each of which narrows its arguments. */
export function outcomesOf(summary: Summary, call: Value, state: State): Outcome[] {
  const outcomes: Outcome[] = [];
  for (const { call: shape, result, raises, source } of summary.values()) {
    const narrowed = narrow(call, shape, state);
    if (narrowed) outcomes.push({ state: narrowed.state, value: unknown(result, source), raises });
  }
  return outcomes;
}

function add(
  summary: Map<string, Case>,
  key: string,
  added: Case,
  both: (one: Shape, other: Shape) => Shape,
): void {
  const known = summary.get(key);
  summary.set(
    key,
    known
      ? { ...known, call: both(known.call, added.call), result: both(known.result, added.result) }
      : added,
  );
}
