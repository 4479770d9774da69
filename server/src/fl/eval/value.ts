// FL's normal values. Exceptions are no values: they end the evaluation, since all functions are strict in them.
import type { Primitive } from '../primitives.ts';
import type { FlDefinition } from '../program.ts';
import type { Literal, Name } from '../syntax/tree.ts';

export type Value = Literal | Sequence | Tagged | Closure | FlDefinition;

/** Linked, so that `tl` and `al` take constant time. */
export type Sequence =
  typeof EMPTY | { readonly kind: 'cons'; readonly head: Value; readonly tail: Sequence };

export interface Tagged {
  readonly kind: 'tagged';
  readonly tag: bigint;
  readonly item: Value;
}

export interface Closure {
  readonly kind: 'closure';
  readonly label: Name;
  readonly primitive: Primitive;
  /** The first argument of a combining form, once it has that. */
  readonly given?: Value;
}

export const EMPTY = { kind: 'empty' } as const;

export function kindOf(value: Value): 'int' | 'real' | 'truth' | Extract<Value, object>['kind'] {
  if (typeof value === 'object') return value.kind;
  return typeof value === 'bigint' ? 'int' : typeof value === 'number' ? 'real' : 'truth';
}

export function isSequence(value: Value): value is Sequence {
  return value === EMPTY || kindOf(value) === 'cons';
}

export function isFunction(value: Value): boolean {
  return kindOf(value) === 'closure' || kindOf(value) === 'definition';
}

export function sequenceOf(items: readonly Value[], rest: Sequence = EMPTY): Sequence {
  return items.reduceRight<Sequence>((tail, head) => ({ kind: 'cons', head, tail }), rest);
}

/** Nothing, if it is no sequence. */
export function itemsOf(value: Value): Value[] | undefined {
  if (!isSequence(value)) return undefined;
  const items: Value[] = [];
  for (let rest = value; rest.kind === 'cons'; rest = rest.tail) items.push(rest.head);
  return items;
}

export function stringOf(text: string): Sequence {
  return sequenceOf([...text].map((value) => ({ kind: 'char', value })));
}
