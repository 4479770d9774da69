// Loops and recursions whose rounds can be counted, and the waste in them that gets a quick fix.
import { atom, callables, integer, list, namedCall, test, unbracketed } from './expressions.ts';
import type { Place } from './place.ts';

export type Body = (within: Place) => string;

export function listWalk(at: Place, body: Body): string {
  const [go, x, rest, sum] = ['go', 'x', 'rest', 'sum'].map((prefix) => at.fresh(prefix));
  const [each, walked] = [body(at.binding(x, 'int')), list(at, 0)];
  return at.oneOf(
    [
      3,
      () =>
        `(let rec ${go} = function [] -> 0 | ${x} :: ${rest} -> ${each} + ${go} ${rest} in ${go} ${walked})`,
    ],
    [
      1,
      () =>
        `(let rec ${go} ${sum} = function [] -> ${sum} | ${x} :: ${rest} -> ${go} (${sum} + ${each}) ${rest} in ${go} 0 ${walked})`,
    ],
    [1.5, () => `(List.fold_left (fun ${sum} ${x} -> ${sum} + ${each}) 0 ${walked})`],
    [1.5, () => `(List.fold_left ( + ) 0 (List.map (fun ${x} -> ${each}) ${walked}))`],
  );
}

/** May be negative, and may grow as the arguments fall. */
function limit(at: Place): string {
  const inner = (): string => (at.random.chance(0.8) ? atom(at) : limit(at));
  // The same name twice would cancel out.
  const names = at.random.shuffled(at.all('int')).slice(0, 2);
  const two = (): string =>
    (names.length > 1 && at.random.chance(0.7) ? names : [inner(), inner()]).join(' ');
  return at.oneOf(
    [4 * at.has('int'), () => at.local('int')],
    [0.3, () => String(at.random.between(3, 9))],
    [0.1 + at.on('loops', 4), () => `(${at.random.pick(['min', 'max'])} ${two()})`],
    [at.on('loops', 1), () => `(${inner()} ${at.random.pick(['+', '-'])} ${inner()})`],
    [at.on('loops', 0.7), () => `(${at.random.pick(['abs', '-'])} ${inner()})`],
    [0.7 * at.has('list'), () => `(List.length ${at.local('list')})`],
  );
}

export function integerLoop(at: Place, body: Body): string {
  const [go, i, sum] = ['go', 'i', 'sum'].map((prefix) => at.fresh(prefix));
  const each = body(at.binding(i, 'int'));
  const [low, high] = [at.random.chance(0.15 + at.on('loops', 0.5)) ? limit(at) : '0', limit(at)];
  const summing = (loop: string): string => `(let ${sum} = ref 0 in ${loop}; !${sum})`;
  const add = `${sum} := !${sum} + ${each}`;
  const recursion = (stop: string, next: string, first: string): string =>
    `(let rec ${go} ${i} = if ${stop} then 0 else ${each} + ${go} (${next}) in ${go} ${first})`;
  return at.oneOf(
    [3, () => summing(`for ${i} = ${low} to ${high} do ${add} done`)],
    [1, () => summing(`for ${i} = ${high} downto ${low} do ${add} done`)],
    [
      0.7,
      () =>
        summing(
          `let ${go} = ref ${low} in while !${go} < ${high} do let ${i} = !${go} in ${add}; incr ${go} done`,
        ),
    ],
    [2, () => recursion(`${i} <= 0`, `${i} - 1`, high)],
    [1, () => recursion(`${i} >= ${high}`, `${i} + 1`, low)],
    [0.4, () => recursion(`${i} = 0`, `${i} - 1`, high)],
    [0.4, () => recursion(`${i} <= 1`, `${i} / 2`, high)],
  );
}

/** A loop that repeats something costly which does not depend on the round. */
export function invariantUse(at: Place): string {
  const { random } = at;
  const number = at.has('int') ? at.local('int') : '5';
  const costly = (): string =>
    at.oneOf(
      [5 * at.has('list'), () => `(List.length ${at.local('list')})`],
      [3 * at.has('int'), () => `(fib ${number})`],
      [callables(at, 'int').length && 2, () => namedCall(at, 'int', 0)],
      [0.5, () => integer(at, 0)],
    );
  const guard = (within: Place): string =>
    random.chance(0.7) ? `${number} < ${random.between(3, 12)}` : test(within);
  const guarded = (): string => (at.has('int') && random.chance(0.5) ? `(fib ${number})` : costly());
  const repeated = (within: Place): string => {
    const round = within.all('int').at(-1);
    return at.oneOf(
      [2, () => `(${round} + ${costly()})`],
      [3, () => `(if ${guard(within)} then ${round} + ${guarded()} else ${round})`],
      [0.7, () => `(if ${guard(within)} && ${guarded()} > ${round} then 1 else 0)`],
      [0.7, () => `(match ${round} with 0 -> 0 | _ when ${guard(within)} -> ${guarded()} | _ -> 1)`],
      // Here the expression's brackets are those of the index.
      [
        3.5,
        () => `(${round} + digits.${random.pick(['', ' ', ' ', ' (* at *) '])}(${unbracketed(costly())}))`,
      ],
    );
  };
  const [sum, x] = [at.fresh('sum'), at.fresh('x')];
  return at.oneOf(
    [2 * at.has('list'), () => listWalk(at, repeated)],
    [
      4 * at.has('list'),
      () =>
        `(List.fold_left (fun ${sum} ${x} -> ${sum} + ${repeated(at.binding(x, 'int'))}) 0 ${list(at, 0)})`,
    ],
    [3, () => integerLoop(at, repeated)],
    [
      0.4 * at.has('list'),
      () => `(List.length (List.fold_left (fun ${sum} ${x} -> ${sum} @ [${x}]) [] ${list(at, 0)}))`,
    ],
    [0.4 * at.has('list'), () => indexed(at.local('list'), sum, x)],
  );
}

function indexed(walked: string, sum: string, i: string): string {
  const add = `${sum} := !${sum} + List.nth ${walked} ${i}`;
  return `(let ${sum} = ref 0 in for ${i} = 0 to List.length ${walked} - 1 do ${add} done; !${sum})`;
}
