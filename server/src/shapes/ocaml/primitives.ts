// The rewrite rules of the primitives.
import { BOOL, CONS, NIL, NOTHING as UNIT } from '../../core/data-types.ts';
import type { Primitive } from '../../core/language.ts';
import { COMPARISONS } from '../../core/primitives.ts';
import { node, shapeIn, takeApart, unknown, type Outcome, type State, type Value } from '../engine/state.ts';
import { functionsIn } from '../engine/context.ts';
import { atomOf, atomSymbol } from '../trees/literals.ts';
import { difference, ofSorts, tree, union } from '../trees/operations.ts';
import { EVERYTHING, INTEGERS, onlySymbolOf, SORT, sortsOf, type Shape } from '../trees/shape.ts';
import { areEqual, isBelow, paths, type Verdict } from './comparisons.ts';
import { raising } from './exceptions.ts';
import { constructorSymbol, FALSE_SYMBOL, familyOf, LAZY, TRUE_SYMBOL, tupleSymbol } from './symbols.ts';

const NATURAL = ofSorts(SORT.zero | SORT.positive);
const ONE = atomSymbol({ type: 'int', value: 1n });

/** `checksIndex` is false in library code that is known to stay within its bounds. */
export function applyPrimitive(
  name: Exclude<Primitive, 'force'>,
  operands: readonly Value[],
  state: State,
  checksIndex: boolean,
): Outcome[] {
  const meetsFunction =
    COMPARISONS.has(name) && operands.every((each) => functionsIn(shapeIn(each, state)).length > 0);
  const outcomes = rewrite(name, operands, state, checksIndex);
  return meetsFunction ? [...outcomes, raising('Invalid_argument', state)] : outcomes;
}

function rewrite(
  name: Exclude<Primitive, 'force'>,
  operands: readonly Value[],
  state: State,
  checksIndex: boolean,
): Outcome[] {
  const [a, b, c] = operands as [Value, Value, Value];
  const gives = (shape: Shape, states = [state]): Outcome[] =>
    states.map((each) => ({ state: each, value: unknown(shape) }));
  /** It is sure to fail on a negative index, and may on any other. */
  const indexed = (indices: readonly Value[], result: Shape): Outcome[] => [
    ...gives(
      result,
      paths(
        indices.map((index) => [index, NATURAL]),
        state,
      ),
    ),
    ...(checksIndex ? [raising('Invalid_argument', state)] : []),
  ];
  const field = (symbol: ReturnType<typeof tupleSymbol>, index: number): Outcome[] =>
    takeApart(a, symbol, state).map((part) => ({ state: part.state, value: part.fields[index]! }));
  const isNull = (): Verdict => areEqual(a, node(constructorSymbol(NIL)), false, state);
  switch (name) {
    case '=':
    case '==':
      return truths(areEqual(a, b, name === '==', state));
    case '<>':
    case '!=':
      return truths(negated(areEqual(a, b, name === '!=', state)));
    case '<':
    case '<=':
      return truths(isBelow(a, b, name === '<=', state));
    case '>':
    case '>=':
      return truths(isBelow(b, a, name === '>=', state));
    case 'not':
      return truths([
        paths([[a, tree(FALSE_SYMBOL)]], state),
        paths([[a, difference(familyOf(BOOL), tree(FALSE_SYMBOL))]], state),
      ]);
    case 'null':
      return truths(isNull());
    case 'head':
    case 'tail':
      return [
        ...field(constructorSymbol(CONS), Number(name === 'tail')),
        ...isNull()[0].map((each) => raising('Failure', each)),
      ];
    case 'fst':
    case 'snd':
      return field(tupleSymbol(2), Number(name === 'snd'));
    case 'min':
    case 'max': {
      const [first, second] = name === 'min' ? isBelow(a, b, true, state) : isBelow(b, a, true, state);
      return gives(
        union(...first.map((each) => shapeIn(a, each)), ...second.map((each) => shapeIn(b, each))),
      );
    }
    case '-':
    case 'pred': {
      const [from, isDecrement] = [
        shapeIn(a, state),
        name === 'pred' || onlySymbolOf(shapeIn(b, state)) === ONE,
      ];
      if (!isDecrement || sortsOf(from) !== SORT.positive) return gives(ofSorts(INTEGERS));
      const symbol = onlySymbolOf(from);
      return gives(
        symbol ? tree(atomSymbol({ type: 'int', value: (atomOf(symbol)!.value as bigint) - 1n })) : NATURAL,
      );
    }
    case 'compare': {
      const [same, different] = areEqual(a, b, false, state);
      if (same.length > 0 && different.length > 0) return gives(ofSorts(INTEGERS));
      return gives(ofSorts(same.length > 0 ? SORT.zero : SORT.negative | SORT.positive));
    }
    case '/':
    case 'mod':
      return [
        ...gives(ofSorts(INTEGERS), paths([[b, ofSorts(SORT.negative | SORT.positive)]], state)),
        ...paths([[b, ofSorts(SORT.zero)]], state).map((each) => raising('Division_by_zero', each)),
      ];
    case 'Array.make': {
      const failures = checksIndex ? paths([[a, ofSorts(SORT.negative)]], state) : [];
      return [
        ...gives(EVERYTHING, paths([[a, NATURAL]], state)),
        ...failures.map((each) => raising('Invalid_argument', each)),
      ];
    }
    case 'Array.get':
      return indexed([b], EVERYTHING);
    case 'Array.set':
      return indexed([b], tree(constructorSymbol(UNIT)));
    case 'String.get':
      return indexed([b], ofSorts(SORT.char));
    case 'String.sub':
      return indexed([b, c], ofSorts(SORT.string));
    case 'Array.length':
    case 'String.length':
      return gives(NATURAL);
    case 'lazy':
      return [{ state, value: node(LAZY, [a]) }];
    case 'ignore':
    case ':=':
    case 'incr':
    case 'decr':
      return gives(tree(constructorSymbol(UNIT)));
    // What is mutable can hold anything.
    case 'ref':
    case 'cell':
    case 'array':
    case '!':
      return gives(EVERYTHING);
    case '^':
    case 'String.of_array':
      return gives(ofSorts(SORT.string));
    // Integers wrap, so other arithmetic keeps no sign.
    default:
      return gives(ofSorts(name.endsWith('.') || name === '**' ? SORT.real : INTEGERS));
  }
}

function truths([yes, no]: Verdict): Outcome[] {
  return [
    ...yes.map((state) => ({ state, value: node(TRUE_SYMBOL) })),
    ...no.map((state) => ({ state, value: node(FALSE_SYMBOL) })),
  ];
}

function negated([yes, no]: Verdict): Verdict {
  return [no, yes];
}
