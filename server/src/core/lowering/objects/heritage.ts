// What a class hands to those that inherit it: a record of its members, whose type says what they are.
import type { Constructor, DataType, Type } from '../../data-types.ts';
import { structuralRecord } from '../../objects.ts';

export type Member = {
  readonly name: string;
  readonly isVirtual: boolean;
  /** It may only be used where its type is known. */
  readonly needsTypes?: boolean;
} & (
  | { readonly kind: 'variable'; readonly mutable: boolean }
  | ({ readonly kind: 'method'; readonly isPrivate: boolean } & Calling)
  | ({ readonly kind: 'initializer' } & Calling)
);

export interface Calling {
  /** The keys of the members that it uses. A later class may replace those, so they are its first arguments. */
  readonly needs: readonly string[];
  /** How many arguments it takes after those, up to the first label. */
  readonly arity: number;
}

export interface Heritage {
  readonly members: readonly Member[];
  /** It has a field for each member that is not virtual. */
  readonly record: Constructor;
}

export function keyOf({ kind, name }: Pick<Member, 'kind' | 'name'>): string {
  return `${kind} ${name}`;
}

const heritages = new WeakMap<DataType, Heritage>();

/** The type's name says all, so that an heir is analysed again whenever any of it changes. */
export function heritageWith(members: readonly Member[]): Heritage {
  const fields = members.filter(({ isVirtual }) => !isVirtual).map(keyOf);
  const heritage = { members, record: structuralRecord(`class ${JSON.stringify(members)}`, fields) };
  heritages.set(heritage.record.data, heritage);
  return heritage;
}

export function heritageIn(type: Type | undefined): Heritage | undefined {
  return type?.kind === 'data' ? heritages.get(type.data) : undefined;
}
