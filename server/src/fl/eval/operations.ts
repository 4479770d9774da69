// What the first-order primitives do. Each gives nothing for an argument outside its domain.
import type { Plain } from '../primitives.ts';
import {
  EMPTY,
  isFunction,
  isSequence,
  itemsOf,
  kindOf,
  sequenceOf,
  type Tagged,
  type Value,
} from './value.ts';

/** Charges for work that grows with the argument. */
export type Spend = (work: number) => void;
type Operation = (argument: Value, spend: Spend) => Value | undefined;
type Num = bigint | number;

const LARGE = 2n ** 64n;

export const OPERATIONS: Record<Exclude<Plain, 'signal' | 'apply'>, Operation> = {
  id: (x) => x,
  tag: onPair((tag, item) => (typeof tag === 'bigint' ? { kind: 'tagged', tag, item } : undefined)),
  untag: (x) => taggedOf(x)?.item,
  tagof: (x) => taggedOf(x)?.tag,

  add: onNumbers((all, spend) =>
    all.reduce(
      arithmetic(
        (a, b) => a + b,
        (a, b) => a + b,
        spend,
      ),
      0n,
    ),
  ),
  mul: onNumbers((all, spend) =>
    all.reduce(
      arithmetic(
        (a, b) => a * b,
        (a, b) => a * b,
        spend,
      ),
      1n,
    ),
  ),
  sub: onTwoNumbers((x, y, spend) =>
    arithmetic(
      (a, b) => a - b,
      (a, b) => a - b,
      spend,
    )(x, y),
  ),
  div: onTwoNumbers((x, y, spend) =>
    isZero(y)
      ? undefined
      : arithmetic(
          (a, b) => a / b,
          (a, b) => a / b,
          spend,
        )(x, y),
  ),
  mod: onTwoNumbers((x, y, spend) =>
    isZero(y)
      ? undefined
      : arithmetic(
          (a, b) => a % b,
          (a, b) => a % b,
          spend,
        )(x, y),
  ),
  neg: (x) => (isNumber(x) ? negated(x) : undefined),
  abs: (x) => (isNumber(x) ? (x < 0 ? negated(x) : x) : undefined),

  eq: onPair(areEqual),
  ne: onPair((x, y, spend) => !areEqual(x, y, spend)),
  lt: comparison((a, b) => a < b),
  gt: comparison((a, b) => a > b),
  le: comparison((a, b) => a <= b),
  ge: comparison((a, b) => a >= b),
  not: (x) => x === false,
  and: onItems((items) => !items.includes(false)),
  or: onItems((items) => items.some((item) => item !== false)),

  isint: (x) => typeof x === 'bigint',
  isreal: (x) => typeof x === 'number',
  isnum: isNumber,
  ischar: (x) => kindOf(x) === 'char',
  isbool: (x) => typeof x === 'boolean',
  isatom: (x) => typeof x !== 'object' || x.kind === 'char',
  isfunc: isFunction,
  istagged: (x) => kindOf(x) === 'tagged',
  isseq: isSequence,
  isnull: (x) => x === EMPTY,
  ispair: (x) => pairOf(x) !== undefined,
  isstring: (x, spend) =>
    onItems((items) => items.every((item) => kindOf(item) === 'char'))(x, spend) ?? false,
  iszero: isZero,
  ispos: (x) => isNumber(x) && x > 0,
  isneg: (x) => isNumber(x) && x < 0,

  tl: (x) => (typeof x === 'object' && x.kind === 'cons' ? x.tail : undefined),
  last: onItems((items) => items.at(-1)),
  tlr: onItems((items) => (items.length > 0 ? sequenceOf(items.slice(0, -1)) : undefined)),
  al: onPair((head, tail) => (isSequence(tail) ? { kind: 'cons', head, tail } : undefined)),
  ar: onPair((xs, y, spend) => onItems((items) => sequenceOf([...items, y]))(xs, spend)),
  len: onItems((items) => BigInt(items.length)),
  reverse: onItems((items) => sequenceOf(items.reverse())),
  cat: onRows((rows) => sequenceOf(rows.flat())),
  distl: onPair((x, ys, spend) =>
    onItems((items) => sequenceOf(items.map((y) => sequenceOf([x, y]))))(ys, spend),
  ),
  distr: onPair((xs, y, spend) =>
    onItems((items) => sequenceOf(items.map((x) => sequenceOf([x, y]))))(xs, spend),
  ),
  trans: onRows((rows) => {
    const [first = []] = rows;
    if (rows.some(({ length }) => length !== first.length)) return undefined;
    return sequenceOf(first.map((_, index) => sequenceOf(rows.map((row) => row[index]!))));
  }),
  iota(x, spend) {
    if (typeof x !== 'bigint') return undefined;
    const length = Math.max(0, Number(x));
    spend(length);
    return sequenceOf(Array.from({ length }, (_, index) => BigInt(index + 1)));
  },
};

