// From a value to its sizes.
import { extremum, max } from '../../algebra/functions.ts';
import { newVariable, Poly } from '../../algebra/poly.ts';
import { spend } from '../../algebra/work.ts';
import { PRESENCE } from '../../solver/system.ts';
import { cutOf } from './cut.ts';
import { freshVariables, HEIGHT, positionIn, quantitiesOf, startsOf } from './quantity.ts';
import type { Numbers } from './quantity.ts';
import { NOTHING, UNKNOWN } from './shape.ts';
import type { Recursive, Shape, Variant } from './shape.ts';
import { ANYTHING } from './sized.ts';
import type { Node, Sized, Some } from './sized.ts';

/** A part that occurs twice has the same sizes both times. */
type Seen = Map<Sized, { readonly shape: Shape; readonly numbers: Numbers }>;

/** The sizes of a value at a shape. Where the value does not tell them, they are new variables. */
export function measure(value: Sized, shape: Shape): Poly[] {
  return numbersOf(value, shape, new Map()).map((size) => size ?? Poly.ZERO);
}

function numbersOf(value: Sized, shape: Shape, seen: Seen): Numbers {
  const { length } = quantitiesOf(shape);
  spend(1 + length);
  if (length === 0) return [];
  // One object stands for all unknown values, so these are never taken to be the same.
  if (value.kind !== 'node' && value.kind !== 'some')
    return value.kind !== 'unknown' && value.kind === shape.kind ? [value.amount] : anyNumbers(shape);
  const earlier = seen.get(value);
  if (earlier?.shape.key === shape.key) return earlier.numbers;
  const numbers =
    (value.kind === 'some' ? ofSome(value, shape) : ofNode(value, shape, seen)) ?? anyNumbers(shape);
  seen.set(value, { shape, numbers });
  return numbers;
}

function anyNumbers(shape: Shape): Numbers {
  return freshVariables(shape).map(Poly.atom);
}

function ofSome({ shape: own, numbers }: Some, shape: Shape): Numbers | undefined {
  if (own.key === shape.key) return numbers;
  if (!fitsIn(own, shape)) return undefined;
  return quantitiesOf(shape).map((quantity) => {
    const position = positionIn(own, quantity.key);
    if (position >= 0) return numbers[position];
    // A smaller shape may not have recorded which case a part is in.
    return quantity.unit === PRESENCE ? Poly.atom(newVariable(quantity)) : undefined;
  });
}

function ofNode(value: Node, shape: Shape, seen: Seen): Numbers | undefined {
  if (shape.kind === 'variant') return ofCase(value, shape, seen);
  return shape.kind === 'recursive' ? ofMember(value, shape, seen) : undefined;
}

function ofCase(value: Node, shape: Variant, seen: Seen): Numbers | undefined {
  const index = shape.cases.findIndex(({ head }) => head.key === value.head.key);
  if (index < 0 || (value.head.kind === 'tuple' && value.fields.length !== shape.cases[index]!.fields.length))
    return undefined;
  const own = ofFields(value, shape.cases[index]!.fields, seen);
  if (shape.cases.length === 1) return own;
  const { length } = quantitiesOf(shape);
  const [start = 0, end = length] = startsOf(shape).slice(index);
  // All that can follow its fields is its presence.
  return Array.from({ length }, (_, i) =>
    i < start || i >= end ? undefined : i - start < own.length ? own[i - start] : Poly.ONE,
  );
}

function ofMember(value: Node, shape: Recursive, seen: Seen): Numbers | undefined {
  const cut = cutOf(shape, value.head);
  if (!cut || (value.head.kind === 'constructor' && value.head.constructor.data !== shape.member))
    return undefined;
  const inner = ofFields(value, cut.shapes, seen);
  return cut.outer.map(({ quantity: { key, side }, isOwn, shares }) => {
    const sizes = shares.map((share) => inner[share]).filter((size) => size !== undefined);
    if (side) return sizes.length > 0 ? extremum(side === 'most' ? 'max' : 'min', sizes) : undefined;
    if (key === HEIGHT) return isOwn ? max(Poly.ZERO, ...sizes).plus(1) : Poly.ZERO;
    return Poly.sum(isOwn ? [...sizes, Poly.ONE] : sizes);
  });
}

function ofFields({ fields }: Node, shapes: readonly Shape[], seen: Seen): Numbers {
  const numbers: (Poly | undefined)[] = [];
  for (let i = 0; i < shapes.length; i++)
    for (const size of numbersOf(fields[i] ?? ANYTHING, shapes[i]!, seen)) numbers.push(size);
  return numbers;
}

/** Whether each size at the larger shape is the same size at the smaller one, or is of an absent part. */
function fitsIn(small: Shape, large: Shape): boolean {
  if (small.key === large.key || small === NOTHING || large === UNKNOWN) return true;
  if (small.kind === 'variant' && large.kind === 'variant') {
    return small.cases.every(({ head, fields }) => {
      const twin = large.cases.find((each) => each.head.key === head.key);
      return (
        twin?.fields.length === fields.length && fields.every((field, i) => fitsIn(field, twin.fields[i]!))
      );
    });
  }
  if (
    small.kind !== 'recursive' ||
    large.kind !== 'recursive' ||
    small.family.key !== large.family.key ||
    small.member !== large.member
  )
    return false;
  return [...small.slots].every(([slot, content]) => fitsIn(content, large.slots.get(slot) ?? NOTHING));
}
