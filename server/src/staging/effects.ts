import { BOOL, CHAR, FLOAT, INT, OPTION, STRING, type DataType, type Type } from '../core/data-types.ts';
import type { ExprOf, Primitive } from '../core/language.ts';
import { isEffect } from '../library/externals.ts';
import { factsOf } from '../library/primitives.ts';

const PLAIN_DATA: ReadonlySet<DataType> = new Set([INT, FLOAT, CHAR, STRING, BOOL, OPTION]);

/** What the primitive does that must wait for the run, whatever its arguments. */
export function effectOf(name: Primitive): string | undefined {
  return factsOf(name).effect;
}

/** A native that takes and gives only numbers and text has no effect: `sqrt`, but not `print_int`. */
export function pureArity({ native, primitive = '', type }: ExprOf<'foreign'>): number | undefined {
  if (!native || isEffect(primitive) || type?.kind !== 'arrow') return undefined;
  let [rest, arity]: [Type, number] = [type, 0];
  for (; rest.kind === 'arrow'; rest = rest.to, arity++) if (!isPlain(rest.from)) return undefined;
  return isPlain(rest) ? arity : undefined;
}

function isPlain(type: Type): boolean {
  if (type.kind === 'tuple') return type.parts.every(isPlain);
  return type.kind === 'data' && PLAIN_DATA.has(type.data) && type.arguments.every(isPlain);
}
