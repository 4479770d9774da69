// The sizes that a value of a given shape has.
import { newVariable, Poly } from '../../algebra/poly.ts';
import type { Traits, Variable } from '../../algebra/poly.ts';
import { spend } from '../../algebra/work.ts';
import { PRESENCE } from '../../solver/system.ts';
import type { Fact } from '../../solver/system.ts';
import { childrenIn, ELEMENTS, hasHeight, LISTS } from './family.ts';
import type { Family } from './family.ts';
import type { Head } from './head.ts';
import type { Recursive, Shape, Variant } from './shape.ts';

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

/** In the order of a shape's quantities. One that is missing belongs to a part that the value does not have. */
export type Numbers = readonly (Poly | undefined)[];

export const HEIGHT = 'h';
const MARKS: Record<Aggregate, string> = { least: '<', most: '>', total: '+' };

export const LIST_LENGTH = unitOf(LISTS, LISTS.counters[0]!);

function unitOf(family: Family, counter: string): string {
  return `${family.key} ${counter}`;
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

const SIMPLE: Record<Exclude<Shape, Variant | Recursive>['kind'], readonly Quantity[]> = {
  nothing: [],
  unknown: [],
  value: [quantity('', [], { role: 'value' })],
  cost: [quantity('', [], { role: 'cost' })],
  count: [quantity('', [], { role: 'count', unit: 'sequence' })],
};

const known = new WeakMap<Shape, readonly Quantity[]>();
const positions = new WeakMap<Shape, ReadonlyMap<string, number>>();

/** Those of a variant are those of each field of each case in turn, and after a case's fields perhaps its presence. */
export function quantitiesOf(shape: Shape): readonly Quantity[] {
  if (shape.kind !== 'variant' && shape.kind !== 'recursive') return SIMPLE[shape.kind];
  let found = known.get(shape);
  if (!found) known.set(shape, (found = shape.kind === 'variant' ? ofVariant(shape) : ofRecursive(shape)));
  return found;
}

/** Among the shape's quantities; −1 if it has none of that key. */
export function positionIn(shape: Shape, key: string): number {
  let byKey = positions.get(shape);
  if (!byKey) positions.set(shape, (byKey = new Map(quantitiesOf(shape).map((each, i) => [each.key, i]))));
  return byKey.get(key) ?? -1;
}

/** Where the sizes of each case start. */
export function startsOf({ cases }: Variant): number[] {
  let end = 0;
  return cases.map(({ fields }) => {
    const start = end;
    for (const field of fields) end += quantitiesOf(field).length;
    end += Number(cases.length > 1 && hasPresence(fields));
    return start;
  });
}

function hasPresence(fields: readonly Shape[]): boolean {
  return fields.some((field) => quantitiesOf(field).some(({ role, side }) => role === 'count' && !side));
}

function quantity(key: string, path: readonly Access[], traits: Traits, optional = false): Quantity {
  return {
    key,
    path,
    role: traits.role,
    side: traits.side,
    unit: traits.unit,
    isTotal: traits.isTotal,
    optional,
  };
}

function ofVariant({ cases }: Variant): Quantity[] {
  const optional = cases.length > 1;
  const found: Quantity[] = [];
  for (const { head, fields } of cases) {
    fields.forEach((field, index) => {
      for (const inner of quantitiesOf(field)) {
        const path = [{ kind: 'field', head, index } as const, ...inner.path];
        found.push(quantity(fieldPrefix(head, index) + inner.key, path, inner, inner.optional || optional));
      }
    });
    if (optional && hasPresence(fields))
      found.push(
        quantity(presenceKey(head), [{ kind: 'presence', head }], { role: 'count', unit: PRESENCE }, true),
      );
  }
  return found;
}

function ofRecursive({ family, slots }: Recursive): Quantity[] {
  const found = family.counters.map((counter) =>
    quantity(counterKey(counter), [{ kind: 'count', family, counter }], {
      role: 'count',
      unit: unitOf(family, counter),
    }),
  );
  if (hasHeight(family)) found.push(quantity(HEIGHT, [{ kind: 'height', family }], { role: 'height' }));
  for (const [slot, content] of slots) {
    for (const inner of quantitiesOf(content)) {
      for (const aggregate of aggregatesOf(inner, family)) {
        const { role, side, unit } = inner;
        const traits =
          aggregate === 'total' ? { role, isTotal: true, unit: `${unit}+` } : { role, side: aggregate };
        const path = [{ kind: 'slot', family, slot, aggregate } as const, ...inner.path];
        found.push(quantity(slotKey(slot, inner.key, side ? undefined : aggregate), path, traits));
      }
    }
  }
  return found;
}

export function aggregatesOf({ role, side, unit }: Quantity, family: Family): Aggregate[] {
  if (unit === PRESENCE) return [];
  if (side) return [side];
  if (role === 'value') return ['least', 'most'];
  return role === 'count' && family.linear ? ['most', 'total'] : ['most'];
}

export function freshVariables(shape: Shape): Variable[] {
  const quantities = quantitiesOf(shape);
  spend(quantities.length);
  return quantities.map((each) => newVariable(each));
}

/** Adds what holds of any value of this shape, whose sizes begin at `start`. */
export function addFacts(facts: Fact[], shape: Shape, numbers: Numbers, start = 0, present = true): Fact[] {
  if (shape.kind === 'recursive') {
    addOwnFacts(facts, shape, (key) => numbers[start + positionIn(shape, key)] ?? Poly.ZERO, present);
  } else if (shape.kind === 'variant') {
    startsOf(shape).forEach((offset, i) =>
      addFactsOfAll(
        facts,
        shape.cases[i]!.fields,
        numbers,
        start + offset,
        present && shape.cases.length === 1,
      ),
    );
  }
  return facts;
}

/** The same for values whose sizes follow each other. */
export function addFactsOfAll(
  facts: Fact[],
  shapes: readonly Shape[],
  numbers: Numbers,
  start: number,
  present = true,
): Fact[] {
  let at = start;
  for (const shape of shapes) {
    const { length } = quantitiesOf(shape);
    if (length > 0) addFacts(facts, shape, numbers, at, present);
    at += length;
  }
  return facts;
}

function addOwnFacts(facts: Fact[], shape: Recursive, sizeOf: (key: string) => Poly, present: boolean): void {
  const { family, slots } = shape;
  const nodes = (): Poly => Poly.sum(family.counters.map((counter) => sizeOf(counterKey(counter))));
  const add = (holds: Poly, use: Fact['use']): unknown =>
    holds.natural || facts.push({ kind: 'fact', holds, use });
  if (family !== LISTS) {
    if (present && isNeverEmpty(shape)) add(nodes().minus(1), 'definition');
    if (hasHeight(family)) add(nodes().minus(sizeOf(HEIGHT)), 'definition');
    return;
  }
  const elements = slots.get(ELEMENTS);
  const counts = (elements ? quantitiesOf(elements) : []).filter(
    ({ role, side, unit }) => role === 'count' && !side && unit !== PRESENCE,
  );
  const totalOf = (key: string): Poly => sizeOf(slotKey(ELEMENTS, key, 'total'));
  for (const { key, optional, path } of counts) {
    const isNested =
      path.at(-1)?.kind === 'count' &&
      path.every((access) => access.kind === 'field' || (access.kind === 'count' && access.family.nested));
    if (isNested && !optional) add(totalOf(key).minus(nodes()), 'definition');
  }
  for (const { key } of counts)
    add(
      nodes()
        .times(sizeOf(slotKey(ELEMENTS, key, 'most')))
        .minus(totalOf(key)),
      'fallback',
    );
}

function isNeverEmpty({ family, member }: Recursive): boolean {
  return family.nested || family.cases.every((each) => each.member !== member || childrenIn(each.fields) > 0);
}
