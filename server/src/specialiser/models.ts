// Some of the prelude's list functions have OCaml's cost, but call their function on other elements or in another
// order. Each is unfolded only on arguments for which nobody could tell.
import { CONS, NIL } from '../core/data-types.ts';
import type { Task } from '../core/task.ts';
import { isPureBlock } from './residual.ts';
import type { Source } from './source.ts';
import type { Unfolder } from './unfolder.ts';
import { constructorOf, type Value } from './values.ts';

/** What a function returns, if that is known and it does nothing else. */
type Probe = (callee: Value, args: readonly Value[]) => Task<Value | undefined>;
type Condition = (args: readonly Value[], probe: Probe) => boolean | Task<boolean>;

const MODELS: ReadonlyMap<string, Condition> = new Map<string, Condition>([
  ['List.sort', isSortedAlike],
  ['List.stable_sort', isSortedAlike],
  ['List.fast_sort', isSortedAlike],
  ['List.sort_uniq', isThinnedAlike],
  // Versions of OCaml differ in how many calls they make before they find that one list is shorter.
  ['List.map2', haveSameLength],
  // OCaml does not say in which order, or how often, these read the sequences that they are given.
  ...'compare equal cycle group sorted_merge transpose product map_product unzip split partition partition_map once'
    .split(' ')
    .map((name): [string, Condition] => [`Seq.${name}`, () => false]),
]);

/** Each pair of them is compared. */
const MOST_RANKED = 64;

/** Whether the prelude's code for this call does all that OCaml's does, and nothing else. */
export function* isFaithful(
  name: string,
  args: readonly Value[],
  evaluator: Unfolder,
  caller: Source,
): Task<boolean> {
  const verdict = MODELS.get(name)?.(args, function* (callee, given) {
    const tried = evaluator.apply(callee, given, caller);
    const { draft, value } = yield* evaluator.branch(evaluator.open('certain'), tried);
    return isPureBlock({ ...draft.block, results: [] }) ? value : undefined;
  });
  return typeof verdict === 'object' ? yield* verdict : (verdict ?? true);
}

function haveSameLength([, xs, ys]: readonly Value[]): boolean {
  const length = elementsOf(xs!)?.length;
  return length !== undefined && length === elementsOf(ys!)?.length;
}

/** A stable sort by a total order has only one result. */
function* isSortedAlike([compare, list]: readonly Value[], probe: Probe): Task<boolean> {
  const elements = elementsOf(list!);
  return elements !== undefined && (yield* ranksOf(elements, compare!, probe)) !== undefined;
}

/** Which of several equal elements is kept is not specified, so they must be the same. */
function* isThinnedAlike([compare, list]: readonly Value[], probe: Probe): Task<boolean> {
  const elements = elementsOf(list!);
  const ranks = elements && (yield* ranksOf(elements, compare!, probe));
  if (!elements || !ranks) return false;
  return elements.every((element, index) => {
    const first = elements[ranks.indexOf(ranks[index]!)]!;
    return element === first || (element.pattern.isClosed && element.pattern === first.pattern);
  });
}

/**
 * How many elements come before each, if the comparison is a total order on them and has no effect. All pairs are
 * tried, since OCaml may compare any.
 */
function* ranksOf(elements: readonly Value[], compare: Value, probe: Probe): Task<number[] | undefined> {
  if (elements.length > MOST_RANKED) return undefined;
  const signs: number[][] = [];
  for (const [i, one] of elements.entries()) {
    const row: number[] = [];
    for (const [j, other] of elements.entries()) {
      const sign = i === j ? 0 : signOf(yield* probe(compare, [one, other]));
      if (sign === undefined) return undefined;
      row.push(sign);
    }
    signs.push(row);
  }
  const ranks = signs.map((row) => row.filter((sign) => sign > 0).length);
  const isTotal = signs.every((row, i) => row.every((sign, j) => sign === Math.sign(ranks[i]! - ranks[j]!)));
  return isTotal ? ranks : undefined;
}

function signOf(value: Value | undefined): number | undefined {
  return value?.head.kind === 'literal' ? Math.sign(Number(value.head.literal.value)) : undefined;
}

/** Nothing, unless its length is known. */
function elementsOf(list: Value): Value[] | undefined {
  const elements: Value[] = [];
  let rest = list;
  for (; constructorOf(rest) === CONS; rest = rest.fields[1]!) elements.push(rest.fields[0]!);
  return constructorOf(rest) === NIL ? elements : undefined;
}
