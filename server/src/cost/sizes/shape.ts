// A shape is a sized type without its numbers: it says which sizes a value has.
import { spend } from '../../algebra/work.ts';
import {
  ARRAY,
  CONS,
  constructorNamed,
  dataType,
  INT,
  LAZY,
  LIST,
  OPTION,
  STRING,
  UNIT,
} from '../../core/data-types.ts';
import type { DataType, Type } from '../../core/data-types.ts';
import { isObject } from '../../core/objects.ts';
import { arrowsOf, substitute, typeParts } from '../../core/type-terms.ts';
import { closureFamily, ELEMENTS, familyOf, LISTS } from './family.ts';
import type { Family, Field } from './family.ts';
import { areAkin, constructorHead, identity, isFunctionHead, SEQUENCE, TUPLE, typeKey } from './head.ts';
import type { Head, ParameterHead } from './head.ts';

export type Shape = Simple | Variant | Recursive;

interface Simple {
  /** There is no value of shape `nothing`; a value of shape `unknown` has no sizes. */
  readonly kind: 'nothing' | 'unknown' | 'value' | 'count' | 'cost';
  readonly key: string;
}

interface Compound {
  readonly key: string;
  /** The shapes directly inside it. */
  readonly parts: readonly Shape[];
  readonly depth: number;
}

export interface Variant extends Compound {
  readonly kind: 'variant';
  readonly cases: readonly Case[];
}

export interface Case {
  readonly head: Head;
  readonly fields: readonly Shape[];
}

export interface Recursive extends Compound {
  readonly kind: 'recursive';
  readonly family: Family;
  readonly member?: DataType;
  /** A slot that is missing holds nothing. */
  readonly slots: ReadonlyMap<string, Shape>;
}

export const NOTHING: Shape = { kind: 'nothing', key: '0' };
export const UNKNOWN: Shape = { kind: 'unknown', key: '?' };
export const VALUE: Shape = { kind: 'value', key: 'i' };
export const COST: Shape = { kind: 'cost', key: 'c' };

export const COUNT: Shape = { kind: 'count', key: 'n' };

const NONE = constructorHead(constructorNamed(OPTION, 'None'));
export const SOME = constructorHead(constructorNamed(OPTION, 'Some'));
export const CELL = constructorHead(CONS);

const MOST_DEPTH = 7;
const MOST_IN_AN_ELEMENT = 24;
const LEAST_DEPTH_KEPT = 3;
const MOST_IN_A_TYPE_KEY = 16;
const MOST_RECENT = 1000;
/** A shape with a longer key than this has too many sizes to be worth tracking. */
const LONGEST_KEY = 4000;

const recent = new Map<string, Variant | Recursive>();

/** One object for each recent shape, so that what is worked out about it is worked out once. */
function shared<Made extends Variant | Recursive>(shape: Made): Made {
  if (recent.size >= MOST_RECENT) recent.clear();
  recent.set(shape.key, shape);
  return shape;
}

function depthOver(parts: readonly Shape[]): number {
  let deepest = 0;
  for (const part of parts) if (isCompound(part)) deepest = Math.max(deepest, part.depth);
  return deepest + 1;
}

function isCompound(shape: Shape): shape is Variant | Recursive {
  return shape.kind === 'variant' || shape.kind === 'recursive';
}

export function variant(given: readonly Case[]): Shape {
  const cases = given.filter(({ fields }) => !fields.includes(NOTHING));
  if (cases.length === 0) return NOTHING;
  if (cases.length > 1) cases.sort((a, b) => positionOf(a.head) - positionOf(b.head));
  const parts: Shape[] = [];
  let key = '';
  for (const { head, fields } of cases) {
    key += `${key ? '|' : '('}${head.key}:`;
    for (let i = 0; i < fields.length; i++) {
      key += i === 0 ? fields[i]!.key : `,${fields[i]!.key}`;
      parts.push(fields[i]!);
    }
  }
  key += ')';
  spend(cases.length + (key.length >> 5));
  return recent.get(key) ?? shared({ kind: 'variant', key, parts, depth: depthOver(parts), cases });
}

function positionOf(head: Head): number {
  return head.kind === 'constructor' ? head.position : 0;
}

export function variantOf(head: Head, fields: readonly Shape[]): Shape {
  return variant([{ head, fields }]);
}

