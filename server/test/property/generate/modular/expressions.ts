// Random expressions of each sort. Each needs no brackets as an argument.
import { literal } from '../writer.ts';
import { collectionUse, lateCallback, listFromLibrary, listUse } from './library-uses.ts';
import { integerLoop, invariantUse, listWalk } from './loops.ts';
import {
  COMMON_MODULES,
  modulesIn,
  PARAMETERS,
  type Reference,
  type Sort,
  type Value,
  valuesIn,
  withModule,
} from './names.ts';
import type { Place } from './place.ts';
import { exceptional, locallyExceptional } from './exceptions.ts';
import { storedList, storedUse, unseenUse, wanderingLoop } from './unknowns.ts';

export function integer(at: Place, depth: number): string {
  if (depth < 0) return atom(at);
  const inner = (within = at): string => integer(within, depth - 1);
  const calls = Number(callables(at, 'int').length > 0);
  if (depth === 0)
    return at.oneOf(
      [1.5, () => atom(at)],
      [4 * calls, () => namedCall(at, 'int', 0)],
      [1.5, () => work(at)],
      [3 * at.has('callback'), () => `(${at.local('callback')} ${atom(at)})`],
      [3 * at.has('thunk'), () => `(${at.local('thunk')} ())`],
      [0.5 * at.has('list'), () => `(List.length ${list(at, 0)})`],
    );
  return at.oneOf(
    [3 * calls, () => namedCall(at, 'int', depth)],
    [1.5, () => `(${inner()} ${at.random.pick(['+', '+', '-'])} ${inner()})`],
    [1.2, () => `(if ${test(at)} then ${inner()} else ${inner()})`],
    [0.5, () => at.withLocal('k', 'int', (k, within) => `(let ${k} = ${inner()} in ${inner(within)})`)],
    [0.7, () => at.withLocal('l', 'list', (l, within) => `(let ${l} = ${list(at, 1)} in ${inner(within)})`)],
    [0.7 * at.has('list'), () => listMatch(at, depth)],
    [0.4, () => `(${inner()} [@tick ${at.random.between(1, 3)}])`],
    [0.4, () => `(print_int ${inner()}; ${atom(at)})`],
    [2 * at.has('list'), () => listUse(at, depth)],
    [1 * at.has('list'), () => listWalk(at, inner)],
    [6, () => featured(at, depth)],
  );
}

/** An expression that is an example of one of the program's features. */
export function featured(at: Place, depth: number): string {
  const inner = (within: Place): string => integer(within, depth - 1);
  return at.oneOf(
    [0.3 + at.on('loops', 4), () => integerLoop(at, inner)],
    [at.on('modules', modulesIn(at.scope).length && 2), () => localModule(at, depth)],
    [at.on('operators', 3), () => `(if ${test(at)} then ${inner(at)} else ${inner(at)})`],
    [at.on('invariants', 5), () => invariantUse(at)],
    [at.on('exceptions', 6), () => exceptional(at, depth)],
    [at.on('local exceptions', 5), () => locallyExceptional(at, depth)],
    [at.on('late callbacks', 4), () => lateCallback(at, depth)],
    [at.on('collections', 7), () => collectionUse(at, depth)],
    [at.on('unseen', 4), () => unseenUse(at, depth)],
    [at.on('wandering', 3), () => wanderingLoop(at, inner)],
    [at.on('stored', 4), () => storedUse(at, depth)],
    [at.on('expanded', 2), () => `[%expanded ${inner(at)}]`],
  );
}

export function unbracketed(expression: string): string {
  return expression.replace(/^\((.*)\)$/, '$1');
}

export function atom(at: Place): string {
  return at.has('int') && at.random.chance(0.8)
    ? at.local('int')
    : literal(at.random.pick([0, 1, 2, 3, 7, -2]));
}

/** Costs something in every metric, and more for larger arguments. */
export function work(at: Place, depth = 0): string {
  const each = (within: Place): string =>
    depth > 0 ? work(within, depth - 1) : `(fst (${atom(within)}, 0) [@tick ${at.random.between(1, 3)}])`;
  return at.oneOf([3 * at.has('list'), () => listWalk(at, each)], [1, () => integerLoop(at, each)]);
}

