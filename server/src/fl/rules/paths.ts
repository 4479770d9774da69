// The steps that FL's type rewrite rules are made of. Each test narrows the value tested, which inverts it.
import { isNode, lookUp, narrow, node, shapeIn, takeApart, unknown } from '../../shapes/engine/state.ts';
import type { Outcome, State, Value } from '../../shapes/engine/state.ts';
import { difference, intersection, isEmpty, isSurelyWithin } from '../../shapes/trees/operations.ts';
import { EVERYTHING, onlySymbolOf, productsOf, TooLarge, type Shape } from '../../shapes/trees/shape.ts';
import { CONS, FL_VALUES, NIL, stringShape, symbolOf, tuple } from '../types/basic.ts';

const MOST_PATHS = 200;
/** A longer sequence is treated as one of unknown length. */
const LONGEST_TUPLE = 32;

/** An argument on one path, with the name by which the primitive that gets it was called. */
export interface Call {
  readonly name: string;
  readonly argument: Value;
  readonly state: State;
}

/** The paths on which the value is in the shape. Unlike `narrow` it keeps how the fields depend on each other. */
export function pathsInto(shape: Shape, value: Value, state: State): State[] {
  const before = shapeIn(value, state);
  if (isSurelyWithin(before, shape)) return [state];
  const known = lookUp(value, state);
  if (!isNode(known)) {
    const narrowed = narrow(value, shape, state);
    return narrowed && !isEmpty(intersection(shapeIn(value, narrowed.state), FL_VALUES))
      ? [narrowed.state]
      : [];
  }
  const paths = productsOf(shape, known.symbol).flatMap((product) =>
    known.fields.reduce<State[]>(
      (states, field, index) => states.flatMap((each) => pathsInto(product[index]!, field, each)),
      [state],
    ),
  );
  if (paths.length > MOST_PATHS) throw new TooLarge();
  return paths;
}

export function pathsOutOf(shape: Shape, value: Value, state: State): State[] {
  return isSurelyWithin(shapeIn(value, state), shape)
    ? []
    : pathsInto(difference(EVERYTHING, shape), value, state);
}

/** A predicate that is true of exactly this shape. */
export function test(shape: Shape, value: Value, state: State): Outcome[] {
  return [
    ...pathsInto(shape, value, state).map((each) => truth(true, each)),
    ...pathsOutOf(shape, value, state).map((each) => truth(false, each)),
  ];
}

export function truth(value: boolean, state: State): Outcome {
  return { state, value: node(symbolOf(value)) };
}

export function some(shape: Shape, state: State): Outcome[] {
  return isEmpty(shape) ? [] : [{ state, value: unknown(shape) }];
}

/** The rule inside the domain, and the primitive's exception outside it. */
export function onDomain(domain: Shape, call: Call, rule: (state: State) => Outcome[]): Outcome[] {
  const { argument, state } = call;
  return [
    ...pathsInto(domain, argument, state).flatMap(rule),
    ...pathsOutOf(domain, argument, state).map((each) => failure({ ...call, state: each })),
  ];
}

/** The name is its source too, so that the exceptions of two primitives are never merged. */
export function failure({ name, argument, state }: Call): Outcome {
  return { state, value: unknown(tuple(stringShape(name), shapeIn(argument, state)), name), raises: true };
}

/** Goes on from the outcomes that return. */
export function then(
  outcomes: readonly Outcome[],
  next: (value: Value, state: State) => Outcome[],
): Outcome[] {
  return outcomes.flatMap((outcome) => (outcome.raises ? outcome : next(outcome.value, outcome.state)));
}

/** The first items of a sequence that has so many, and its rest. */
export function withFirst(
  count: number,
  sequence: Value,
  state: State,
  rule: (items: Value[], rest: Value, state: State) => Outcome[],
): Outcome[] {
  let paths = [{ items: [] as Value[], rest: sequence, state }];
  for (let taken = 0; taken < count; taken++) {
    paths = paths.flatMap(({ items, rest, state: before }) =>
      takeApart(rest, CONS, before).map((part) => ({
        items: [...items, part.fields[0]!],
        rest: part.fields[1]!,
        state: part.state,
      })),
    );
    if (paths.length > MOST_PATHS) throw new TooLarge();
  }
  return paths.flatMap((path) => rule(path.items, path.rest, path.state));
}

/** The one length that the sequence can have, if that is short. */
export function lengthOf(sequence: Value, state: State): number | undefined {
  // The items that are already apart need no shapes.
  let [tail, apart] = [sequence, 0];
  for (; isNode(tail) && tail.symbol === CONS; apart++) tail = tail.fields[1]!;
  let rests = [shapeIn(tail, state)];
  for (let length = apart; length <= LONGEST_TUPLE; length++) {
    if (rests.every((rest) => onlySymbolOf(rest) === NIL)) return length;
    if (rests.some((rest) => onlySymbolOf(rest) !== CONS)) break;
    rests = [...new Set(rests.flatMap((rest) => productsOf(rest, CONS).map(([, next]) => next!)))];
  }
  return undefined;
}

/** Item by item if its length is known, and otherwise by the general rule. */
export function byLength(
  sequence: Value,
  state: State,
  onItems: (items: Value[], state: State) => Outcome[],
  inGeneral: () => Outcome[],
): Outcome[] {
  const length = lengthOf(sequence, state);
  if (length === undefined) return inGeneral();
  return withFirst(length, sequence, state, (items, _, each) => onItems(items, each));
}

export function sequenceNode(items: readonly Value[], rest: Value = node(NIL)): Value {
  return items.reduceRight<Value>((tail, head) => node(CONS, [head, tail]), rest);
}
