// The functions that are built into the interpreter, by the strings of the `external`s that name them.
import type { ExprOf } from '../../core/language.ts';
import type { Value } from '../value.ts';
import { BINARY } from './binary.ts';
import { BUFFERS } from './buffers.ts';
import { CHANNELS } from './channels.ts';
import { LAYOUTS } from './layouts.ts';
import { NUMBERS } from './numbers.ts';
import { PRINTF } from './printf.ts';
import { ROWS } from './rows.ts';
import { RUNTIME } from './runtime.ts';
import { SIZED_INTEGERS, sizedLiteral } from './sized-integers.ts';
import { TABLES } from './tables.ts';

const NATIVES: ReadonlyMap<string, Value> = new Map(
  [BINARY, BUFFERS, CHANNELS, LAYOUTS, NUMBERS, PRINTF, ROWS, RUNTIME, SIZED_INTEGERS, TABLES].flatMap(
    (natives) => Object.entries(natives),
  ),
);

export function nativeNamed(primitive: string): Value | undefined {
  return NATIVES.get(primitive) ?? NATIVES.get(/^caml_(\w+)_float$/.exec(primitive)?.[1] ?? '');
}

export function nativeValueOf({ name, native, primitive }: ExprOf<'foreign'>): Value | undefined {
  return primitive === undefined ? native && sizedLiteral(name) : nativeNamed(primitive);
}
