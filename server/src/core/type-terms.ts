import type { Type } from './data-types.ts';

/** Types can double at each definition. None that reaches an analysis has more nodes than this. */
export const LARGEST_TYPE = 20_000;

/** The types directly inside this one. */
export function typeParts(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'variable':
      return [];
    case 'arrow':
      return [type.from, type.to];
    case 'tuple':
      return type.parts;
    case 'data':
      return type.arguments;
  }
}

/** Smaller types are quicker to count again than to remember. */
const WORTH_REMEMBERING = 32;
const knownSizes = new WeakMap<Type, number>();

/** Its nodes when written out in full. Large shared parts are visited once. */
export function sizeOfType(type: Type): number {
  if (type.kind === 'variable') return 1;
  let size = knownSizes.get(type);
  if (size !== undefined) return size;
  size = 1;
  for (const part of typeParts(type)) size += sizeOfType(part);
  if (size >= WORTH_REMEMBERING) knownSizes.set(type, size);
  return size;
}

/** The ids of its variables, each once. */
export function variablesIn(whole: Type): number[] {
  const [types, ids] = [new Set([whole]), new Set<number>()];
  for (const type of types) {
    if (type.kind === 'variable') ids.add(type.id);
    for (const part of typeParts(type)) types.add(part);
  }
  return [...ids];
}

/** Replaces each variable `i` by `values[i]`, as for the fields of a constructor. */
export function substitute(type: Type, values: readonly Type[]): Type {
  if (values.length === 0) return type;
  switch (type.kind) {
    case 'variable':
      return values[type.id] ?? type;
    case 'arrow':
      return { ...type, from: substitute(type.from, values), to: substitute(type.to, values) };
    case 'tuple':
      return { kind: 'tuple', parts: type.parts.map((part) => substitute(part, values)) };
    case 'data':
      return { ...type, arguments: type.arguments.map((argument) => substitute(argument, values)) };
  }
}

/** One for each argument that a value of this type takes. */
export function arrowsOf(type: Type): Extract<Type, { kind: 'arrow' }>[] {
  return type.kind === 'arrow' ? [type, ...arrowsOf(type.to)] : [];
}
