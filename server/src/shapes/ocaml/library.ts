// What the standard library promises beyond what shapes can see in the prelude's arithmetic and state.
import { shapeIn, type Outcome } from '../engine/state.ts';
import { onlySymbolOf } from '../trees/shape.ts';
import { constructorOf } from './symbols.ts';
import type { Unit } from './unit.ts';

/** These take an index or a size from their caller. The others stay within the bounds that they read. */
const TAKES_INDEX = /\.(unsafe_)?(get|set|sub|make$|create|blit|fill|nth|make_matrix)/;

/** These take no function, and pass only valid arguments to the library's own checks. */
const PASSES_ITS_CHECKS =
  /^(Array\.(append|concat|of_list)|String\.(rindex|rindex_opt|split_on_char|trim)|Bytes\.(to_string|cat)|Queue\.\w+_opt|Char\.unsafe_chr|\w+\.\w+_ascii)$/;

export function mayMissIndex({ library }: Unit): boolean {
  return library === undefined || TAKES_INDEX.test(library);
}

export function isPossibleIn({ library }: Unit, { raises, value, state }: Outcome): boolean {
  if (!raises || library === undefined || !PASSES_ITS_CHECKS.test(library)) return true;
  const symbol = onlySymbolOf(shapeIn(value, state));
  return symbol !== undefined && constructorOf(symbol)?.name === 'Not_found';
}