export function select(position: number, argument: Value): Value | undefined {
  let rest = argument;
  for (let index = 1; typeof rest === 'object' && rest.kind === 'cons'; index++, rest = rest.tail)
    if (index === position) return rest.head;
  return undefined;
}

export function pairOf(value: Value): [Value, Value] | undefined {
  const second = select(2, value);
  return second === undefined || select(3, value) !== undefined ? undefined : [select(1, value)!, second];
}

function onPair(operation: (first: Value, second: Value, spend: Spend) => Value | undefined): Operation {
  return (argument, spend) => {
    const pair = pairOf(argument);
    return pair && operation(...pair, spend);
  };
}

function onItems(operation: (items: Value[], spend: Spend) => Value | undefined): Operation {
  return (argument, spend) => {
    const items = itemsOf(argument);
    spend(items?.length ?? 0);
    return items && operation(items, spend);
  };
}

function onRows(operation: (rows: Value[][]) => Value | undefined): Operation {
  return onItems((items, spend) => {
    if (!items.every(isSequence)) return undefined;
    const rows = items.map((item) => {
      const row = itemsOf(item)!;
      spend(row.length);
      return row;
    });
    return operation(rows);
  });
}

function onNumbers(operation: (numbers: Num[], spend: Spend) => Value): Operation {
  return onItems((items, spend) => (items.every(isNumber) ? operation(items, spend) : undefined));
}

function onTwoNumbers(operation: (first: Num, second: Num, spend: Spend) => Value | undefined): Operation {
  return onPair((x, y, spend) => (isNumber(x) && isNumber(y) ? operation(x, y, spend) : undefined));
}

/** One real operand makes the result real. */
function arithmetic(
  onIntegers: (a: bigint, b: bigint) => bigint,
  onReals: (a: number, b: number) => number,
  spend: Spend,
): (a: Num, b: Num) => Num {
  return (a, b) => {
    // Adding zero turns -0 into 0.
    if (typeof a === 'number' || typeof b === 'number') return onReals(Number(a), Number(b)) + 0;
    for (const each of [a, b]) if (each > LARGE || each < -LARGE) spend(each.toString(16).length >> 4);
    return onIntegers(a, b);
  };
}

function comparison(holds: (a: Num, b: Num) => boolean): Operation {
  return onPair((x, y) => {
    if (isNumber(x) && isNumber(y)) return holds(x, y);
    const [a, b] = [x, y].map((each) =>
      typeof each === 'object' && each.kind === 'char' ? each.value.codePointAt(0) : undefined,
    );
    return a === undefined || b === undefined ? undefined : holds(a, b);
  });
}

/** By structure. A function equals nothing. */
function areEqual(first: Value, second: Value, spend: Spend): boolean {
  for (const pending: [Value, Value][] = [[first, second]]; pending.length > 0; spend(1)) {
    const [x, y] = pending.pop()!;
    if (typeof x !== 'object' || typeof y !== 'object') {
      if (!Object.is(x, y)) return false;
    } else if (x.kind === 'cons' && y.kind === 'cons') pending.push([x.tail, y.tail], [x.head, y.head]);
    else if (x.kind === 'tagged' && y.kind === 'tagged') pending.push([x.item, y.item], [x.tag, y.tag]);
    else if (x.kind === 'char' && y.kind === 'char' ? x.value !== y.value : x !== EMPTY || y !== EMPTY)
      return false;
  }
  return true;
}

function taggedOf(value: Value): Tagged | undefined {
  return typeof value === 'object' && value.kind === 'tagged' ? value : undefined;
}

function negated(x: Num): Num {
  return typeof x === 'bigint' ? -x : 0 - x;
}

function isNumber(value: Value): value is Num {
  return typeof value === 'bigint' || typeof value === 'number';
}

function isZero(value: Value): boolean {
  return value === 0n || value === 0;
}
