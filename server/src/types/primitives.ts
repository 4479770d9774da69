import { BOOL, FLOAT, INT, LIST, STRING, UNIT } from '../core/data-types.ts';
import type { Primitive } from '../core/language.ts';
import { compound, type Term } from './unify.ts';

const int = compound(INT);
const float = compound(FLOAT);
const bool = compound(BOOL);
const string = compound(STRING);

/** The types of a primitive's arguments and of its result, over two fresh unknowns. */
export function primitiveType(name: Primitive, a: Term, b: Term): [parameters: Term[], result: Term] {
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
      return [[a], compound(UNIT)];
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
  }
}
