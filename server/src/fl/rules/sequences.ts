// The type rewrite rules of the primitives on sequences.
import { node, shapeIn, unknown, type Outcome, type State, type Value } from '../../shapes/engine/state.ts';
import { difference, intersection, union } from '../../shapes/trees/operations.ts';
import { EVERYTHING, NOTHING, productsOf, type Shape } from '../../shapes/trees/shape.ts';
import { cons, CONS, INT, itemsIn, NIL, NULL, SEQ, seqOf, symbolOf, tuple, ZERO } from '../types/basic.ts';
import {
  byLength,
  failure,
  lengthOf,
  onDomain,
  pathsInto,
  sequenceNode,
  some,
  withFirst,
  type Call,
} from './paths.ts';

export type Rule = (call: Call) => Outcome[];

export const NON_EMPTY = cons(EVERYTHING, SEQ);
const ROWS = seqOf(SEQ);

export const SEQUENCE_RULES = {
  tl: (call) =>
    onDomain(NON_EMPTY, call, (inside) =>
      withFirst(1, call.argument, inside, (_, value, state) => [{ state, value }]),
    ),
  al: onPair(EVERYTHING, SEQ, (head, tail, state) => [{ state, value: node(CONS, [head, tail]) }]),
  ar: onPair(SEQ, EVERYTHING, (items, last, state) => joined([items, sequenceNode([last])], state)),
  last: onSequence(
    NON_EMPTY,
    (items) => items.at(-1)!,
    (sequence, state) => some(itemsIn(shapeIn(sequence, state)), state),
  ),
  tlr: onSequence(
    NON_EMPTY,
    (items) => sequenceNode(items.slice(0, -1)),
    (sequence, state) => some(seqOf(itemsIn(shapeIn(sequence, state))), state),
  ),
  len: onSequence(
    SEQ,
    (items) => node(symbolOf(BigInt(items.length))),
    (sequence, state) => [
      ...pathsInto(NULL, sequence, state).map((each) => ({ state: each, value: node(symbolOf(0n)) })),
      ...pathsInto(NON_EMPTY, sequence, state).flatMap((each) => some(difference(INT, ZERO), each)),
    ],
  ),
  reverse: onSequence(
    SEQ,
    (items) => sequenceNode(items.toReversed()),
    (sequence, state) => asLongAs(sequence, state, (items) => items),
  ),
  cat: (call) =>
    onDomain(ROWS, call, (state) =>
      byLength(call.argument, state, joined, () =>
        some(seqOf(itemsIn(itemsIn(shapeIn(call.argument, state)))), state),
      ),
    ),
  distl: onPair(EVERYTHING, SEQ, (one, items, state) => paired(items, state, (item) => [one, item])),
  distr: onPair(SEQ, EVERYTHING, (items, one, state) => paired(items, state, (item) => [item, one])),
  trans: (call) => onDomain(ROWS, call, (state) => transposed({ ...call, state })),
  iota: (call) => onDomain(INT, call, (state) => some(seqOf(INT), state)),
} satisfies Record<string, Rule>;

export function select(position: number, call: Call): Outcome[] {
  const domain = new Array<Shape>(position).fill(EVERYTHING).reduce((rest, item) => cons(item, rest), SEQ);
  return onDomain(domain, call, (inside) =>
    withFirst(position, call.argument, inside, (items, _, state) => [{ state, value: items.at(-1)! }]),
  );
}

export function onPair(
  first: Shape,
  second: Shape,
  rule: (first: Value, second: Value, state: State) => Outcome[],
): Rule {
  return (call) =>
    onDomain(tuple(first, second), call, (inside) =>
      withFirst(2, call.argument, inside, ([one, other], _, state) => rule(one!, other!, state)),
    );
}

/** A sequence that is empty exactly if this one is. `change` gives its items from those of this one. */
export function asLongAs(sequence: Value, state: State, change: (items: Shape) => Shape): Outcome[] {
  return [
    ...pathsInto(NULL, sequence, state).map((each) => ({ state: each, value: node(NIL) })),
    ...pathsInto(NON_EMPTY, sequence, state).flatMap((each) => {
      const items = change(itemsIn(shapeIn(sequence, each)));
      return some(cons(items, seqOf(items)), each);
    }),
  ];
}

function onSequence(
  domain: Shape,
  onItems: (items: Value[]) => Value,
  inGeneral: (sequence: Value, state: State) => Outcome[],
): Rule {
  return (call) =>
    onDomain(domain, call, (inside) =>
      byLength(
        call.argument,
        inside,
        (items, state) => [{ state, value: onItems(items) }],
        () => inGeneral(call.argument, inside),
      ),
    );
}

function joined([first, ...others]: readonly Value[], state: State): Outcome[] {
  if (!first || others.length === 0) return [{ state, value: first ?? node(NIL) }];
  return joined(others, state).flatMap(({ value: rest, state: later }) =>
    byLength(
      first,
      later,
      (items, each) => [{ state: each, value: sequenceNode(items, rest) }],
      () => {
        const shapes = [shapeIn(first, later), shapeIn(rest, later)];
        const all = seqOf(union(...shapes.map(itemsIn)));
        return some(
          shapes.every((shape) => productsOf(shape, NIL).length > 0) ? all : difference(all, NULL),
          later,
        );
      },
    ),
  );
}

function paired(sequence: Value, state: State, pair: (item: Value) => Value[]): Outcome[] {
  return byLength(
    sequence,
    state,
    (items, each) => [{ state: each, value: sequenceNode(items.map((item) => sequenceNode(pair(item)))) }],
    () => asLongAs(sequence, state, (items) => shapeIn(sequenceNode(pair(unknown(items))), state)),
  );
}

/** No regular type says that rows are equally long, so it may fail unless their length is known. */
function transposed(call: Call): Outcome[] {
  const { argument, state } = call;
  const rows = itemsIn(shapeIn(argument, state));
  const columns = byLength(
    argument,
    state,
    (each, later) => some(tuple(...each.map((row) => itemsIn(shapeIn(row, later)))), state),
    () => some(seqOf(itemsIn(rows)), state),
  );
  const column = union(...columns.map(({ value }) => shapeIn(value, state)));
  const width = lengthOf(unknown(rows), state);
  const mayBeEmpty = intersection(shapeIn(argument, state), NULL) !== NOTHING;
  const result =
    width === undefined || mayBeEmpty ? seqOf(column) : tuple(...new Array<Shape>(width).fill(column));
  const uneven = width === undefined ? pathsInto(cons(SEQ, cons(SEQ, ROWS)), argument, state) : [];
  return [...some(result, state), ...uneven.map((each) => failure({ ...call, state: each }))];
}
