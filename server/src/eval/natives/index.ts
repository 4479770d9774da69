import type { Value } from '../value.ts';
import { BUFFERS } from './buffers.ts';
import { CHANNELS } from './channels.ts';
import { NUMBERS } from './numbers.ts';
import { PRINTF } from './printf.ts';
import { ROWS } from './rows.ts';
import { TABLES } from './tables.ts';

const NATIVES: ReadonlyMap<string, Value> = new Map(
  [BUFFERS, CHANNELS, NUMBERS, PRINTF, ROWS, TABLES].flatMap((natives) => Object.entries(natives)),
);

/** What the prelude's `external name : … = "native"` stands for. No two modules use one name. */
export function nativeNamed(path: string): Value | undefined {
  return NATIVES.get(path.slice(path.lastIndexOf('.') + 1));
}
