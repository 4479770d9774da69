// What the primitives do to sizes. Integers are exact; a quotient is a new variable between its limits.
import { max, min } from '../../algebra/functions.ts';
import { degreeOf } from '../../algebra/growth.ts';
import { Poly } from '../../algebra/poly.ts';
import { BOOL, dataType, FALSE, NIL, NOTHING, TRUE } from '../../core/data-types.ts';
import type { Primitive } from '../../core/language.ts';
import { COMPARISONS } from '../../core/primitives.ts';
import { constructorHead, TUPLE } from '../sizes/head.ts';
import type { Head } from '../sizes/head.ts';
import { CELL, shapeOfType } from '../sizes/shape.ts';
import { amountOf, anyInteger, ANYTHING, integer, node } from '../sizes/sized.ts';
import type { Sized } from '../sizes/sized.ts';
import { build } from '../sizes/unfold.ts';
import { applyEffect } from '../state/effects.ts';
import { inspect, testZero } from './patterns.ts';
import type { Outcome, State } from './state.ts';

const YES = node(constructorHead(TRUE));
const NO = node(constructorHead(FALSE));
const EITHER = shapeOfType(dataType(BOOL));
const GREATEST_INTEGER = 2n ** 62n - 1n;
const MOST_TERMS = 40;
const MOST_DEGREE = 8;

export interface Failures {
  /** The primitive raises on this path, which no outcome continues. */
  readonly fails: (state: State) => void;
  /** It may raise on this path, which an outcome continues. */
  readonly mayFail: (state: State) => void;
}

export function applyPrimitive(
  name: Exclude<Primitive, 'force'>,
  values: readonly Sized[],
  state: State,
  failures: Failures,
): Outcome[] {
  const raises = failures.fails;
  const [left = ANYTHING, right = ANYTHING] = values;
  const areIntegers = left.kind === 'value' && right.kind === 'value';
  const arithmetic = (operation: (a: Poly, b: Poly) => Poly): Outcome[] =>
    on(state, integer(withinReason(operation(amountOf(left), amountOf(right)))));
  const part = (head: Head, index: number): Outcome[] => {
    const [found, other] = inspect(left, head, 2, state);
    if (other) raises(other);
    return found ? on(found.state, found.node.fields[index] ?? ANYTHING) : [];
  };
  const atLeast = (a: Sized, b: Sized, margin: number): Outcome[] => {
    if (!areIntegers) return on(state, build(EITHER, []));
    const lead = amountOf(a).minus(amountOf(b)).minus(margin);
    return [...on(state.guarded(lead), YES), ...on(state.guarded(lead.negated().minus(1)), NO)];
  };

  // Comparing functions raises.
  if (!areIntegers && COMPARISONS.has(name)) failures.mayFail(state);
  switch (name) {
    case '+':
      return arithmetic((a, b) => a.plus(b));
    case '-':
      return arithmetic((a, b) => a.minus(b));
    case '*':
      return arithmetic((a, b) => a.times(b));
    case '~-':
      return arithmetic((a) => a.negated());
    case 'succ':
      return arithmetic((a) => a.plus(1));
    case 'pred':
      return arithmetic((a) => a.minus(1));
    case 'abs':
      return arithmetic((a) => max(a, Poly.ZERO).plus(max(a.negated(), Poly.ZERO)));
    case 'min':
    case 'max':
      return areIntegers ? arithmetic(name === 'max' ? max : min) : [...on(state, left), ...on(state, right)];
    case '/':
    case 'mod':
      return divide(name, amountOf(left), amountOf(right), state, raises);
    case 'lsl':
    case 'lsr':
    case 'asr':
    case 'land':
      return bitwise(name, amountOf(left), amountOf(right), state);
    case 'lor':
    case 'lxor':
      return on(state, integer(anyInteger()));
    case '<':
      return atLeast(right, left, 1);
    case '<=':
      return atLeast(right, left, 0);
    case '>':
      return atLeast(left, right, 1);
    case '>=':
      return atLeast(left, right, 0);
    case '=':
    case '==':
      return equality(left, right, state, YES, NO);
    case '<>':
    case '!=':
      return equality(left, right, state, NO, YES);
    case 'not':
      return equality(left, NO, state, YES, NO);
    case 'null':
      return equality(left, node(constructorHead(NIL)), state, YES, NO);
    case 'compare':
      return areIntegers
        ? comparison(amountOf(left).minus(amountOf(right)), state)
        : someInteger(state, (sign) => between(Poly.of(-1), sign, Poly.ONE));
    case 'fst':
    case 'snd':
      return part(TUPLE, Number(name === 'snd'));
    case 'head':
    case 'tail':
      return part(CELL, Number(name === 'tail'));
    case 'ignore':
      return on(state, node(constructorHead(NOTHING)));
    case '+.':
    case '-.':
    case '*.':
    case '/.':
    case '**':
    case '~-.':
      return on(state, ANYTHING);
    default:
      return applyEffect(name, values, state, failures);
  }
}

function on(state: State | undefined, value: Sized): Outcome[] {
  return state ? [{ state, value }] : [];
}

/** A constant that has overflowed, or a formula too large to be of use, is any integer. */
function withinReason(amount: Poly): Poly {
  const overflows = amount.terms.some(({ coefficient }) => coefficient.n > GREATEST_INTEGER);
  const isUnwieldy =
    amount.terms.length > MOST_TERMS ||
    (!amount.linear && (degreeOf(amount) > MOST_DEGREE || amount.key.length > 2000));
  return overflows || isUnwieldy ? anyInteger() : amount;
}

