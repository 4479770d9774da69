import { UNIT, type Constructor, type DataType, type Type, type WrittenTags } from './data-types.ts';

/** All polymorphic variants have this one type, and a tag's argument may be of any. */
export const TAGS: DataType = { name: '[> ]', arity: 0, constructors: [], open: true };

/** `name` has its backquote. */
export function tagConstructor(name: string, hasArgument: boolean): Constructor {
  return unlistedConstructor(TAGS, name, hasArgument);
}

const unlisted = new WeakMap<DataType, Map<string, Constructor>>();

/** A constructor of an open type that no declaration in sight describes. It is the same wherever it is written. */
export function unlistedConstructor(data: DataType, name: string, hasArgument: boolean): Constructor {
  const known = unlisted.get(data) ?? new Map<string, Constructor>();
  const key = hasArgument ? `${name} _` : name;
  const fields: Type[] = hasArgument ? [{ kind: 'variable', id: data.arity }] : [];
  const constructor = known.get(key) ?? { name, data, fields };
  unlisted.set(data, known.set(key, constructor));
  return constructor;
}

export function tagsOf(type: Type): WrittenTags | undefined {
  return type.kind === 'data' ? type.tags : undefined;
}

export function argumentOfTag(tags: WrittenTags, name: string): Type | undefined {
  return tags.arguments.get(name) ?? tags.inherited.flatMap((each) => argumentOfTag(each, name) ?? [])[0];
}

/** The field of an unseen constructor after which nothing is written. */
export const ABSENT: Constructor = { name: '', data: UNIT, fields: [] };

/** Whether it is an unseen module's. Those have one field, which may be `ABSENT`, as we do not know their arity. */
export function isUnseenConstructor(constructor: Constructor): boolean {
  const { data, name } = constructor;
  return data !== TAGS && unlisted.get(data)?.get(`${name} _`) === constructor;
}
