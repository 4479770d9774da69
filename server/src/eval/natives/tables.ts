import { instance } from '../arguments.ts';
import { compareValues } from '../compare.ts';
import { CHARACTERS_PER_FUEL, type Meter } from '../meter.ts';
import { CannotRun } from '../raised.ts';
import { SizedInteger } from '../sized-integer.ts';
import { type Abstract, listValue, optionValue, partsOf, UNIT_VALUE, type Value } from '../value.ts';
import { binary, type Natives, ternary, unary } from './native.ts';

/** The bindings of one key, the latest last. */
interface Entry {
  readonly key: Value;
  readonly values: Value[];
}

class HashTable implements Abstract {
  readonly kind = 'abstract';
  readonly buckets = new Map<number, Entry[]>();
  length = 0;

  /** Its bindings. Of those of one key, the latest comes first. */
  parts(): readonly Value[] {
    return [...this.buckets.values()]
      .flat()
      .flatMap(({ key, values }) =>
        values.toReversed().map((value): Value => ({ kind: 'tuple', parts: [key, value] })),
      );
  }

  valuesOf(key: Value, meter: Meter): readonly Value[] {
    return entryFor(key, this.buckets.get(hash(key, meter)) ?? [], meter)?.values ?? [];
  }

  add(key: Value, value: Value, meter: Meter): void {
    const code = hash(key, meter);
    const bucket = this.buckets.get(code) ?? [];
    const entry = entryFor(key, bucket, meter);
    meter.burn(FUEL_PER_BINDING);
    if (entry) entry.values.push(value);
    else this.buckets.set(code, [...bucket, { key, values: [value] }]);
    this.length += 1;
  }

  remove(key: Value, meter: Meter): void {
    const code = hash(key, meter);
    const bucket = this.buckets.get(code) ?? [];
    if (entryFor(key, bucket, meter)?.values.pop() === undefined) return;
    this.length -= 1;
    const left = bucket.filter(({ values }) => values.length > 0);
    if (left.length > 0) this.buckets.set(code, left);
    else this.buckets.delete(code);
  }
}

const FUEL_PER_BINDING = 4;
/** A key may be large or cyclic. */
const MOST_HASHED_PARTS = 64;

export const TABLES: Natives = {
  hash: unary((value, meter) => BigInt(hash(value, meter))),
  crowded: unary(() => {
    throw new CannotRun(
      'More than three keys of this table have the same hash, and Atmost runs no such table.',
    );
  }),
  table_create: unary(() => new HashTable()),
  table_length: unary((table) => BigInt(instance(HashTable, table).length)),
  table_clear: unary((table) => {
    Object.assign(instance(HashTable, table), new HashTable());
    return UNIT_VALUE;
  }),
  table_add: ternary((table, key, value, meter) => {
    instance(HashTable, table).add(key, value, meter);
    return UNIT_VALUE;
  }),
  table_remove: binary((table, key, meter) => {
    instance(HashTable, table).remove(key, meter);
    return UNIT_VALUE;
  }),
  table_find: binary((table, key, meter) =>
    optionValue(instance(HashTable, table).valuesOf(key, meter).at(-1)),
  ),
  table_find_all: binary((table, key, meter) =>
    listed(instance(HashTable, table).valuesOf(key, meter).toReversed(), meter),
  ),
  table_bindings: unary((table, meter) => listed(instance(HashTable, table).parts(), meter)),
};

function listed(values: readonly Value[], meter: Meter): Value {
  meter.burn(values.length);
  return listValue(values);
}

function entryFor(key: Value, bucket: readonly Entry[], meter: Meter): Entry | undefined {
  meter.burn(bucket.length);
  return bucket.find((entry) => compareValues(entry.key, key, 'total', meter) === 0);
}

/** FNV-1a, of 30 bits as OCaml's hashes are. The numbers themselves differ from OCaml's. */
function hash(value: Value, meter: Meter): number {
  let code = 0x811c9dc5;
  const seen = [value];
  for (const part of seen) {
    const text = headOf(part);
    meter.burn(Math.floor(text.length / CHARACTERS_PER_FUEL));
    for (let i = 0; i <= text.length; i++) code = Math.imul(code ^ text.charCodeAt(i), 0x01000193);
    const isOpaque = typeof part === 'object' && part.kind === 'abstract' && !(part instanceof SizedInteger);
    if (!isOpaque) seen.push(...partsOf(part).slice(0, MOST_HASHED_PARTS - seen.length));
  }
  return code >>> 2;
}

function headOf(value: Value): string {
  if (typeof value !== 'object') return String(value);
  if (value.kind === 'construct') return value.constructor.name;
  return value.kind === 'char' || value.kind === 'string' ? value.value : '';
}