function equality(left: Sized, right: Sized, state: State, ifEqual: Sized, ifNot: Sized): Outcome[] {
  if (left.kind === 'value' && right.kind === 'value') {
    const [equal, unequal] = testZero(left.amount.minus(right.amount), state);
    return [...on(equal, ifEqual), ...on(unequal, ifNot)];
  }
  const [constant, other] =
    right.kind === 'node' && right.fields.length === 0 ? [right, left] : [left, right];
  if (constant.kind !== 'node' || constant.fields.length > 0 || constant.head.kind !== 'constructor') {
    return on(state, build(EITHER, []));
  }
  const [equal, unequal] = inspect(other, constant.head, 0, state);
  return [...on(equal?.state, ifEqual), ...on(unequal, ifNot)];
}

function comparison(difference: Poly, state: State): Outcome[] {
  return [
    ...on(state.guarded(difference.negated().minus(1)), integer(Poly.of(-1))),
    ...on(state.guarded(difference, difference.negated()), integer(Poly.ZERO)),
    ...on(state.guarded(difference.minus(1)), integer(Poly.ONE)),
  ];
}

function someInteger(state: State, limits: (result: Poly) => Poly[]): Outcome[] {
  const result = anyInteger();
  return on(state.choosing({ alternatives: [limits(result)] }), integer(result));
}

/** A variable that stands for an operation's result. The same operation on a path has the same one. */
function named(
  key: string,
  state: State,
  alternatives: (result: Poly) => Poly[][],
  value: (result: Poly) => Poly = (result) => result,
): Outcome[] {
  const known = state.quotientNamed(key);
  if (known) return on(state, integer(value(known)));
  const result = anyInteger();
  return on(
    state.choosing({ alternatives: alternatives(result) })?.with({ quotient: [key, result] }),
    integer(value(result)),
  );
}

function between(low: Poly, value: Poly, high: Poly): Poly[] {
  return [high.minus(value), value.minus(low)];
}

/** OCaml rounds a quotient towards zero, so a remainder has the sign of the dividend. */
function divide(
  name: '/' | 'mod',
  a: Poly,
  b: Poly,
  state: State,
  raises: (state: State) => void,
): Outcome[] {
  const [dividend, divisor] = [a.constant, b.constant];
  const [isNatural, isNegative] = [a, a.negated().minus(1)];
  if (divisor && divisor.n !== 0n) {
    const size = divisor.n;
    const fromQuotient = (q: Poly): Poly => (name === '/' ? q.scaled(divisor.s) : a.minus(q.scaled(size)));
    if (dividend) return on(state, integer(fromQuotient(Poly.of((dividend.s * dividend.n) / size))));
    const slack = Poly.of(size - 1n);
    const alternatives = (q: Poly): Poly[][] => [
      [isNatural, ...between(a.minus(slack), q.scaled(size), a)],
      [isNegative, ...between(a, q.scaled(size), a.plus(slack))],
    ];
    return named(`${a.key} / ${size}`, state, alternatives, fromQuotient);
  }

  const byZero = state.guarded(b, b.negated());
  if (byZero) raises(byZero);
  const { ZERO, ONE } = Poly;
  const byNegative = b.negated().minus(1);
  const quotients = (q: Poly): Poly[][] => [
    [isNatural, b.minus(2), ...between(ZERO, q.scaled(2), a)],
    [isNegative, b.minus(2), ...between(a, q.scaled(2), ZERO)],
    [...between(ONE, b, ONE), ...between(a, q, a)],
    [isNatural, byNegative, ...between(a.negated(), q, ZERO)],
    [isNegative, byNegative, ...between(ZERO, q, a.negated())],
  ];
  const remainders = (r: Poly): Poly[][] =>
    [b.minus(1), byNegative].flatMap((most) => [
      [isNatural, most, ...between(ZERO, r, most), a.minus(r)],
      [isNegative, most, ...between(most.negated(), r, ZERO), r.minus(a)],
    ]);
  return named(`${a.key} ${name} (${b.key})`, state, name === '/' ? quotients : remainders);
}

function bitwise(name: 'lsl' | 'lsr' | 'asr' | 'land', a: Poly, b: Poly, state: State): Outcome[] {
  const operand = b.constant && b.constant.s > 0n ? b.constant.n : undefined;
  if (operand === undefined || (name !== 'land' && operand > 61n)) return on(state, integer(anyInteger()));
  if (name === 'land' && (operand & (operand + 1n)) !== 0n)
    return named(`${a.key} land ${operand}`, state, (r) => [between(Poly.ZERO, r, b)]);
  const size = name === 'land' ? operand + 1n : 2n ** operand;
  if (name === 'lsl') return on(state, integer(withinReason(a.scaled(size))));
  const floor = (q: Poly): Poly[] => between(a.minus(Poly.of(size - 1n)), q.scaled(size), a);
  if (name === 'lsr' && operand > 0n)
    return named(`${a.key} lsr ${size}`, state, (q) => [
      [a, ...floor(q)],
      [a.negated().minus(1), q],
    ]);
  return named(
    `${a.key} asr ${size}`,
    state,
    (q) => [floor(q)],
    (q) => (name === 'land' ? a.minus(q.scaled(size)) : q),
  );
}
