// The exceptions that come from no `raise`.
import { constructorNamed, EXN } from '../../core/data-types.ts';
import { node, unknown, type Outcome, type State } from '../engine/state.ts';
import { atomSymbol } from '../trees/literals.ts';
import { tree, union } from '../trees/operations.ts';
import { EVERYTHING } from '../trees/shape.ts';
import { anyUnder, constructorSymbol } from './symbols.ts';

/** The source of what may happen anywhere. Handlers can catch it, but no report lists it. */
export const AMBIENT = 'ambient';
/** The source of what a function raises that was taken out of data, of a reference or of an unknown result. */
export const UNFOLLOWED = 'unfollowed';

export function raising(name: string, state: State): Outcome {
  const symbol = constructorSymbol(constructorNamed(EXN, name));
  const fields = Array.from({ length: symbol.arity }, () => unknown(EVERYTHING));
  return { state, value: node(symbol, fields), raises: true };
}

export function raisingUnknown(source: string, state: State): Outcome {
  return { state, value: unknown(EVERYTHING, source), raises: true };
}

const builtIn = (name: string): ReturnType<typeof constructorSymbol> =>
  constructorSymbol(constructorNamed(EXN, name));
export const ANYWHERE = union(
  ...['Stack_overflow', 'Out_of_memory', 'Sys_error'].map((name) => anyUnder(builtIn(name))),
  tree(builtIn('Invalid_argument'), [
    tree(atomSymbol({ type: 'string', value: 'compare: functional value' })),
  ]),
);
