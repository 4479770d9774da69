import type { Constructor } from '../core/data-types.ts';

export type Head = Constructor | 'tuple';

/** One argument of a constructor, or one part of a tuple. */
export interface Field {
  readonly head: Head;
  readonly index: number;
  /** Fields are told apart by this, since a summary outlives the constructors that it was made with. */
  readonly name: string;
}

const tupleFields: Field[] = [];
const constructorFields = new WeakMap<Constructor, Field[]>();

export function fieldOf(head: Head, index: number): Field {
  if (head === 'tuple') return (tupleFields[index] ??= { head, index, name: `,${index}` });
  let fields = constructorFields.get(head);
  if (!fields) constructorFields.set(head, (fields = []));
  return (fields[index] ??= {
    head,
    index,
    name: [head.data.name, head.name, head.fields.length, index, head.labels?.[index]?.name].join('/'),
  });
}

/** Whether its declared type is the data type itself, as with the tail of a list. */
export function isRecursive({ head, index }: Field): boolean {
  if (head === 'tuple') return false;
  const type = head.fields[index];
  return type?.kind === 'data' && type.data === head.data;
}