export function tuple(fields: readonly Shape[]): Shape {
  return variantOf(TUPLE, fields);
}

export function recursive(
  family: Family,
  member: DataType | undefined,
  given: ReadonlyMap<string, Shape>,
): Recursive {
  const names: string[] = [];
  const parts: Shape[] = [];
  let contents = '';
  for (const slot of (family.slotTypes.size > 0 ? family.slotTypes : given).keys()) {
    const part = given.get(slot) ?? NOTHING;
    if (part === NOTHING) continue;
    contents += `${contents && ','}${slot}=${part.key}`;
    names.push(slot);
    parts.push(part);
  }
  spend(1 + (contents.length >> 5));
  const key = `[${member ? identity(member) : family.key} ${contents}]`;
  const known = recent.get(key);
  if (known) return known as Recursive;
  const slots = new Map(names.map((slot, i) => [slot, parts[i]!]));
  return shared({ kind: 'recursive', key, parts, depth: depthOver(parts), family, member, slots });
}

/** The shape of one field of a node. */
export function fieldShape(field: Field, whole: Recursive): Shape {
  switch (field.kind) {
    case 'slot':
      return whole.slots.get(field.slot) ?? NOTHING;
    case 'child':
      return field.member === whole.member ? whole : recursive(whole.family, field.member, whole.slots);
    case 'tuple':
      return tuple(field.parts.map((part) => fieldShape(part, whole)));
    case 'option':
      return variant([
        { head: NONE, fields: [] },
        { head: SOME, fields: [fieldShape(field.content, whole)] },
      ]);
    case 'list':
      return recursive(LISTS, LIST, new Map([[ELEMENTS, fieldShape(field.content, whole)]]));
  }
}

/** Adds what a field holds to the slots. False if a smaller member is unknown, so that the whole is. */
export function absorb(slots: Map<string, Shape>, field: Field, shape: Shape): boolean {
  const add = (slot: string, more: Shape): unknown => slots.set(slot, join(slots.get(slot) ?? NOTHING, more));
  if (field.kind === 'slot') return Boolean(add(field.slot, shape));
  if (shape === NOTHING) return true;
  if (isFunction(shape as Shape)) return false;
  if (field.kind === 'child' || field.kind === 'list') {
    if (shape.kind !== 'recursive') return false;
    if (shape.member !== (field.kind === 'child' ? field.member : LIST)) return false;
    if (field.kind === 'list') return absorb(slots, field.content, shape.slots.get(ELEMENTS) ?? NOTHING);
    for (const [slot, more] of shape.slots) add(slot, more);
    return true;
  }
  const parts = field.kind === 'tuple' ? field.parts : [field.content];
  const fits = ({ head, fields }: Case): boolean =>
    field.kind === 'tuple' ? head === TUPLE && fields.length === parts.length : areAkin(head, SOME);
  return (
    shape.kind === 'variant' &&
    shape.cases.every((each) => fits(each) && each.fields.every((part, i) => absorb(slots, parts[i]!, part)))
  );
}

/** The least shape that has the values of both. */
export function join(a: Shape, b: Shape): Shape {
  return merge(a, b, join);
}

/** A join that comes to an end when repeated: closures that keep nesting become a recursive family. */
export function widen(earlier: Shape, later: Shape): Shape {
  return truncated(widenWithin(earlier, later));
}

function widenWithin(earlier: Shape, later: Shape): Shape {
  const joined = merge(earlier, later, widenWithin);
  const keepsNesting =
    earlier !== NOTHING && joined.key !== earlier.key && isFunction(joined) && nestsItself(joined, []);
  return keepsNesting ? chained([joined]) : joined;
}

