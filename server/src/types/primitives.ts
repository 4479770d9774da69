// Reads the types that library/primitives.ts gives the primitives.
import { ARRAY, BOOL, CHAR, FLOAT, INT, LAZY, LIST, REF, STRING, UNIT } from '../core/data-types.ts';
import { factsOf, type Primitive } from '../library/primitives.ts';
import { arrow, compound, type Term } from './unify.ts';

const PLAIN = new Map([INT, FLOAT, BOOL, UNIT, STRING, CHAR].map((data) => [data.name, compound(data)]));
const CONTAINERS = new Map([LIST, REF, ARRAY, LAZY].map((data) => [data.name, data]));

/** The types of a primitive's arguments and of its result, over two fresh unknowns. */
export function primitiveType(
  name: Primitive,
  given: number,
  a: Term,
  b: Term,
): [parameters: Term[], result: Term] {
  const termOf = (written: string): Term => {
    const simple = written === 'a' ? a : written === 'b' ? b : PLAIN.get(written);
    if (simple) return simple;
    const words = written.split(' ');
    const [head, parts] = [words.pop()!, words.map(termOf)];
    if (head === 'function') return arrow(parts[0]!, parts[1]!);
    return compound(CONTAINERS.get(head) ?? 'tuple', parts);
  };
  const terms = factsOf(name).types.map(termOf);
  const result = terms.pop()!;
  return [name === 'array' ? Array<Term>(given).fill(a) : terms, result];
}