export function list(at: Place, depth: number): string {
  const inner = (): string => list(at, depth - 1);
  const more = Number(depth > 0);
  return at.oneOf(
    [12 * at.has('list'), () => at.local('list')],
    [0.5, () => `[${at.random.several(0, 4, () => atom(at)).join('; ')}]`],
    [2 * more, () => `(${atom(at)} :: ${inner()})`],
    [2 * more, () => `(${inner()} @ ${inner()})`],
    [6 * more, () => listFromLibrary(at, depth)],
    [callables(at, 'list').length && 4 * more, () => namedCall(at, 'list', 0)],
    [at.on('unseen', 2 * more), () => `(Remote.fetch ${atom(at)})`],
    [at.on('stored', 3 * more), () => storedList(at)],
  );
}

export function test(at: Place): string {
  const { random } = at;
  const relation = (): string => random.pick(['<', '<', '<=', '>', '>=', '=', '<>']);
  const emptiness = ['= 0', '<> 0', '> 0', '< 1', '>= 1'];
  return at.oneOf(
    [5, () => `(${atom(at)} ${relation()} ${atom(at)})`],
    [1, () => `(${atom(at)} mod 2 = 0)`],
    [
      at.has('list') * (0.5 + at.on('operators', 10)),
      () => `(List.length ${list(at, 0)} ${random.pick(emptiness)})`,
    ],
    [1, () => `(${integer(at, 0)} ${relation()} ${atom(at)})`],
    [1, () => `(${test(at)} ${random.pick(['&&', '||'])} ${test(at)})`],
    [0.3, () => `(not ${test(at)})`],
  );
}

export function callback(at: Place, depth: number): string {
  const named = callables(at, 'int').filter(({ target }) => PARAMETERS[target.parameters.at(-1)!] === 'int');
  const partialCall = (): string => {
    const { path, target } = at.favourite(named);
    return `(${[path, ...target.parameters.slice(0, -1).map((name) => argument(at, name, 0))].join(' ')})`;
  };
  return at.oneOf(
    [5, () => at.withLocal('x', 'int', (x, within) => `(fun ${x} -> ${integer(within, depth)})`)],
    [named.length && 1, partialCall],
    [3 * at.has('callback'), () => at.local('callback')],
    [at.on('unseen', 1), () => 'Remote.send'],
  );
}

export function thunk(at: Place, depth: number): string {
  return at.has('thunk') && at.random.chance(0.7) ? at.local('thunk') : `(fun () -> ${integer(at, depth)})`;
}

export function callables(at: Place, result: Sort) {
  const canPass = (sort: Sort): boolean =>
    ['int', 'list', 'callback', 'unit'].includes(sort) || at.has(sort) > 0;
  return valuesIn(at.scope).filter(
    ({ target }) => target.result === result && target.parameters.every((name) => canPass(PARAMETERS[name])),
  );
}

export function namedCall(at: Place, result: Sort, depth: number): string {
  return callOf(at, at.favourite(callables(at, result)), depth);
}

export function callOf(at: Place, { path, target }: Reference<Value>, depth: number): string {
  const words = [path, ...target.parameters.map((name) => argument(at, name, depth))];
  const [front, last] = [words.slice(0, -1).join(' '), words.at(-1)];
  return at.oneOf(
    [8, () => `(${front} ${last})`],
    [1, () => `(${last} |> ${front})`],
    [0.5, () => `(${front} @@ ${last})`],
  );
}

function argument(at: Place, parameter: string, depth: number): string {
  const sort = PARAMETERS[parameter];
  if (sort === 'int') return atom(at);
  if (sort === 'list') return list(at, depth);
  if (sort === 'callback') return callback(at, depth - 1);
  return sort === 'unit' ? '()' : at.local(sort);
}

function listMatch(at: Place, depth: number): string {
  const [x, rest] = [at.fresh('x'), at.fresh('rest')];
  const within = at.binding(x, 'int').binding(rest, 'list');
  const cases = [
    ...(at.random.chance(0.9) ? [`[] -> ${integer(at, depth - 2)}`] : []),
    ...(at.random.chance(0.3)
      ? [`${x} :: ${rest} when ${test(within)} -> ${integer(within, depth - 1)}`]
      : []),
    `${x} :: ${rest} -> ${integer(within, depth - 1)}`,
  ];
  return `(match ${list(at, 1)} with ${cases.join(' | ')})`;
}

function localModule(at: Place, depth: number): string {
  const { path, target } = at.favourite(modulesIn(at.scope));
  const opened = (): string => integer(at.seeing(target), depth - 1);
  const name = at.random.pick(COMMON_MODULES);
  return at.oneOf(
    [2, () => `(let open ${path} in ${opened()})`],
    [2, () => `(${path}.(${opened()}))`],
    [1, () => `(let module ${name} = ${path} in ${integer(at.seeing(withModule(name, target)), depth - 1)})`],
  );
}
