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

/** By the result's root, so that a caller that tests the result learns about the arguments. */
export function keyOf({ value, state, raises }: Outcome): string {
  const shape = shapeIn(value, state);
  const symbol: TreeSymbol | undefined = onlySymbolOf(shape);
  const root = symbol?.sort === SORT.data ? symbol.id : sortsOf(shape) === SORT.zero ? 'zero' : '';
  return raises ? `raises ${root} ${isNode(value) ? '' : (value.source ?? '')}` : `${root}`;
}

export function summarise(call: Value, outcomes: readonly Outcome[]): Summary {
  const summary = new Map<string, Case>();
  const keys = outcomes.map(keyOf);
  const isCrowded = new Set(keys.filter((_, index) => !outcomes[index]!.raises)).size > MOST_RETURNING_CASES;
  for (const [index, { state, value, raises }] of outcomes.entries()) {
    const source = raises && !isNode(value) ? value.source : undefined;
    const found: Case = { call: shapeIn(call, state), result: shapeIn(value, state), raises, source };
    add(summary, isCrowded && !raises ? '' : keys[index]!, found, union);
  }
  return summary;
}

/** The assumption itself, if it covers what was found under it. */
export function enlarge(assumed: Summary, found: Summary, widens: boolean): Summary {
  const larger = new Map(assumed);
  let hasGrown = false;
  for (const [key, each] of found) {
    const known = assumed.get(key);
    if (known && isSurelyWithin(each.call, known.call) && isSurelyWithin(each.result, known.result)) continue;
    add(larger, key, each, widens ? widen : union);
    hasGrown = true;
  }
  return hasGrown ? larger : assumed;
}

/** The outcomes of one call, each of which narrows its arguments. */
export function outcomesOf(summary: Summary, call: Value, state: State): Outcome[] {
  return [...summary.values()].flatMap(({ call: shape, result, raises, source }) => {
    const narrowed = narrow(call, shape, state);
    return narrowed ? { state: narrowed.state, value: unknown(result, source), raises } : [];
  });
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