function merge(a: Shape, b: Shape, inner: (a: Shape, b: Shape) => Shape): Shape {
  if (a.key === b.key || b === NOTHING) return a;
  if (a === NOTHING) return b;
  if (isFunction(a as Shape) !== isFunction(b as Shape)) return UNKNOWN;
  if (a.kind === 'variant' && b.kind === 'variant') {
    if (!areAkin(a.cases[0]!.head, b.cases[0]!.head)) return UNKNOWN;
    const twinOf = (each: Case, cases: readonly Case[]): Case | undefined =>
      cases.find(({ head }) => head.key === each.head.key);
    if (a.cases.some((each) => (twinOf(each, b.cases) ?? each).fields.length !== each.fields.length))
      return UNKNOWN;
    const shared = a.cases.map(({ head, fields }, at) => {
      const twin = twinOf(a.cases[at]!, b.cases);
      return { head, fields: twin ? fields.map((field, i) => inner(field, twin.fields[i]!)) : fields };
    });
    return variant([...shared, ...b.cases.filter((each) => !twinOf(each, a.cases))]);
  }
  if (
    a.kind === 'recursive' &&
    b.kind === 'recursive' &&
    a.family.key === b.family.key &&
    a.member === b.member
  ) {
    const slots = new Map(a.slots);
    for (const [slot, shape] of b.slots) slots.set(slot, inner(a.slots.get(slot) ?? NOTHING, shape));
    return recursive(a.family, a.member, slots);
  }
  return isFunction(a) && isFunction(b) ? chained([a, b]) : UNKNOWN;
}

export function isFunction(shape: Shape): shape is Variant | Recursive {
  if (shape.kind === 'recursive') return !shape.member;
  return shape.kind === 'variant' && shape.cases.every(({ head }) => isFunctionHead(head));
}

export function holdsFunctions(shape: Shape): boolean {
  return isCompound(shape) && (isFunction(shape as Shape) || shape.parts.some(holdsFunctions));
}

/** The heads of its variants, at any depth. */
export function headsIn(shape: Shape, found: Head[] = []): Head[] {
  if (shape.kind === 'variant') for (const { head } of shape.cases) found.push(head);
  if (isCompound(shape)) for (const part of shape.parts) headsIn(part, found);
  return found;
}

function nestsItself(shape: Shape, enclosing: readonly string[]): boolean {
  if (!isFunction(shape)) return false;
  if (shape.kind === 'recursive') return shape.family.cases.some(({ head }) => enclosing.includes(head.key));
  return shape.cases.some(
    ({ head, fields }) =>
      enclosing.includes(head.key) || fields.some((field) => nestsItself(field, [...enclosing, head.key])),
  );
}

/** One recursive family for some function shapes: a field is a link if it can hold one of the family. */
function chained(roots: readonly (Variant | Recursive)[]): Shape {
  const links = new Map<string, { head: Head; linked: boolean[] }>();
  const leadsBack = (shape: Shape): boolean => nestsItself(shape, [...links.keys()]);
  const casesOf = (
    shape: Variant | Recursive,
  ): readonly { head: Head; fields: readonly (Shape | undefined)[] }[] =>
    shape.kind === 'variant'
      ? shape.cases
      : shape.family.cases.map(({ head, fields }) => ({
          head,
          fields: fields.map((field) => (field.kind === 'slot' ? fieldShape(field, shape) : undefined)),
        }));
  const members = new Set(roots);
  const extent = (): number =>
    members.size + [...links.values()].flatMap(({ linked }) => linked.filter(Boolean)).length;
  for (let before = -1; before !== extent();) {
    before = extent();
    for (const member of members) {
      const cases = casesOf(member);
      for (const { head, fields } of cases)
        if (!links.has(head.key)) links.set(head.key, { head, linked: fields.map(() => false) });
      for (const { head, fields } of cases) {
        const { linked } = links.get(head.key)!;
        fields.forEach((field, i) => {
          linked[i] ||= !field || leadsBack(field);
          if (linked[i] && field && isFunction(field)) members.add(field);
        });
      }
    }
  }
  const slots = new Map<string, Shape>();
  for (const { head, fields } of [...members].flatMap(casesOf)) {
    for (const [i, field] of fields.entries()) {
      const slot = `${head.key}.${i}`;
      if (!links.get(head.key)!.linked[i]) slots.set(slot, join(slots.get(slot) ?? NOTHING, field!));
      else if (field && field !== NOTHING && !isFunction(field)) return UNKNOWN;
    }
  }
  return recursive(closureFamily([...links.values()]), undefined, slots);
}

/** Forgets what lies too deep, and more if there is still too much. */
export function truncated(shape: Shape): Shape {
  if (!isCompound(shape) || (shape.depth <= MOST_DEPTH && shape.key.length <= LONGEST_KEY)) return shape;
  let depth = MOST_DEPTH;
  let result = cut(shape, depth);
  while (result.key.length > LONGEST_KEY && depth > 2) result = cut(result, --depth);
  return result;
}

