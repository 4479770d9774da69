import { LAZY, type DataType, type Type } from '../core/data-types.ts';
import { typeParts } from '../core/type-terms.ts';

const known = new WeakMap<DataType, readonly boolean[]>();

/** For each parameter of a type, whether it never stands to the left of an arrow. */
export function covariantParameters(data: DataType): readonly boolean[] {
  const found = known.get(data) ?? solve(data);
  known.set(data, found);
  return found;
}

/** The greatest fixed point, over all the types that this one mentions. */
function solve(root: DataType): readonly boolean[] {
  const assumed = new Map<DataType, boolean[]>();
  let changed = true;

  function assumptionsOf(data: DataType): boolean[] {
    // Nothing is known of an abstract type's parameters.
    const covariant =
      assumed.get(data) ?? Array<boolean>(data.arity).fill(data.constructors.length > 0 || data === LAZY);
    assumed.set(data, covariant);
    return covariant;
  }

  function visit(type: Type, covariant: boolean, parameters: boolean[]): void {
    if (type.kind === 'variable' && !covariant && parameters[type.id]) {
      parameters[type.id] = false;
      changed = true;
    }
    const variances =
      type.kind === 'arrow' ? [false, true] : type.kind === 'data' ? assumptionsOf(type.data) : [];
    typeParts(type).forEach((part, index) =>
      visit(part, covariant && (variances[index] ?? true), parameters),
    );
  }

  const result = assumptionsOf(root);
  while (changed) {
    changed = false;
    for (const [data, parameters] of assumed) {
      for (const field of data.constructors.flatMap(({ fields }) => fields)) visit(field, true, parameters);
    }
  }
  return result;
}
