// Values as the analysis sees them, and the way between a value and its sizes.
import { max, min } from '../../algebra/functions.ts';
import { newVariable, Poly } from '../../algebra/poly.ts';
import { spend } from '../../algebra/work.ts';
import { PRESENCE } from '../../solver/system.ts';
import type { Fact } from '../../solver/system.ts';
import { familyOf, hasHeight } from './family.ts';
import type { FamilyCase } from './family.ts';
import { SEQUENCE, TUPLE } from './head.ts';
import type { Head } from './head.ts';
import {
  asNumbers,
  counterKey,
  factsOf,
  fieldPrefix,
  freshVariables,
  HEIGHT,
  linksOf,
  presenceKey,
  quantitiesOf,
} from './quantity.ts';
import type { Link, Numbers } from './quantity.ts';
import {
  absorb,
  COST,
  COUNT,
  fieldShape,
  NOTHING,
  recursive,
  truncated,
  UNKNOWN,
  VALUE,
  variant,
} from './shape.ts';
import type { Recursive, Shape, Variant } from './shape.ts';

export type Sized =
  | { readonly kind: 'unknown' }
  /** An integer, a length or a latent cost. It is exact: what is not known of it is in variables. */
  | { readonly kind: 'value' | 'count' | 'cost'; readonly amount: Poly }
  | Node
  | Summary;

export interface Node {
  readonly kind: 'node';
  readonly head: Head;
  readonly fields: readonly Sized[];
}

/** One value, whose head is not known. What a path learns of it is remembered by its identity. */
export interface Summary {
  readonly kind: 'summary';
  readonly shape: Variant | Recursive;
  readonly numbers: Numbers;
}

export const ANYTHING: Sized = { kind: 'unknown' };

export function integer(amount: Poly): Sized {
  return { kind: 'value', amount };
}

export function node(head: Head, fields: readonly Sized[] = []): Node {
  return { kind: 'node', head, fields };
}

export function sequence(length: Poly): Sized {
  return node(SEQUENCE, [{ kind: 'count', amount: length }]);
}

export function anyInteger(): Poly {
  return Poly.atom(newVariable({ role: 'value' }));
}

export function amountOf(value: Sized): Poly {
  return value.kind === 'value' ? value.amount : anyInteger();
}

/** The parts of a tuple; none, if it is not known to be one. */
export function fieldsOf(value: Sized): readonly Sized[] {
  return value.kind === 'node' && value.head === TUPLE ? value.fields : [];
}

export function shapeOf(value: Sized, seen = new Map<Sized, Shape>()): Shape {
  if (value.kind === 'summary') return value.shape;
  if (value.kind !== 'node') return { unknown: UNKNOWN, value: VALUE, count: COUNT, cost: COST }[value.kind];
  const shape =
    seen.get(value) ??
    truncated(
      shapeOfNode(
        value,
        value.fields.map((field) => shapeOf(field, seen)),
      ),
    );
  seen.set(value, shape);
  return shape;
}

function shapeOfNode({ head }: Node, fields: readonly Shape[]): Shape {
  const family = head.kind === 'constructor' && familyOf(head.constructor.data);
  if (!family) return variant([{ head, fields }]);
  const { member, fields: layout } = family.cases.find((each) => each.head.key === head.key)!;
  const slots = new Map<string, Shape>();
  return layout.every((field, i) => absorb(slots, field, fields[i]!))
    ? recursive(family, member, slots)
    : UNKNOWN;
}

/** A value with these sizes. The shape is not `nothing`. */
export function build(shape: Shape, numbers: Numbers, prefix = ''): Sized {
  if (shape.kind === 'value' || shape.kind === 'count' || shape.kind === 'cost')
    return { kind: shape.kind, amount: numbers.get(prefix) ?? Poly.ZERO };
  if (shape.kind !== 'variant' && shape.kind !== 'recursive') return ANYTHING;
  if (shape.kind === 'variant' && shape.cases.length === 1) {
    const { head, fields } = shape.cases[0]!;
    return node(
      head,
      fields.map((field, i) => build(field, numbers, prefix + fieldPrefix(head, i))),
    );
  }
  const own = quantitiesOf(shape).map(({ key }): [string, Poly] => [
    key,
    numbers.get(prefix + key) ?? Poly.ZERO,
  ]);
  return { kind: 'summary', shape, numbers: new Map(own) };
}

