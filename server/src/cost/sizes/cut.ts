// How the sizes of a node of a recursive type relate to those of its fields. It is worked out once for each shape.
import { freeOfCharge, spend } from '../../algebra/work.ts';
import { ELEMENTS } from './family.ts';
import type { FamilyCase, Field } from './family.ts';
import { TUPLE } from './head.ts';
import type { Head } from './head.ts';
import {
  aggregatesOf,
  counterKey,
  fieldPrefix,
  HEIGHT,
  positionIn,
  quantitiesOf,
  slotKey,
} from './quantity.ts';
import type { Quantity } from './quantity.ts';
import { fieldShape, NOTHING, SOME } from './shape.ts';
import type { Recursive, Shape } from './shape.ts';

/** A recursive shape at one of its heads. The `inner` sizes are those of its fields, one field after another. */
export interface Cut {
  readonly shapes: readonly Shape[];
  readonly outer: readonly Outer[];
  /** Elements come first, since what is left for the others depends on them. */
  readonly inner: readonly Inner[];
}

/** A size of the whole. */
export interface Outer {
  readonly quantity: Quantity;
  /** The node itself adds one to it. */
  readonly isOwn: boolean;
  /** The inner sizes that go into it. */
  readonly shares: readonly number[];
}

export interface Inner {
  readonly position: number;
  readonly quantity: Quantity;
  readonly links: readonly Link<number>[];
  /** Where it is all that is left of a sum, the other shares of that. */
  readonly isRestAfter: readonly number[] | undefined;
  /** Nothing else limits the greatest of the members in a list, and their total will do. */
  readonly total: number | undefined;
}

/** How a size of a field goes into a size of the node, by their keys or their positions. */
interface Link<Name> {
  readonly inner: Name;
  readonly outer: Name;
  /** `same` limit; a `part` of a sum; a child's `height`; or one of the values that a limit is on. */
  readonly relation: 'same' | 'part' | 'height' | 'least' | 'most';
}

const cuts = new WeakMap<Recursive, Map<string, Cut | undefined>>();
const heads = new WeakMap<Recursive, readonly Head[]>();

/** Nothing, if the head is not of the shape's family. */
export function cutOf(shape: Recursive, { key }: Head): Cut | undefined {
  let known = cuts.get(shape);
  if (!known) cuts.set(shape, (known = new Map<string, Cut | undefined>()));
  let cut = known.get(key);
  if (!cut) {
    const layout = shape.family.cases.find(({ head }) => head.key === key);
    known.set(key, (cut = layout && freeOfCharge(() => newCut(shape, layout))));
  }
  spend(cut ? 4 * (cut.outer.length + cut.inner.length) : 0);
  return cut;
}

/** Those that a value of the shape can have. */
export function possibleHeadsOf(shape: Recursive): readonly Head[] {
  const isPossible = ({ member, fields }: FamilyCase): boolean =>
    member === shape.member && fields.every((field) => fieldShape(field, shape) !== NOTHING);
  let found = heads.get(shape);
  if (!found)
    heads.set(
      shape,
      (found = freeOfCharge(() => shape.family.cases.filter(isPossible).map(({ head }) => head))),
    );
  return found;
}

function newCut(whole: Recursive, { fields, counter }: FamilyCase): Cut {
  const shapes = fields.map((field) => fieldShape(field, whole));
  const links: Link<number>[] = [];
  const sizes: { quantity: Quantity; position: number; totalAt: number }[] = [];
  shapes.forEach((shape, i) => {
    const start = sizes.length;
    const at = (key: string): number => (positionIn(shape, key) < 0 ? -1 : start + positionIn(shape, key));
    for (const quantity of quantitiesOf(shape)) {
      const totalAt = quantity.key.endsWith('>') ? at(`${quantity.key.slice(0, -1)}+`) : -1;
      sizes.push({ quantity, position: sizes.length, totalAt });
    }
    // A list whose elements would hold nothing is empty, and has none of their sizes.
    for (const { inner, outer, relation } of linksOf(fields[i]!, whole))
      if (at(inner) >= 0) links.push({ inner: at(inner), outer: positionIn(whole, outer), relation });
  });

  const outer = quantitiesOf(whole).map((quantity, position) => ({
    quantity,
    isOwn: counter !== undefined && (quantity.key === HEIGHT || quantity.key === counterKey(counter)),
    shares: links.filter((link) => link.outer === position).map((link) => link.inner),
  }));
  const isElement = ({ position }: { position: number }): boolean =>
    links.some((link) => link.inner === position && link.relation === 'most');
  const earlier = new Set<number>();
  const inner = [...sizes.filter(isElement), ...sizes.filter((size) => !isElement(size))].map(
    ({ quantity, position, totalAt }): Inner => {
      const own = links.filter((link) => link.inner === position);
      const only = own.length === 1 && own[0]!.relation !== 'most' ? own[0] : undefined;
      const others = only && outer[only.outer]!.shares.filter((share) => share !== position);
      const isLast = others?.every((share) => whole.family.linear && earlier.has(share));
      earlier.add(position);
      const total = own.length === 0 && totalAt >= 0 ? totalAt : undefined;
      return { position, quantity, links: own, isRestAfter: isLast ? others : undefined, total };
    },
  );
  return { shapes, outer, inner };
}

function linksOf(field: Field, whole: Recursive): Link<string>[] {
  const under = (prefix: string, links: Link<string>[]): Link<string>[] =>
    links.map(({ inner, outer, relation }) => ({ inner: prefix + inner, outer, relation }));
  switch (field.kind) {
    case 'slot': {
      const content = whole.slots.get(field.slot);
      return (content ? quantitiesOf(content) : []).flatMap((quantity) =>
        aggregatesOf(quantity, whole.family).map((aggregate) => ({
          inner: quantity.key,
          outer: slotKey(field.slot, quantity.key, quantity.side ? undefined : aggregate),
          relation: quantity.side ? 'same' : aggregate === 'total' ? 'part' : aggregate,
        })),
      );
    }
    case 'child':
      return quantitiesOf(whole).map(({ key, side, role }) => ({
        inner: key,
        outer: key,
        relation: side ? 'same' : role === 'height' ? 'height' : 'part',
      }));
    case 'tuple':
      return field.parts.flatMap((part, i) => under(fieldPrefix(TUPLE, i), linksOf(part, whole)));
    case 'option':
      return under(fieldPrefix(SOME, 0), linksOf(field.content, whole));
    case 'list':
      return linksOf(field.content, whole).map(({ inner, outer, relation }) => {
        const aggregate =
          relation === 'least' || relation === 'most' ? relation : relation === 'part' ? 'total' : undefined;
        return {
          inner: slotKey(ELEMENTS, inner, aggregate),
          outer,
          relation: relation === 'part' ? 'part' : 'same',
        };
      });
  }
}
