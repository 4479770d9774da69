// From sizes to a value, and from a value whose head is not known to its fields.
import { newVariable, Poly } from '../../algebra/poly.ts';
import { spend } from '../../algebra/work.ts';
import type { Fact } from '../../solver/system.ts';
import { cutOf, possibleHeadsOf } from './cut.ts';
import type { Cut } from './cut.ts';
import type { Head } from './head.ts';
import { addFactsOfAll, HEIGHT, positionIn, presenceKey, quantitiesOf, startsOf } from './quantity.ts';
import type { Shape } from './shape.ts';
import { ANYTHING, node } from './sized.ts';
import type { Node, Sized, Some } from './sized.ts';

/** A value whose sizes begin at `start`. The shape is not `nothing`. */
export function build(shape: Shape, numbers: readonly Poly[], start = 0): Sized {
  if (shape.kind === 'value' || shape.kind === 'count' || shape.kind === 'cost')
    return { kind: shape.kind, amount: numbers[start]! };
  if (shape.kind !== 'variant' && shape.kind !== 'recursive') return ANYTHING;
  if (shape.kind === 'variant' && shape.cases.length === 1)
    return buildNode(shape.cases[0]!.head, shape.cases[0]!.fields, numbers, start);
  const { length } = quantitiesOf(shape);
  spend(length);
  return { kind: 'some', shape, numbers: numbers.slice(start, start + length) };
}

function buildNode(head: Head, shapes: readonly Shape[], numbers: readonly Poly[], start: number): Node {
  const fields: Sized[] = [];
  let at = start;
  for (const shape of shapes) {
    fields.push(build(shape, numbers, at));
    at += quantitiesOf(shape).length;
  }
  return node(head, fields);
}

/** The heads that a value whose head is not known can have. */
export function headsOf({ shape }: Some): readonly Head[] {
  return shape.kind === 'variant' ? shape.cases.map(({ head }) => head) : possibleHeadsOf(shape);
}

/** The value as a node with this head, and what that says of the sizes. */
export function unfold({ shape, numbers }: Some, head: Head): { node: Node; facts: Fact[] } {
  const facts: Fact[] = [];
  if (shape.kind === 'recursive') {
    const cut = cutOf(shape, head)!;
    const sizes = innerSizes(cut, numbers, facts);
    return { node: buildNode(head, cut.shapes, sizes, 0), facts: addFactsOfAll(facts, cut.shapes, sizes, 0) };
  }
  const index = shape.cases.findIndex((each) => each.head.key === head.key);
  const { fields } = shape.cases[index]!;
  if (numbers.length === 0) return { node: buildNode(head, fields, numbers, 0), facts };
  const start = startsOf(shape)[index]!;
  const presence = numbers[positionIn(shape, presenceKey(head))]?.minus(1);
  if (presence && !presence.isZero)
    for (const holds of [presence, presence.negated()]) facts.push({ kind: 'fact', holds, use: 'guard' });
  return {
    node: buildNode(head, fields, numbers, start),
    facts: addFactsOfAll(facts, fields, numbers, start),
  };
}

function innerSizes({ outer, inner }: Cut, numbers: readonly Poly[], facts: Fact[]): Poly[] {
  const assert = (holds: Poly, use: Fact['use'] = 'definition'): void => {
    if (!holds.natural) facts.push({ kind: 'fact', holds, use });
  };
  // What is left of each sum for the fields, and of the height.
  const remaining = outer.map(({ quantity, isOwn }, i) => {
    if (!isOwn) return numbers[i]!;
    const rest = numbers[i]!.minus(1);
    assert(rest, quantity.key === HEIGHT ? 'definition' : 'guard');
    return rest;
  });

  const sizes = inner.map(() => Poly.ZERO);
  const sumOf = (shares: readonly number[]): Poly =>
    shares.length === 1 ? sizes[shares[0]!]! : Poly.sum(shares.map((share) => sizes[share]!));
  for (const { position, quantity, links, isRestAfter } of inner) {
    if (links.length > 0 && links[0]!.relation === 'same') sizes[position] = numbers[links[0]!.outer]!;
    else if (isRestAfter) sizes[position] = remaining[links[0]!.outer]!.minus(sumOf(isRestAfter));
    else {
      const size = (sizes[position] = Poly.atom(newVariable(quantity)));
      for (const { relation, outer: whole } of links)
        assert(relation === 'least' ? size.minus(numbers[whole]!) : remaining[whole]!.minus(size));
    }
  }
  for (const { position, total } of inner) if (total !== undefined) sizes[position] = sizes[total]!;

  outer.forEach(({ quantity: { key, side }, shares }, i) => {
    if (side || (key === HEIGHT && shares.length > 0)) return;
    const sum = sumOf(shares);
    if (sum === remaining[i]) return;
    const excess = sum.minus(remaining[i]!);
    assert(excess, shares.length === 0 && key.startsWith('#') ? 'guard' : 'definition');
    if (shares.length > 0) assert(excess.negated());
  });
  return sizes;
}
