// A dynamic test that picks one of a few known trees, as in `run (if test then yes else no)`. Rather than lose
// the trees, the test is made again wherever one of them is needed.
import { BOOL, FALSE, LIST, OPTION, TRUE, UNIT, type DataType } from '../core/data-types.ts';
import type { Pick, StaticPattern, Value, Values } from './values.ts';

const MOST_ALTERNATIVES = 8;
const PLAIN: ReadonlySet<DataType> = new Set([BOOL, UNIT, LIST, OPTION]);

/** Numbers, and lists of them, are better computed with than tested for. */
export function isWorthPicking(alternatives: readonly Value[], lastShared: number): boolean {
  if (alternatives.length > MOST_ALTERNATIVES) return false;
  if (!alternatives.every(({ newest, head }) => newest <= lastShared && head.kind !== 'unknown'))
    return false;
  const parts = new Set<StaticPattern>(alternatives.map(({ pattern }) => pattern));
  for (const { head, fields } of parts) {
    if (
      head.kind === 'literal'
        ? head.literal.type === 'string'
        : head.kind === 'construct' && !PLAIN.has(head.constructor.data)
    )
      return true;
    for (const field of fields) parts.add(field);
  }
  return false;
}

/** What the branch of this index returns, to tell that it was taken. */
export function signOf(index: number, count: number, values: Values): Value {
  if (count === 2) return values.construct(index === 0 ? TRUE : FALSE);
  return values.literal({ type: 'int', value: BigInt(index) });
}

/** The pick to make first, unless this value has none, or so many that the code would multiply. */
export function pickIn(value: Value): Pick | undefined {
  const picks = new Map<Pick['sign'], Pick>();
  const parts = new Set([value]);
  for (const { head, fields } of parts) {
    if (head.kind === 'unknown' && head.pick) picks.set(head.pick.sign, head.pick);
    for (const field of fields) if (field.hasPick) parts.add(field);
  }
  const ways = [...picks.values()].reduce((product, { alternatives }) => product * alternatives.length, 1);
  return ways <= MOST_ALTERNATIVES ? picks.values().next().value : undefined;
}
