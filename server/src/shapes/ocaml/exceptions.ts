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

const NATIVES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^(read_int|read_float|input_value)$/, ['End_of_file', 'Failure', 'Sys_error']],
  [/^really_input/, ['End_of_file', 'Invalid_argument', 'Sys_error']],
  [/^(read_|input_)/, ['End_of_file', 'Sys_error']],
  [/^(input|output|output_substring)$/, ['Invalid_argument', 'Sys_error']],
  [/^(open_|output_|seek_|pos_|flush$|close_(in|out)$|fprintf$)|channel_length$/, ['Sys_error']],
  [/^char_of_int$|^buffer_(sub|nth|truncate)/, ['Invalid_argument']],
];

/** Writing to the standard channels is taken not to fail. */
export function raisedByNative(path: string): readonly string[] {
  const name = path.slice(path.lastIndexOf('.') + 1);
  return NATIVES.find(([pattern]) => pattern.test(name))?.[1] ?? [];
}