/** The sizes of a value at a shape. Where the value does not tell them, they are new variables. */
export function measure(value: Sized, shape: Shape, seen = new Map<Sized, [Shape, Numbers]>()): Numbers {
  const [earlierShape, earlier] = seen.get(value) ?? [];
  if (earlier && earlierShape?.key === shape.key) return earlier;
  const numbers =
    sizesOf(value, shape, (part, at) => measure(part, at, seen)) ?? asNumbers(freshVariables(shape));
  seen.set(value, [shape, numbers]);
  return numbers;
}

function sizesOf(
  value: Sized,
  shape: Shape,
  inner: (part: Sized, at: Shape) => Numbers,
): Numbers | undefined {
  spend(1);
  if (value.kind === 'unknown') return undefined;
  if (value.kind === 'summary')
    return fitsIn(value.shape, shape) ? withPresences(value.numbers, shape) : undefined;
  if (value.kind !== 'node') return value.kind === shape.kind ? new Map([['', value.amount]]) : undefined;
  if (shape.kind === 'variant') {
    const fields = shape.cases.find(({ head }) => head.key === value.head.key)?.fields;
    const entries = fields?.flatMap((field, i) =>
      [...inner(value.fields[i] ?? ANYTHING, field)].map(([key, size]): [string, Poly] => [
        fieldPrefix(value.head, i) + key,
        size,
      ]),
    );
    return entries && new Map(entries).set(presenceKey(value.head), Poly.ONE);
  }
  const layout =
    shape.kind === 'recursive' && shape.family.cases.find(({ head }) => head.key === value.head.key);
  if (!layout) return undefined;
  const parts = new Map<string, Poly[]>();
  layout.fields.forEach((field, i) => {
    const sizes = inner(value.fields[i]!, fieldShape(field, shape));
    for (const { inner: from, outer } of linksOf(field, shape)) {
      if (sizes.has(from)) parts.set(outer, [...(parts.get(outer) ?? []), sizes.get(from)!]);
    }
  });
  const numbers = new Map<string, Poly>();
  for (const { key, side } of quantitiesOf(shape)) {
    const sizes = parts.get(key) ?? [];
    if (side && sizes.length > 0) numbers.set(key, (side === 'most' ? max : min)(...sizes));
    else if (key === HEIGHT) numbers.set(key, layout.counter ? max(Poly.ZERO, ...sizes).plus(1) : Poly.ZERO);
    else if (!side)
      numbers.set(
        key,
        Poly.sum(sizes).plus(Number(layout.counter !== undefined && key === counterKey(layout.counter))),
      );
  }
  return numbers;
}

/** A smaller shape may not have recorded which case a part is in. */
function withPresences(numbers: Numbers, shape: Shape): Numbers {
  const missing = quantitiesOf(shape).filter(({ key, unit }) => unit === PRESENCE && !numbers.has(key));
  return missing.length === 0
    ? numbers
    : new Map([...numbers, ...missing.map((each) => [each.key, Poly.atom(newVariable(each))] as const)]);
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
  if (small.kind !== 'recursive' || large.kind !== 'recursive' || small.family.key !== large.family.key)
    return false;
  return [...small.slots].every(([slot, content]) => fitsIn(content, large.slots.get(slot) ?? NOTHING));
}

/** The heads that a summarised value can have. */
export function headsOf({ shape }: Summary): Head[] {
  if (shape.kind === 'variant') return shape.cases.map(({ head }) => head);
  const isPossible = ({ member, fields }: FamilyCase): boolean =>
    member === shape.member && fields.every((field) => fieldShape(field, shape) !== NOTHING);
  return shape.family.cases.filter(isPossible).map(({ head }) => head);
}

