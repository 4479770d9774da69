// Code whose cost rests on something that no analysis of the text can know.
import { atom, callback, integer, list, thunk } from './expressions.ts';
import { type Body, integerLoop, listWalk } from './loops.ts';
import type { Place } from './place.ts';

export function unseenUse(at: Place, depth: number): string {
  return at.oneOf(
    [3, () => `(Remote.${at.random.pick(['work', 'send', 'check'])} ${atom(at)})`],
    [1.5, () => `(Remote.each ${list(at, 0)} ${callback(at, depth - 1)})`],
    [0.7, () => `(Remote.twice ${thunk(at, depth - 1)})`],
    [2, () => sizedBy(at, 'list', `Remote.fetch ${atom(at)}`, depth)],
    [1, () => sizedBy(at, 'int', `Remote.count ${atom(at)}`, depth)],
  );
}

/** Collatz's sequence, which ends on every input that is tried. */
export function wanderingStep(k: string): string {
  return `(if ${k} mod 2 = 0 then ${k} / 2 else (3 * ${k}) + 1)`;
}

export function wanderingLoop(at: Place, body: Body): string {
  const [go, other, k] = ['go', 'other', 'k'].map((prefix) => at.fresh(prefix));
  const [each, start, next] = [body(at), atom(at), wanderingStep(k)];
  const recursion = (step: string): string =>
    `(let rec ${go} ${k} = if ${k} <= 1 then 0 else ${step} in ${go} ${start})`;
  return at.oneOf(
    [2, () => recursion(`${each} + ${go} ${next}`)],
    [1, () => recursion(`(ignore ${each}; ${go} ${next})`)],
    [1, () => recursion(`if ${k} mod 2 = 0 then ${go} (${k} / 2) else ${each} + ${go} ((3 * ${k}) + 1)`)],
    [1, () => recursion(`${each} + ${other} ${k} and ${other} ${k} = ${body(at)} + ${go} ${next}`)],
    [
      2,
      () =>
        `(let ${k} = ref ${start} in while !${k} > 1 do ignore ${each}; ${k} := ${wanderingStep(`!${k}`)} done; 0)`,
    ],
  );
}

export function storedList(at: Place): string {
  return at.oneOf(
    [2, () => '!cache'],
    [1, () => `shelves.(${at.random.between(0, 2)})`],
    [4 * at.has('rows'), () => `${at.local('rows')}.(${at.random.chance(0.5) ? 0 : atom(at)})`],
  );
}

export function storedUse(at: Place, depth: number): string {
  const stored = (): string => sizedBy(at, 'list', storedList(at), depth);
  return at.oneOf(
    [4, stored],
    [1.5, () => `(cache := ${list(at, 1)}; ${stored()})`],
    [0.7, () => `(shelves.(1) <- ${list(at, 0)}; ${integer(at, depth - 1)})`],
    [2 * at.has('array'), () => sizedBy(at, 'int', `${at.local('array')}.(0)`, depth)],
    [1, () => sizedBy(at, 'int', '!level', depth)],
    [0.5, () => `(level := ${atom(at)}; ${integer(at, depth - 1)})`],
  );
}

function sizedBy(at: Place, sort: 'list' | 'int', value: string, depth: number): string {
  const loop = sort === 'list' ? listWalk : integerLoop;
  return at.withLocal('got', sort, (name, within) => {
    const use = loop(within, (inner) => integer(inner, depth - 1));
    return `(let ${name} = ${value} in ${use})`;
  });
}
