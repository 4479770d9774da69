// A polymorphic variant's type holds a row: a chain of tags that ends in a variable. Rows are never closed,
// so a tag that a function does not accept is left for the compiler to report. `TAGS` is a variant whose row
// is not known: one that is written in an annotation, or that would contain itself.
import type { Constructor, DataType } from '../core/data-types.ts';
import { TAGS } from '../core/tags.ts';

/** Its parameter is its row. */
export const VARIANT: DataType = { name: 'variant', arity: 1, constructors: [], open: true };

/** The presence of a tag that a value may have, and that is not merely accepted. */
export const PRESENT: DataType = { name: 'present', arity: 0, constructors: [] };
export const NO_ARGUMENT: DataType = { name: 'nothing', arity: 0, constructors: [] };

const tags = new Map<string, DataType>();

/** One link of a row. Its parameters are the tag's presence, its argument and the rest of the row. */
export function tagData(name: string): DataType {
  const data = tags.get(name) ?? { name, arity: 3, constructors: [] };
  tags.set(name, data);
  return data;
}

export function isTag({ data }: Constructor): boolean {
  return data === TAGS;
}
