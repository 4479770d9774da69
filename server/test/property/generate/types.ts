// The generator's own types, so that it does not rest on the inference that it tests.

export interface Type {
  readonly name: string;
  readonly parts: readonly Type[];
}

export interface Variant {
  readonly name: string;
  readonly fields: readonly Type[];
}

export const named = (name: string, ...parts: Type[]): Type => ({ name, parts });
export const list = (element: Type): Type => named('list', element);
export const option = (content: Type): Type => named('option', content);
export const pair = (left: Type, right: Type): Type => named('*', left, right);
export const arrow = (...types: Type[]): Type => types.reduceRight((to, from) => named('->', from, to));

export const INT = named('int');
export const BOOL = named('bool');
export const INTS = list(INT);

export function printType({ name, parts }: Type): string {
  if (parts.length === 2) return `(${parts.map(printType).join(` ${name} `)})`;
  return [...parts.map(printType), name].join(' ');
}

export function same(a: Type, b: Type): boolean {
  return a.name === b.name && a.parts.every((part, i) => same(part, b.parts[i]!));
}

export function mentions(type: Type, name: string): boolean {
  return type.name === name || type.parts.some((part) => mentions(part, name));
}

/** Whether the variables of `general` can be chosen to make it `wanted`. The choices go into `chosen`. */
export function fits(general: Type, wanted: Type, chosen: Map<string, Type>): boolean {
  if (!general.name.startsWith("'"))
    return (
      general.name === wanted.name && general.parts.every((part, i) => fits(part, wanted.parts[i]!, chosen))
    );
  if (!chosen.has(general.name)) chosen.set(general.name, wanted);
  return same(chosen.get(general.name)!, wanted);
}

export function instantiate(general: Type, chosen: Map<string, Type>, choose: () => Type): Type {
  if (!general.name.startsWith("'"))
    return named(general.name, ...general.parts.map((part) => instantiate(part, chosen, choose)));
  if (!chosen.has(general.name)) chosen.set(general.name, choose());
  return chosen.get(general.name)!;
}
