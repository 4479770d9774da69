import type { Constructor } from '../core/data-types.ts';
import { isExtension, mayCoincide } from '../core/exceptions.ts';
import { isObject } from '../core/objects.ts';
import { CHARACTERS_PER_FUEL, type Meter, OutOfFuel } from './meter.ts';
import { CannotRun, expected, raiseWith } from './raised.ts';
import { type Construct, partsOf, type Value } from './value.ts';

/** Comparing is free in every metric, but shared values can be exponentially large, so it burns some fuel. */
const NODES_PER_FUEL = 16;
/** Only cyclic values leave so many parts waiting. */
const MOST_PENDING = 2 ** 26;

/**
 * OCaml's polymorphic comparison: -1, 0 or 1. The `total` order is that of `compare`; the `partial` one,
 * of `=` and `<`, gives NaN where it meets `nan`.
 */
export function compareValues(left: Value, right: Value, order: 'total' | 'partial', meter: Meter): number {
  if (typeof left === 'bigint' && typeof right === 'bigint') return sign(left, right);
  const pending = [left, right];
  for (let visited = 1; pending.length > 0; visited++) {
    if (visited % NODES_PER_FUEL === 0) meter.burn(1);
    const b = pending.pop() as Value;
    const a = pending.pop() as Value;
    if (order === 'total' && a === b) continue;
    const difference = compareHeads(a, b, order, meter);
    if (difference !== 0) return difference;
    const partsOfA = partsOf(a);
    const partsOfB = partsOf(b);
    if (partsOfA.length !== partsOfB.length) return sign(partsOfA.length, partsOfB.length);
    meter.burn(Math.floor(partsOfA.length / NODES_PER_FUEL));
    if (pending.length > MOST_PENDING) throw new OutOfFuel();
    for (let i = partsOfA.length - 1; i >= 0; i--) pending.push(partsOfA[i] as Value, partsOfB[i] as Value);
  }
  return 0;
}

/** `==`. Characters and constant constructors are immediate in OCaml, so they have no identity. */
export function physicallyEqual(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return Object.is(a, b);
  if (a.kind === 'char' && b.kind === 'char') return a.value === b.value;
  if (a.kind === 'construct' && b.kind === 'construct' && a.fields.length === 0) {
    return areOne(a.constructor, b.constructor);
  }
  if (a.kind === 'array' && b.kind === 'array' && a.elements.length === 0) return b.elements.length === 0;
  return a === b;
}

/** The run stops where only a library's code could tell. */
export function areOne(one: Constructor, other: Constructor): boolean {
  if (one === other || !mayCoincide(one, other)) return one === other;
  throw new CannotRun(
    `This needs to know whether \`${one.name}\` is \`${other.name}\`, and Atmost cannot see both definitions.`,
  );
}

function compareHeads(a: Value, b: Value, order: 'total' | 'partial', meter: Meter): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') return sign(a, b);
  if (typeof a === 'number' && typeof b === 'number') {
    if (!Number.isNaN(a) && !Number.isNaN(b)) return sign(a, b);
    return order === 'total' ? Number(Number.isNaN(b)) - Number(Number.isNaN(a)) : NaN;
  }
  if (typeof a !== 'object' || typeof b !== 'object' || a.kind !== b.kind) expected('values of one type');
  switch (a.kind) {
    case 'char':
    case 'string': {
      const other = (b as typeof a).value;
      meter.burn(Math.floor(Math.min(a.value.length, other.length) / CHARACTERS_PER_FUEL));
      return sign(a.value, other);
    }
    case 'tuple':
    case 'ref':
    case 'array':
    case 'lazy':
    case 'abstract':
      return 0;
    case 'construct':
      return compareConstructors(a, b as Construct);
    case 'closure':
      return raiseWith('Invalid_argument', 'compare: functional value');
  }
}

/** Constant constructors come first; within each kind, the order is that of the declaration. */
function compareConstructors(a: Construct, b: Construct): number {
  if (isObject(a.constructor.data)) throw new CannotRun('Atmost does not compare objects.');
  if (areOne(a.constructor, b.constructor)) return 0;
  const [left, right] = [a.constructor, b.constructor];
  const byKind = Math.sign(a.fields.length) - Math.sign(b.fields.length);
  if (byKind !== 0) return byKind;
  // OCaml leaves the order of exceptions open. Two of one name still differ.
  if (isExtension(left)) return sign(left.name, right.name) || 1;
  if (left.data.open) return sign(tagNumber(left.name), tagNumber(right.name));
  return sign(left.data.constructors.indexOf(left), left.data.constructors.indexOf(right));
}

/** The signed 31-bit number that stands for a polymorphic variant's tag, and so decides its order. */
function tagNumber(name: string): number {
  let number = 0;
  for (const letter of name.replace('`', '')) number = (Math.imul(number, 223) + letter.charCodeAt(0)) | 0;
  return (number << 1) >> 1;
}

function sign<Ordered extends bigint | number | string>(a: Ordered, b: Ordered): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
