// What one path has learnt. Values keep their identity, so a test on a part narrows the whole that it came from:
// that is how predicates are inverted.
import { difference, intersection, isEmpty, isSurelyWithin, tree, union } from '../trees/operations.ts';
import { EVERYTHING, productsOf, TooLarge, type Shape, type TreeSymbol } from '../trees/shape.ts';
import { fieldsOf } from '../trees/widen.ts';

export type Value = Unknown | Node;

export interface Unknown {
  /** When it was made. A path may know more. */
  readonly shape: Shape;
  readonly serial: number;
  /** Of an exception: the unseen code that raised it. */
  readonly source?: string;
}

export interface Node {
  readonly symbol: TreeSymbol;
  readonly fields: readonly Value[];
}

/** The paths branch from each other, so each is a list of what it has learnt, latest first. */
export type State =
  | { readonly about: Unknown; readonly fact: Shape | Node; readonly before: State; readonly depth: number }
  | undefined;

/** One way for an expression to return or to raise. */
export interface Outcome {
  readonly state: State;
  readonly value: Value;
  readonly raises?: true;
}

const MOST_PRODUCTS = 4;
/** Each test copies what the earlier ones have left, which is quadratic in a long `match` or `else if` chain. */
const MOST_EXCLUDED = 64;
const MOST_ALTERNATIVES = 300;
const DEEPEST_UNSHARED = 2;
const NO_FIELDS: readonly Value[] = [];
let lastSerial = 0;

export function unknown(shape: Shape, source?: string): Unknown {
  return { shape, serial: ++lastSerial, source };
}

export function node(symbol: TreeSymbol, fields = NO_FIELDS): Node {
  return { symbol, fields };
}

/** Values that are made from now on have greater serials. */
export function latestSerial(): number {
  return lastSerial;
}

export function isRaise({ raises }: Outcome): boolean {
  return raises === true;
}

export function isNode(known: Value | Shape): known is Node {
  return 'symbol' in known;
}

/** Its root and fields if the path has taken it apart, and otherwise its shape. */
export function lookUp(value: Value, state: State): Node | Shape {
  if (isNode(value)) return value;
  for (let link = state; link; link = link.before) if (link.about === value) return link.fact;
  return value.shape;
}

/** Only deep down are the parts that have been seen remembered, since a value may hold one part many times. */
export function shapeIn(value: Value, state: State, depth = 0, seen?: Map<Node, Shape>): Shape {
  const known = lookUp(value, state);
  if (!isNode(known)) return known;
  const { symbol, fields } = known;
  if (fields.length === 0) return tree(symbol);
  let shape = seen?.get(known);
  if (shape) return shape;
  const inner = seen ?? (depth < DEEPEST_UNSHARED ? undefined : new Map<Node, Shape>());
  const parts = new Array<Shape>(fields.length);
  for (let index = 0; index < fields.length; index++)
    parts[index] = shapeIn(fields[index]!, state, depth + 1, inner);
  shape = tree(symbol, parts);
  seen?.set(known, shape);
  return shape;
}

/** The path on which the value is in this shape, if there is one. */
export function narrow(value: Value, shape: Shape, state: State): { state: State } | undefined {
  if (shape === EVERYTHING) return { state };
  const known = lookUp(value, state);
  if (!isNode(known) && shape.others !== 0 && excludesEnough(known)) return { state };
  if (!isNode(known)) return replace(value as Unknown, known, intersection(known, shape), state);
  const products = productsOf(shape, known.symbol);
  if (products.length === 0) return undefined;
  const fitting = products.length > 1 ? intersection(shapeIn(known, state), shape) : undefined;
  if (fitting && isEmpty(fitting)) return undefined;
  const fields = fitting ? fieldsOf(fitting, known.symbol) : products[0]!;
  let narrowed: { state: State } | undefined = { state };
  for (let index = 0; narrowed && index < fields.length; index++)
    narrowed = narrow(known.fields[index]!, fields[index]!, narrowed.state);
  return narrowed;
}

/** The path on which its root is not this symbol, if there is one. */
export function exclude(value: Value, symbol: TreeSymbol, state: State): { state: State } | undefined {
  const known = lookUp(value, state);
  if (isNode(known)) return known.symbol === symbol ? undefined : { state };
  if (excludesEnough(known)) return { state };
  if (known.cases.size > MOST_ALTERNATIVES) throw new TooLarge();
  const whole = tree(symbol, new Array<Shape>(symbol.arity).fill(EVERYTHING));
  return replace(value as Unknown, known, difference(known, whole), state);
}

/** The paths on which its root is this symbol, each with the fields. */
export function takeApart(
  value: Value,
  symbol: TreeSymbol,
  state: State,
): { state: State; fields: readonly Value[] }[] {
  const known = lookUp(value, state);
  if (isNode(known)) return known.symbol === symbol ? [{ state, fields: known.fields }] : [];
  const products = productsOf(known, symbol);
  return (products.length > MOST_PRODUCTS ? [fieldsOf(known, symbol)] : products).map((product) => {
    const fields = product.map((shape) => unknown(shape));
    return { state: learn(value as Unknown, node(symbol, fields), state), fields };
  });
}

/** One outcome that covers them all. Of what they have learnt, it keeps that about values up to `lastShared`. */
export function join(outcomes: readonly Outcome[], lastShared: number): Outcome {
  const [first, ...others] = outcomes as [Outcome, ...Outcome[]];
  if (others.length === 0) return first;
  const states = outcomes.map(({ state }) => state);
  const shared = states.reduce(commonPast);
  const learnt = new Set<Unknown>();
  for (let link = first.state; link !== shared; link = link!.before)
    if (link!.about.serial <= lastShared) learnt.add(link!.about);
  let state = shared;
  for (const about of learnt) {
    const shape = union(...states.map((each) => shapeIn(about, each)));
    if (!isSurelyWithin(lookUp(about, shared) as Shape, shape)) state = learn(about, shape, state);
  }
  const isShared =
    !isNode(first.value) &&
    first.value.serial <= lastShared &&
    others.every(({ value }) => value === first.value);
  const source = isNode(first.value) ? undefined : first.value.source;
  const value = isShared
    ? first.value
    : unknown(union(...outcomes.map((each) => shapeIn(each.value, each.state))), source);
  return first.raises ? { state, value, raises: true } : { state, value };
}

/** Then a path forgets what else the value is not, which only keeps more values possible. */
function excludesEnough({ cases, others }: Shape): boolean {
  return others !== 0 && cases.size >= MOST_EXCLUDED;
}

function commonPast(one: State, other: State): State {
  while (one !== other) {
    if ((one?.depth ?? 0) >= (other?.depth ?? 0)) one = one!.before;
    else other = other!.before;
  }
  return one;
}

function replace(about: Unknown, before: Shape, after: Shape, state: State): { state: State } | undefined {
  return isEmpty(after) ? undefined : { state: after === before ? state : learn(about, after, state) };
}

function learn(about: Unknown, fact: Shape | Node, before: State): State {
  return { about, fact, before, depth: (before?.depth ?? 0) + 1 };
}
