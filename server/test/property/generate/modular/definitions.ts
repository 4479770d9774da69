// Definitions of values and exceptions, each on a line of its own.
import { exceptionName, throwerAndCatcher } from './exceptions.ts';
import { atom, callables, callOf, featured, integer, list, unbracketed, work } from './expressions.ts';
import {
  COMMON_VALUES,
  PARAMETERS,
  type Reference,
  type Shape,
  shapeOf,
  type Value,
  withException,
  withValues,
} from './names.ts';
import type { Place } from './place.ts';
import { wanderingStep } from './unknowns.ts';

export interface Item {
  readonly lines: readonly string[];
  /** What the structure exports from now on. */
  readonly defines: Shape;
  /** What only comes into scope. */
  readonly opens?: Shape;
  /** Whether a later item may define the same modules and exceptions again. */
  readonly isIncluded?: boolean;
}

function definition(at: Place, value: Value, body: (within: Place) => string, keyword = 'let'): Item {
  const within = value.parameters.reduce((place, name) => place.binding(name, PARAMETERS[name]), at);
  return {
    lines: [`${keyword} ${[value.name, ...value.parameters].join(' ')} = ${unbracketed(body(within))}`],
    defines: withValues(value),
  };
}

/** Either far cheaper or far dearer than the next, so that taking one for the other shows. */
export function namesake(at: Place, value: Value): Item {
  const cost = (within: Place): string =>
    at.oneOf(
      [4, () => atom(within)],
      [3, () => work(within)],
      [1.5, () => work(within, 1)],
      [1.5, () => integer(within, 1)],
    );
  return definition(at, value, (within) => {
    if (value.result === 'pair') return throwerAndCatcher(within);
    return value.result === 'int' ? cost(within) : `(ignore ${cost(within)}; ${list(within, 1)})`;
  });
}

export function maker(at: Place): Item {
  return namesake(at, { name: 'maker', parameters: ['()'], result: 'pair' });
}

export function client(at: Place): Item {
  const collection = at.oneOf<string[]>(
    [2, () => []],
    [at.on('collections', 8), () => [at.random.pick(['arr', 'queue', 'table', 'set', 'set', 'map', 'xss'])]],
    [at.on('stored', 2), () => [at.random.pick(['rows', 'rows', 'arr'])]],
  );
  const chances = { f: 0.12, xs: 0.85, ys: 0.3, n: 0.6 + at.on('loops', 0.4), m: 0.1 + at.on('loops', 0.8) };
  const usual = Object.keys(chances).filter((name) => at.random.chance(chances[name]));
  const parameters = [...collection, ...(usual.length > 0 ? usual : ['xs'])];
  const value: Value = { name: at.fresh('use'), parameters, result: 'int' };
  return definition(at, value, (within) =>
    at.oneOf([6, () => featured(within, 1)], [2, () => integer(within, 1)], [2, () => integer(within, 2)]),
  );
}

/** Each only calls what has just come into scope, so that its bound has no slack to hide a wrong guess. */
export function probes(at: Place, most: number): Item {
  const within = at.binding('xs', 'list').binding('n', 'int');
  const recent = at.random.shuffled(at.recentOf([...callables(within, 'int'), ...callables(within, 'list')]));
  const isCommon = ({ target }: Reference<Value>): number => Number(COMMON_VALUES.includes(target));
  const lines = recent
    .sort((a, b) => isCommon(b) - isCommon(a))
    .slice(0, most)
    .map((callee) => `let ${at.fresh('probe')} xs n = ${callOf(within, callee, 0)}`);
  return { lines, defines: shapeOf() };
}

export function recursion(at: Place): Item {
  const name = at.fresh('loop');
  const step = (within: Place): string => {
    const each = integer(within, 0);
    const counted = (next: string): string => `if n <= 1 then 0 else ${each} + ${name} xs ${next}`;
    return at.oneOf(
      [1, () => `match xs with [] -> 0 | _ :: rest -> ${each} + ${name} rest n`],
      [1, () => counted('(n - 1)')],
      [at.on('invariants', 1), () => `if n <= 0 then 1 else ${name} xs (n - 1) + ${name} xs (n - 1)`],
      [at.on('wandering', 6), () => counted(wanderingStep('n'))],
    );
  };
  return definition(at, { name, parameters: ['xs', 'n'], result: 'int' }, step, 'let rec');
}

export function exception(at: Place, name: string, chanceOfRebinding = 0.35): Item {
  const original = at.random.chance(chanceOfRebinding) ? ` = ${exceptionName(at)}` : '';
  return { lines: [`exception ${name}${original}`], defines: withException(name) };
}

// prettier-ignore
const OPERATORS = [
  ['=', 'bool'], ['<>', 'bool'], ['=', 'bool'], ['<>', 'bool'], ['<', 'bool'], ['+', 'int'], ['-', 'int'], ['min', 'int'], ['max', 'int'],
];

/** A namesake of a primitive or of a library function: the same, dearer, or with another meaning. */
export function standardNamesake(at: Place): Item {
  const [operator, result] = at.random.pick(OPERATORS);
  const name = /\w/.test(operator) ? operator : `( ${operator} )`;
  const [ofNumbers, ofLists] = [at.binding('a', 'int'), at.binding('b', 'list')];
  const line = at.oneOf(
    [2, () => `let ${name} : int -> int -> ${result} = Stdlib.${name}`],
    [2, () => `let ${name} a b = ignore ${work(at)}; Stdlib.${name} (a : int) b`],
    [0.5, () => `let ${name} a b = ignore ${work(ofNumbers)}; Stdlib.${name} (a : int) b`],
    [1, () => `let ${name} a b = Stdlib.${name} b a`],
    [result === 'bool' ? 1 : 0, () => `let ${name} _ _ = ${at.random.chance(0.5)}`],
    [1, () => `let ( @ ) a b = ignore ${work(ofLists)}; List.rev_append a b`],
  );
  return { lines: [line], defines: shapeOf() };
}

export function ownList(at: Place): Item {
  const cost = work(at.binding('xs', 'list'));
  const own = at.random.pick([
    `let length xs = ${cost}`,
    `let rev xs = ignore ${cost}; rev xs`,
    `let iter visit xs = iter visit xs; iter visit xs`,
  ]);
  return {
    lines: ['module List = struct', '  include List', `  ${own}`, 'end'],
    defines: shapeOf({ others: new Set(['List']) }),
  };
}
