// The type rewrite rules of the primitives that apply no function.
import { node, shapeIn, takeApart, type Outcome, type State, type Value } from '../../shapes/engine/state.ts';
import { atomOf } from '../../shapes/trees/literals.ts';
import {
  difference,
  intersection,
  isEmpty,
  isWithin,
  ofSorts,
  tree,
  union,
} from '../../shapes/trees/operations.ts';
import { EVERYTHING, NOTHING, onlySymbolOf, productsOf, SORT, type Shape } from '../../shapes/trees/shape.ts';
import { OPERATIONS } from '../eval/operations.ts';
import { EMPTY, isSequence, sequenceOf, type Value as Concrete } from '../eval/value.ts';
import type { Plain } from '../primitives.ts';
import type { Literal } from '../syntax/tree.ts';
import {
  ATOM,
  BOOL,
  CHAR,
  CONS,
  FALSE,
  FUNC,
  INT,
  NULL,
  NUM,
  REAL,
  SEQ,
  seqOf,
  symbolOf,
} from '../types/basic.ts';
import { TAGGED, TRUE, tuple, ZERO } from '../types/basic.ts';
import { onDomain, pathsInto, pathsOutOf, some, test, then, truth } from './paths.ts';
import { onPair, SEQUENCE_RULES, type Rule } from './sequences.ts';

const ZEROS = union(ZERO, tree(symbolOf(0)));
const ANY_TAGGED = tree(TAGGED, [INT, EVERYTHING]);
const TRUTHY = difference(EVERYTHING, FALSE);
const NUMBERS = seqOf(NUM);
const INTEGERS = seqOf(INT);
const DIVISIBLE = tuple(NUM, difference(NUM, ZEROS));
const COMPARABLE = union(tuple(NUM, NUM), tuple(CHAR, CHAR));
/** Larger results are not kept as atoms. */
const LARGEST_ATOM = 1e30;

export const FIRST_ORDER_RULES: Record<Exclude<Plain, 'apply'>, Rule> = {
  ...SEQUENCE_RULES,
  id: ({ argument, state }) => [{ state, value: argument }],
  signal: ({ argument, state }) => [{ state, value: argument, raises: true }],
  tag: onPair(INT, EVERYTHING, (tag, item, state) => [{ state, value: node(TAGGED, [tag, item]) }]),
  tagof: fieldOfTagged(0),
  untag: fieldOfTagged(1),

  add: arithmetic('add', NUMBERS, INTEGERS),
  mul: arithmetic('mul', NUMBERS, INTEGERS),
  sub: arithmetic('sub', tuple(NUM, NUM), INTEGERS),
  div: arithmetic('div', DIVISIBLE, INTEGERS),
  mod: arithmetic('mod', DIVISIBLE, INTEGERS),
  neg: arithmetic('neg', NUM, INT),
  abs: arithmetic('abs', NUM, INT),

  eq: onPair(EVERYTHING, EVERYTHING, equality),
  ne: onPair(EVERYTHING, EVERYTHING, (x, y, state) =>
    then(equality(x, y, state), (v, each) => test(FALSE, v, each)),
  ),
  lt: comparison('lt'),
  gt: comparison('gt'),
  le: comparison('le'),
  ge: comparison('ge'),
  not: predicate(FALSE),
  and: connective(seqOf(TRUTHY)),
  or: connective(difference(SEQ, seqOf(FALSE))),

  isint: predicate(INT),
  isreal: predicate(REAL),
  isnum: predicate(NUM),
  ischar: predicate(CHAR),
  isbool: predicate(BOOL),
  isatom: predicate(ATOM),
  isfunc: predicate(FUNC),
  istagged: predicate(ANY_TAGGED),
  isseq: predicate(SEQ),
  isnull: predicate(NULL),
  ispair: predicate(tuple(EVERYTHING, EVERYTHING)),
  isstring: predicate(seqOf(CHAR)),
  iszero: predicate(ZEROS),
  ispos: sign(SORT.positive),
  isneg: sign(SORT.negative),
};

function predicate(shape: Shape): Rule {
  return ({ argument, state }) => test(shape, argument, state);
}

function connective(whereTrue: Shape): Rule {
  return (call) => onDomain(SEQ, call, (state) => test(whereTrue, call.argument, state));
}

/** Types know the signs of integers, but not those of reals. */
function sign(sort: number): Rule {
  const integers = ofSorts(sort);
  return ({ argument, state }) => [
    ...pathsInto(union(integers, difference(REAL, ZEROS)), argument, state).map((each) => truth(true, each)),
    ...pathsOutOf(integers, argument, state).map((each) => truth(false, each)),
  ];
}

function fieldOfTagged(index: number): Rule {
  return (call) =>
    onDomain(ANY_TAGGED, call, (inside) =>
      takeApart(call.argument, TAGGED, inside).map(({ state, fields }) => ({ state, value: fields[index]! })),
    );
}

function arithmetic(name: keyof typeof OPERATIONS, domain: Shape, integers: Shape): Rule {
  return (call) =>
    onDomain(domain, call, (state) => {
      const shape = shapeIn(call.argument, state);
      const whole = isEmpty(intersection(shape, integers)) ? NOTHING : INT;
      return (
        computed(name, shape, state) ?? some(isWithin(shape, integers) ? INT : union(whole, REAL), state)
      );
    });
}

function comparison(name: keyof typeof OPERATIONS): Rule {
  return (call) =>
    onDomain(
      COMPARABLE,
      call,
      (state) => computed(name, shapeIn(call.argument, state), state) ?? some(BOOL, state),
    );
}

/** Equal values are in both types. Unequal ones tell something only if one of them is known. */
function equality(x: Value, y: Value, state: State): Outcome[] {
  const [left, right] = [shapeIn(x, state), shapeIn(y, state)];
  if (onlyValueOf(right) !== undefined) return test(right, x, state);
  if (onlyValueOf(left) !== undefined) return test(left, y, state);
  const equal = pathsInto(right, x, state).flatMap((each) => pathsInto(left, y, each));
  return [...equal.map((each) => truth(true, each)), truth(false, state)];
}

/** The atom that the primitive gives, if its argument is known. */
function computed(name: keyof typeof OPERATIONS, argument: Shape, state: State): Outcome[] | undefined {
  const known = onlyValueOf(argument);
  const result = known === undefined ? undefined : (OPERATIONS[name](known, () => undefined) as Literal);
  const isKept = result !== undefined && Math.abs(Number(result)) < LARGEST_ATOM;
  return isKept ? some(tree(symbolOf(result)), state) : undefined;
}

function onlyValueOf(shape: Shape): Concrete | undefined {
  if (shape.others === SORT.zero && shape.cases.size === 0) return 0n;
  const symbol = shape.size < Infinity ? onlySymbolOf(shape) : undefined;
  if (!symbol) return undefined;
  const atom = atomOf(symbol);
  if (atom) return typeof atom.value === 'string' ? { kind: 'char', value: atom.value } : atom.value;
  if (symbol === onlySymbolOf(NULL)) return EMPTY;
  if (isWithin(shape, BOOL)) return isWithin(shape, TRUE);
  const [only, other] = productsOf(shape, symbol);
  if (other || (symbol !== CONS && symbol !== TAGGED)) return undefined;
  const [first, second] = only!.map(onlyValueOf);
  if (first === undefined || second === undefined) return undefined;
  if (symbol === TAGGED)
    return typeof first === 'bigint' ? { kind: 'tagged', tag: first, item: second } : undefined;
  return isSequence(second) ? sequenceOf([first], second) : undefined;
}
