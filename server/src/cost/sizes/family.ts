// How values of recursive types are measured: what is counted, and where the smaller values are.
import { LIST, OPTION } from '../../core/data-types.ts';
import type { DataType, Type } from '../../core/data-types.ts';
import { printType } from '../../types/print.ts';
import { constructorHead, identity, typeKey } from './head.ts';
import type { Head } from './head.ts';

/** Types that contain each other, or closures that capture each other. */
export interface Family {
  readonly key: string;
  readonly cases: readonly FamilyCase[];
  readonly counters: readonly string[];
  /** No value has two smaller ones: its count is its height, and its elements' counts are totalled. */
  readonly linear: boolean;
  /** Smaller values come in lists, so leaves are not determined by the other nodes, and are counted. */
  readonly nested: boolean;
  /** The declared types of the parts that are not members. */
  readonly slotTypes: ReadonlyMap<string, Type>;
  /** The type parameters that differ from level to level, as in a GADT or a nested type. They tell nothing. */
  readonly varying: ReadonlySet<number>;
}

export interface FamilyCase {
  readonly head: Head;
  readonly member?: DataType;
  readonly fields: readonly Field[];
  readonly counter?: string;
}

export type Field =
  /** Anything else. All the values in one slot, throughout a structure, share their limits. */
  | { readonly kind: 'slot'; readonly slot: string }
  | { readonly kind: 'child'; readonly member?: DataType }
  | { readonly kind: 'tuple'; readonly parts: readonly Field[] }
  | { readonly kind: 'list' | 'option'; readonly content: Field };

/** With more kinds of node than this, they are counted together. */
const MOST_COUNTERS = 4;
/** With more than this, all the fields of one type share a slot, so that the sizes do not grow with the constructors. */
const MOST_SLOTS = 32;
export const ALL_NODES = 'nodes';

const families = new WeakMap<DataType, Family | undefined>();

/** Nothing, for a type that is not recursive in a way that we can measure. */
export function familyOf(data: DataType): Family | undefined {
  if (families.has(data) || data.open) return families.get(data);
  const members = [...reachableFrom(data)].filter((other) => reachableFrom(other).has(data));
  const family = dataFamily(members.sort((a, b) => (a.name < b.name ? -1 : 1)));
  for (const member of [data, ...members]) families.set(member, family);
  return family;
}

export const LISTS = familyOf(LIST)!;
export const ELEMENTS = [...LISTS.slotTypes.keys()][0]!;

/** The family of closures in which the linked fields hold further closures. */
export function closureFamily(links: readonly { head: Head; linked: readonly boolean[] }[]): Family {
  const cases = links.map(({ head, linked }) => ({
    head,
    fields: linked.map((isChild, i): Field =>
      isChild ? { kind: 'child' } : { kind: 'slot', slot: `${head.key}.${i}` },
    ),
    counter: linked.includes(true) ? head.key : undefined,
  }));
  return {
    key: links.map(({ head, linked }) => `${head.key}=${linked.map(Number).join('')}`).join(),
    cases,
    counters: cases.flatMap(({ counter }) => counter ?? []),
    linear: cases.every(({ fields }) => childrenIn(fields) <= 1),
    nested: false,
    slotTypes: new Map(),
    varying: new Set(),
  };
}

export function hasHeight(family: Family): boolean {
  return !family.linear && !family.nested;
}

export function childrenIn(fields: readonly Field[]): number {
  const childrenOf = (field: Field): number => {
    if (field.kind === 'slot' || field.kind === 'child') return Number(field.kind === 'child');
    if (field.kind === 'tuple') return childrenIn(field.parts);
    return field.kind === 'list' ? Infinity : childrenOf(field.content);
  };
  return fields.reduce((sum, field) => sum + childrenOf(field), 0);
}

function dataFamily(members: readonly DataType[], isWide = false): Family | undefined {
  const slotTypes = new Map<string, Type>();
  const varying = new Set<number>();
  const shared = Math.min(...members.map(({ arity }) => arity));
  const fieldOf = (type: Type, slot: string, inList: boolean): Field => {
    if (type.kind === 'data' && members.includes(type.data)) {
      type.arguments.forEach((argument, i) => {
        if (argument.kind !== 'variable' || argument.id !== i || i >= shared) varying.add(i);
      });
      return { kind: 'child', member: type.data };
    }
    if (mentionedIn(type, inList).some((data) => members.includes(data))) {
      if (type.kind === 'tuple')
        return { kind: 'tuple', parts: type.parts.map((part, i) => fieldOf(part, `${slot}.${i}`, inList)) };
      const isList = type.kind === 'data' && type.data === LIST;
      const content = type.kind === 'data' && fieldOf(type.arguments[0]!, slot, inList || isList);
      if (content) return { kind: isList ? 'list' : 'option', content };
    }
    const name = isWide ? slotForAll(type, slotTypes) : slot;
    slotTypes.set(name, type);
    return { kind: 'slot', slot: name };
  };
  const declared = members.flatMap((member, index) =>
    member.constructors.map((constructor) => {
      const name =
        members.length > 1 &&
        members
          .slice(0, index)
          .some((other) => other.constructors.some((each) => each.name === constructor.name))
          ? `${constructor.name}${index}`
          : constructor.name;
      const fields = constructor.fields.map((type, i) => fieldOf(type, `${name}.${i}`, false));
      return { name, head: constructorHead(constructor), member, fields };
    }),
  );
  if (!isWide && slotTypes.size > MOST_SLOTS) return dataFamily(members, true);
  const inner = declared.filter(({ fields }) => childrenIn(fields) > 0);
  if (inner.length === 0) return undefined;
  const nested = inner.some(({ fields }) => childrenIn(fields) === Infinity);
  const together = nested || inner.length > MOST_COUNTERS;
  return {
    key: identity(members[0]!),
    cases: declared.map((each) => ({
      ...each,
      counter: nested || inner.includes(each) ? (together ? ALL_NODES : each.name) : undefined,
    })),
    counters: together ? [ALL_NODES] : inner.map(({ name }) => name),
    linear: inner.every(({ fields }) => childrenIn(fields) === 1),
    nested,
    slotTypes,
    varying,
  };
}

function slotForAll(type: Type, slots: ReadonlyMap<string, Type>): string {
  const [known] = [...slots].find(([, other]) => typeKey(other) === typeKey(type)) ?? [];
  let name = known ?? (printType(type).match(/\w+/g) ?? []).join('_');
  while (!known && slots.has(name)) name += "'";
  return name;
}

/** The types that occur in this one directly, or in tuples, options and one level of list. */
function mentionedIn(type: Type, inList: boolean): DataType[] {
  if (type.kind === 'tuple') return type.parts.flatMap((part) => mentionedIn(part, inList));
  if (type.kind !== 'data') return [];
  const isContainer = type.data === OPTION || (type.data === LIST && !inList);
  return [type.data, ...(isContainer ? mentionedIn(type.arguments[0]!, inList || type.data === LIST) : [])];
}

function reachableFrom(start: DataType): Set<DataType> {
  const directly = (data: DataType): DataType[] =>
    data.open
      ? []
      : data.constructors.flatMap(({ fields }) => fields.flatMap((type) => mentionedIn(type, false)));
  const reached = new Set(directly(start));
  for (const data of reached) for (const other of directly(data)) reached.add(other);
  return reached;
}