function cut(each: Shape, depth: number): Shape {
  if (!isCompound(each)) return each;
  if (depth === 0) return UNKNOWN;
  const parts = new Map(each.parts.map((part) => [part, cut(part, depth - 1)]));
  if ([...parts].every(([part, kept]) => part === kept)) return each;
  if (each.kind === 'variant')
    return variant(
      each.cases.map(({ head, fields }) => ({ head, fields: fields.map((field) => parts.get(field)!) })),
    );
  return recursive(
    each.family,
    each.member,
    new Map([...each.slots].map(([slot, part]) => [slot, parts.get(part)!])),
  );
}

/** Every size of an element becomes two of the whole, so an element with very many keeps only its outer ones. */
function asElement(shape: Shape): Shape {
  let kept = shape;
  while (isCompound(kept) && kept.depth > LEAST_DEPTH_KEPT && sizesIn(kept) > MOST_IN_AN_ELEMENT)
    kept = cut(kept, kept.depth - 1);
  return kept;
}

function sizesIn(shape: Shape): number {
  if (!isCompound(shape)) return Number(shape !== UNKNOWN && shape !== NOTHING);
  return shape.parts.reduce((sum, part) => sum + sizesIn(part), Number(shape.kind === 'recursive'));
}

/** The shape of any value of a type. Functions in it are parameters of the given name, or else unknown. */
export function shapeOfType(
  type: Type,
  name?: string,
  enclosing: readonly DataType[] = [],
  depth = MOST_DEPTH - 1,
): Shape {
  spend(1);
  if (type.kind === 'variable' || (depth === 0 && !(type.kind === 'data' && type.data === INT)))
    return UNKNOWN;
  if (type.kind === 'tuple')
    return tuple(type.parts.map((part) => shapeOfType(part, name, enclosing, depth - 1)));
  if (type.kind === 'arrow') {
    const costs = argumentsOf(type).map(() => COST);
    return name ? variantOf(parameterHead(name, type), costs) : UNKNOWN;
  }
  const { data } = type;
  if (data === INT) return VALUE;
  if (data === ARRAY || data === STRING) return variantOf(SEQUENCE, [COUNT]);
  if (data === LAZY) return name ? variantOf(parameterHead(name, thunkOf(type)), [COST]) : UNKNOWN;
  // An object of this type may be of any class, and may have more methods.
  if (isObject(data)) return UNKNOWN;
  if (data.open || data.constructors.length === 0 || enclosing.includes(data)) return UNKNOWN;
  const within = data === LIST || data === OPTION ? enclosing : [...enclosing, data];
  const family = familyOf(data);
  const given = type.arguments.map((argument, id): Type =>
    family?.varying.has(id) ? { kind: 'variable', id } : argument,
  );
  const partShape = (declared: Type): Shape =>
    shapeOfType(substitute(declared, given), name, within, depth - 1);
  if (family) {
    const slots = new Map<string, Shape>();
    family.slotTypes.forEach((declared, slot) => slots.set(slot, asElement(partShape(declared))));
    return recursive(family, data, slots);
  }
  return variant(
    data.constructors.map((constructor) => ({
      head: constructorHead(constructor),
      fields: constructor.fields.map(partShape),
    })),
  );
}

export function parameterHead(name: string, type: Type, origin: ParameterHead['origin'] = 'argument'): Head {
  // The functions of a `let rec` pass such a parameter round, and each has its own copy of the type.
  const ofType = origin === 'argument' && isSmall(type) ? typeKey(type) : identity(type);
  return { kind: 'parameter', name, type, origin, key: `${origin.slice(0, 2)}${name}@${ofType}` };
}

function isSmall(type: Type): boolean {
  const parts = [type];
  for (const part of parts) if (parts.length <= MOST_IN_A_TYPE_KEY) parts.push(...typeParts(part));
  return parts.length <= MOST_IN_A_TYPE_KEY;
}

function thunkOf(suspension: Extract<Type, { kind: 'data' }>): Type {
  return { kind: 'arrow', from: dataType(UNIT), to: suspension.arguments[0]! };
}

/** The types of all the arguments that a value of this type takes. */
export function argumentsOf(type: Type): Type[] {
  return arrowsOf(type).map(({ from }) => from);
}

/** What a value of this type gives once it has all its arguments. */
export function resultOf(type: Type): Type {
  return type.kind === 'arrow' ? resultOf(type.to) : type;
}
