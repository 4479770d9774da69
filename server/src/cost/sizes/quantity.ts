// The sizes that a value of a given shape has, and how those of a node relate to those of its fields.
import { newVariable, Poly } from '../../algebra/poly.ts';
import type { Traits, Variable } from '../../algebra/poly.ts';
import { spend } from '../../algebra/work.ts';
import { PRESENCE } from '../../solver/system.ts';
import type { Fact } from '../../solver/system.ts';
import { childrenIn, ELEMENTS, hasHeight, LISTS } from './family.ts';
import type { Family, Field } from './family.ts';
import { TUPLE } from './head.ts';
import type { Head } from './head.ts';
import { SOME } from './shape.ts';
import type { Recursive, Shape } from './shape.ts';

/**
 * One size of a value. Without a `side` it is exact, and zero where the part that it measures is absent.
 * With one, it is any limit on that size throughout a structure.
 */
export interface Quantity extends Traits {
  /** The same in any shape that has this size. */
  readonly key: string;
  readonly path: readonly Access[];
  /** The part that it measures may be absent. */
  readonly optional: boolean;
}

export type Aggregate = 'least' | 'most' | 'total';

export type Access =
  | { readonly kind: 'field'; readonly head: Head; readonly index: number }
  | { readonly kind: 'slot'; readonly family: Family; readonly slot: string; readonly aggregate: Aggregate }
  | { readonly kind: 'count'; readonly family: Family; readonly counter: string }
  | { readonly kind: 'height'; readonly family: Family }
  | { readonly kind: 'presence'; readonly head: Head };

/** Sizes by key. One that is missing belongs to a part that the value does not have. */
export type Numbers = ReadonlyMap<string, Poly>;

export const HEIGHT = 'h';
const MARKS: Record<Aggregate, string> = { least: '<', most: '>', total: '+' };

export const LIST_LENGTH = unitOf(LISTS, LISTS.counters[0]!);

function unitOf(family: Family, counter: string): string {
  return family.key + counter;
}

export function counterKey(counter: string): string {
  return `#${counter}`;
}

export function fieldPrefix(head: Head, index: number): string {
  return `${head.key}.${index}/`;
}

export function presenceKey(head: Head): string {
  return `${head.key}?`;
}

export function slotKey(slot: string, key: string, aggregate?: Aggregate): string {
  return `${slot}/${key}${aggregate ? MARKS[aggregate] : ''}`;
}

const known = new WeakMap<Shape, readonly Quantity[]>();

export function quantitiesOf(shape: Shape): readonly Quantity[] {
  let found = known.get(shape);
  if (!found) known.set(shape, (found = listQuantities(shape)));
  spend(found.length);
  return found;
}

function listQuantities(shape: Shape): Quantity[] {
  if (shape.kind === 'value' || shape.kind === 'cost')
    return [{ key: '', role: shape.kind, path: [], optional: false }];
  if (shape.kind === 'count')
    return [{ key: '', role: 'count', unit: 'sequence', path: [], optional: false }];
  if (shape.kind === 'variant') {
    const optional = shape.cases.length > 1;
    return shape.cases.flatMap(({ head, fields }) => {
      const contents = fields.flatMap((field, index) =>
        listQuantities(field).map((inner) => ({
          ...inner,
          key: fieldPrefix(head, index) + inner.key,
          path: [{ kind: 'field', head, index } as const, ...inner.path],
          optional: inner.optional || optional,
        })),
      );
      const presence: Quantity = {
        key: presenceKey(head),
        role: 'count',
        unit: PRESENCE,
        path: [{ kind: 'presence', head }],
        optional,
      };
      return optional && contents.some(({ role, side }) => role === 'count' && !side)
        ? [...contents, presence]
        : contents;
    });
  }
  if (shape.kind !== 'recursive') return [];
  const { family } = shape;
  const counts = family.counters.map((counter): Quantity => {
    const path = [{ kind: 'count', family, counter } as const];
    return {
      key: counterKey(counter),
      role: 'count',
      unit: unitOf(family, counter),
      path,
      optional: false,
    };
  });
  const height: Quantity = {
    key: HEIGHT,
    role: 'height',
    path: [{ kind: 'height', family }],
    optional: false,
  };
  const contents = [...shape.slots].flatMap(([slot, content]) =>
    listQuantities(content).flatMap((inner) =>
      aggregatesOf(inner, family).map((aggregate) => ({
        ...inner,
        key: slotKey(slot, inner.key, inner.side ? undefined : aggregate),
        side: aggregate === 'total' ? undefined : aggregate,
        isTotal: aggregate === 'total',
        unit: aggregate === 'total' ? `${inner.unit}+` : undefined,
        path: [{ kind: 'slot', family, slot, aggregate } as const, ...inner.path],
        optional: false,
      })),
    ),
  );
  return [...counts, ...(hasHeight(family) ? [height] : []), ...contents];
}

