import { ARRAY, BOOL, CHAR, FLOAT, INT, LAZY, LIST, REF, STRING, UNIT } from '../core/data-types.ts';
import type { Primitive } from '../core/language.ts';
import { arrow, compound, type Term } from './unify.ts';

const int = compound(INT);
const float = compound(FLOAT);
const bool = compound(BOOL);
const unit = compound(UNIT);
const string = compound(STRING);

/** The types of a primitive's arguments and of its result, over two fresh unknowns. */
export function primitiveType(
  name: Primitive,
  given: number,
  a: Term,
  b: Term,
): [parameters: Term[], result: Term] {
  // prettier-ignore
  switch (name) {
    case '+': case '-': case '*': case '/': case 'mod':
    case 'land': case 'lor': case 'lxor': case 'lsl': case 'lsr': case 'asr':
      return [[int, int], int];
    case '~-': case 'abs': case 'succ': case 'pred':
      return [[int], int];
    case '+.': case '-.': case '*.': case '/.': case '**':
      return [[float, float], float];
    case '~-.':
      return [[float], float];
    case '^':
      return [[string, string], string];
    case '=': case '<>': case '<': case '>': case '<=': case '>=': case '==': case '!=':
      return [[a, a], bool];
    case 'compare':
      return [[a, a], int];
    case 'min': case 'max':
      return [[a, a], a];
    case 'not':
      return [[bool], bool];
    case 'ignore':
      return [[a], unit];
    case 'fst':
      return [[compound('tuple', [a, b])], a];
    case 'snd':
      return [[compound('tuple', [a, b])], b];
    case 'null':
      return [[compound(LIST, [a])], bool];
    case 'head':
      return [[compound(LIST, [a])], a];
    case 'tail':
      return [[compound(LIST, [a])], compound(LIST, [a])];
    case 'ref': case 'cell':
      return [[a], compound(REF, [a])];
    case '!':
      return [[compound(REF, [a])], a];
    case ':=':
      return [[compound(REF, [a]), a], unit];
    case 'incr': case 'decr':
      return [[compound(REF, [int])], unit];
    case 'array':
      return [Array<Term>(given).fill(a), compound(ARRAY, [a])];
    case 'Array.make':
      return [[int, a], compound(ARRAY, [a])];
    case 'Array.length':
      return [[compound(ARRAY, [a])], int];
    case 'Array.get':
      return [[compound(ARRAY, [a]), int], a];
    case 'Array.set':
      return [[compound(ARRAY, [a]), int, a], unit];
    case 'lazy':
      return [[arrow(unit, a)], compound(LAZY, [a])];
    case 'force':
      return [[compound(LAZY, [a])], a];
    case 'String.length':
      return [[string], int];
    case 'String.get':
      return [[string, int], compound(CHAR)];
    case 'String.sub':
      return [[string, int, int], string];
    case 'String.of_array':
      return [[compound(ARRAY, [compound(CHAR)])], string];
  }
}
