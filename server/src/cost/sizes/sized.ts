// Values as the analysis sees them.
import { newVariable, Poly } from '../../algebra/poly.ts';
import type { Variable } from '../../algebra/poly.ts';
import { familyOf } from './family.ts';
import { SEQUENCE, TUPLE } from './head.ts';
import type { Head } from './head.ts';
import type { Loss } from './loss.ts';
import type { Quantity } from './quantity.ts';
import { absorb, COST, COUNT, recursive, truncated, UNKNOWN, VALUE, variantOf } from './shape.ts';
import type { Recursive, Shape, Variant } from './shape.ts';

export type Sized =
  | { readonly kind: 'unknown'; readonly loss?: Loss }
  /** An integer, a length or a latent cost. It is exact: what is not known of it is in variables. */
  | { readonly kind: 'value' | 'count' | 'cost'; readonly amount: Poly }
  | Node
  | Some;

export interface Node {
  readonly kind: 'node';
  readonly head: Head;
  readonly fields: readonly Sized[];
}

/** One value, whose head is not known. What a path learns of it is remembered by its identity. */
export interface Some {
  readonly kind: 'some';
  readonly shape: Variant | Recursive;
  /** In the order of the shape's quantities. */
  readonly numbers: readonly Poly[];
}

export const ANYTHING: Sized = { kind: 'unknown' };

/** For the sizes of lost values. Without a quantity, it is the value of an integer or the length of a sequence. */
export const SOURCES = new WeakMap<Variable, { readonly loss: Loss; readonly quantity?: Quantity }>();

export function lost(loss: Loss): Sized {
  return { kind: 'unknown', loss };
}

/** A new variable for a size of a value that does not tell it. */
export function someSizeOf(value: Sized, role: 'value' | 'count'): Poly {
  const size = newVariable({ role });
  if (value.kind === 'unknown' && value.loss) SOURCES.set(size, { loss: value.loss });
  return Poly.atom(size);
}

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
  return value.kind === 'value' ? value.amount : someSizeOf(value, 'value');
}

/** The parts of a tuple; none, if it is not known to be one. */
export function fieldsOf(value: Sized): readonly Sized[] {
  return value.kind === 'node' && value.head === TUPLE ? value.fields : [];
}

const SIMPLE_SHAPES = { unknown: UNKNOWN, value: VALUE, count: COUNT, cost: COST };

export function shapeOf(value: Sized, known?: Map<Sized, Shape>): Shape {
  if (value.kind === 'some') return value.shape;
  if (value.kind !== 'node') return SIMPLE_SHAPES[value.kind];
  let shape = known?.get(value);
  if (shape) return shape;
  const seen =
    known ?? (value.fields.some(({ kind }) => kind === 'node') ? new Map<Sized, Shape>() : undefined);
  shape = truncated(
    shapeOfNode(
      value,
      value.fields.map((field) => shapeOf(field, seen)),
    ),
  );
  known?.set(value, shape);
  return shape;
}

function shapeOfNode({ head }: Node, fields: readonly Shape[]): Shape {
  const family = head.kind === 'constructor' && familyOf(head.constructor.data);
  if (!family) return variantOf(head, fields);
  const { member, fields: layout } = family.cases.find((each) => each.head.key === head.key)!;
  const slots = new Map<string, Shape>();
  return layout.every((field, i) => absorb(slots, field, fields[i]!))
    ? recursive(family, member, slots)
    : UNKNOWN;
}