function aggregatesOf({ role, side, unit }: Quantity, family: Family): Aggregate[] {
  if (unit === PRESENCE) return [];
  if (side) return [side];
  if (role === 'value') return ['least', 'most'];
  return role === 'count' && family.linear ? ['most', 'total'] : ['most'];
}

export function freshVariables(shape: Shape): Map<string, Variable> {
  return new Map(quantitiesOf(shape).map((quantity) => [quantity.key, newVariable(quantity)]));
}

export function asNumbers(variables: ReadonlyMap<string, Variable>): Numbers {
  return new Map([...variables].map(([key, variable]) => [key, Poly.atom(variable)]));
}

/** In the order of the shape's quantities. */
export function flattened(shape: Shape, numbers: Numbers): Poly[] {
  return quantitiesOf(shape).map(({ key }) => numbers.get(key) ?? Poly.ZERO);
}

/** How a size of a field goes into a size of the node. */
export interface Link {
  readonly inner: string;
  readonly outer: string;
  /** `same` limit; a `part` of a sum; a child's `height`; or one of the values that a limit is on. */
  readonly relation: 'same' | 'part' | 'height' | 'least' | 'most';
}

export function linksOf(field: Field, whole: Recursive): Link[] {
  const under = (prefix: string, links: Link[]): Link[] =>
    links.map((link) => ({ ...link, inner: prefix + link.inner }));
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

/** What holds of the sizes of any value of this shape. */
export function factsOf(shape: Shape, numbers: Numbers, prefix = '', present = true): Fact[] {
  if (shape.kind === 'variant') {
    return shape.cases.flatMap(({ head, fields }) =>
      fields.flatMap((field, i) =>
        factsOf(field, numbers, prefix + fieldPrefix(head, i), present && shape.cases.length === 1),
      ),
    );
  }
  if (shape.kind !== 'recursive') return [];
  const sizeOf = (key: string): Poly => numbers.get(prefix + key) ?? Poly.ZERO;
  const nodes = Poly.sum(shape.family.counters.map((counter) => sizeOf(counterKey(counter))));
  const definitions = [
    ...(present && isNeverEmpty(shape) ? [nodes.minus(1)] : []),
    ...(hasHeight(shape.family) ? [nodes.minus(sizeOf(HEIGHT))] : []),
  ];
  const fallbacks: Poly[] = [];
  const elements = shape.family === LISTS ? shape.slots.get(ELEMENTS) : undefined;
  for (const { key, role, side, unit, optional, path } of elements ? quantitiesOf(elements) : []) {
    if (role !== 'count' || side || unit === PRESENCE) continue;
    const total = sizeOf(slotKey(ELEMENTS, key, 'total'));
    fallbacks.push(nodes.times(sizeOf(slotKey(ELEMENTS, key, 'most'))).minus(total));
    const isNested =
      path.at(-1)?.kind === 'count' &&
      path.every((access) => access.kind === 'field' || (access.kind === 'count' && access.family.nested));
    if (isNested && !optional) definitions.push(total.minus(nodes));
  }
  const facts = (polys: Poly[], use: Fact['use']): Fact[] =>
    polys.filter((holds) => !holds.natural).map((holds) => ({ kind: 'fact', holds, use }));
  return [...facts(definitions, 'definition'), ...facts(fallbacks, 'fallback')];
}

function isNeverEmpty({ family, member }: Recursive): boolean {
  return family.nested || family.cases.every((each) => each.member !== member || childrenIn(each.fields) > 0);
}