/** The value as a node with this head, and what that says of the sizes. */
export function unfold({ shape, numbers }: Summary, head: Head): { node: Node; facts: Fact[] } {
  if (shape.kind === 'variant') {
    const { fields } = shape.cases.find((each) => each.head.key === head.key)!;
    const presence = numbers.get(presenceKey(head))?.minus(1);
    const isPresent = presence && !presence.isZero ? [presence, presence.negated()] : [];
    return {
      node: node(
        head,
        fields.map((field, i) => build(field, numbers, fieldPrefix(head, i))),
      ),
      facts: [
        ...isPresent.map((holds): Fact => ({ kind: 'fact', holds, use: 'guard' })),
        ...fields.flatMap((field, i) => factsOf(field, numbers, fieldPrefix(head, i))),
      ],
    };
  }
  const layout = shape.family.cases.find((each) => each.head.key === head.key)!;
  const shapes = layout.fields.map((field) => fieldShape(field, shape));
  // A list whose elements would hold nothing is empty, and has none of their sizes.
  const links = layout.fields.flatMap((field, i) =>
    linksOf(field, shape)
      .filter(({ inner }) => quantitiesOf(shapes[i]!).some(({ key }) => key === inner))
      .map((link) => ({ ...link, inner: `${i}:${link.inner}` })),
  );
  const facts: Fact[] = [];
  const assert = (holds: Poly, use: Fact['use'] = 'definition'): void => {
    if (!holds.natural) facts.push({ kind: 'fact', holds, use });
  };
  // What is left of each sum for the fields, and of the height.
  const remaining = new Map<string, Poly>();
  for (const { key, side } of quantitiesOf(shape)) {
    const isOwn = layout.counter !== undefined && (key === HEIGHT || key === counterKey(layout.counter));
    if (!side) remaining.set(key, numbers.get(key)!.minus(Number(isOwn)));
    if (isOwn) assert(remaining.get(key)!, key === HEIGHT ? 'definition' : 'guard');
  }

  const sizes = new Map<string, Poly>();
  const sharing = (link: Link): Link[] => links.filter((other) => other.outer === link.outer);
  const isLastShare = (link: Link): boolean =>
    sharing(link).every((other) => other === link || sizes.has(other.inner));
  const inOrder = shapes.flatMap((each, i) =>
    quantitiesOf(each).map((quantity) => ({ quantity, key: `${i}:${quantity.key}` })),
  );
  const isElement = ({ key }: { key: string }): boolean =>
    links.some((link) => link.inner === key && link.relation === 'most');
  for (const { quantity, key } of [
    ...inOrder.filter(isElement),
    ...inOrder.filter((each) => !isElement(each)),
  ]) {
    const own = links.filter((link) => link.inner === key);
    const [first] = own;
    if (first?.relation === 'same') sizes.set(key, numbers.get(first.outer)!);
    else if (
      first &&
      own.length === 1 &&
      first.relation !== 'most' &&
      (sharing(first).length === 1 || (shape.family.linear && isLastShare(first)))
    ) {
      const taken = sharing(first).flatMap((other) => sizes.get(other.inner) ?? []);
      sizes.set(key, remaining.get(first.outer)!.minus(Poly.sum(taken)));
    } else {
      const size = Poly.atom(newVariable(quantity));
      sizes.set(key, size);
      for (const { relation, outer } of own) {
        if (relation === 'least') assert(size.minus(numbers.get(outer)!));
        else assert((relation === 'most' ? numbers : remaining).get(outer)!.minus(size));
      }
    }
  }
  // Nothing else limits the greatest of the members in a list, and their total will do.
  for (const { key } of inOrder.filter(({ key }) => !links.some((link) => link.inner === key))) {
    if (key.endsWith('>')) sizes.set(key, sizes.get(`${key.slice(0, -1)}+`) ?? sizes.get(key)!);
  }
  for (const [key, rest] of remaining) {
    const shares = links.filter((link) => link.outer === key).map((link) => sizes.get(link.inner)!);
    if (key === HEIGHT && hasHeight(shape.family) && shares.length > 0) continue;
    const excess = Poly.sum(shares).minus(rest);
    assert(excess, shares.length === 0 && key.startsWith('#') ? 'guard' : 'definition');
    if (shares.length > 0) assert(excess.negated());
  }
  facts.push(...shapes.flatMap((each, i) => factsOf(each, sizes, `${i}:`)));
  return {
    node: node(
      head,
      shapes.map((each, i) => build(each, sizes, `${i}:`)),
    ),
    facts,
  };
}
