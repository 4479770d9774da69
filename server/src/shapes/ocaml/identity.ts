// Which exception a name stands for. A local one has two symbols: one for the evaluation of its `let exception` that
// is in hand, used only while no other's can be met, and one for any evaluation's.
import type { Constructor } from '../../core/data-types.ts';
import { mayCoincide, mayRename } from '../../core/exceptions.ts';
import { shapeIn, unknown, type State, type Value } from '../engine/state.ts';
import { EVERYTHING, onlySymbolOf, shapesIn, symbolsOf, type Shape } from '../trees/shape.ts';
import { anyUnder, constructorOf, constructorSymbol } from './symbols.ts';

const ofAnyEvaluation = new WeakMap<Constructor, Constructor>();

/** The value of a stamp. */
export function stampFor(local: Constructor, isAlone: boolean): Value {
  return unknown(isAlone ? anyUnder(constructorSymbol(local)) : EVERYTHING);
}

/** What a local exception's name stands for, given the value of its stamp. */
export function stampedBy(stamp: Value, local: Constructor, state: State): Constructor {
  if (onlySymbolOf(shapeIn(stamp, state)) === constructorSymbol(local)) return local;
  if (!ofAnyEvaluation.has(local)) ofAnyEvaluation.set(local, { ...local, isOpaque: true });
  return ofAnyEvaluation.get(local)!;
}

/** Whether values under these two may be of one exception, though the symbols do not say so. */
export function mayMatch(one: Constructor, other: Constructor): boolean {
  if (!one.isLocal || !other.isLocal) return mayCoincide(one, other);
  // By name, since lowering may copy a `let exception`.
  return one.name === other.name && (mayRename(one) || mayRename(other));
}

/** Whether such a constructor is anywhere in it, also as the stamp that a closure has captured. */
export function holds(shape: Shape, test: (constructor: Constructor) => boolean): boolean {
  for (const part of shapesIn(shape))
    for (const symbol of symbolsOf(part)) {
      const constructor = constructorOf(symbol);
      if (constructor && test(constructor)) return true;
    }
  return false;
}
