// Code whose cost depends on which exceptions are the same.
import { callables, integer, list, namedCall, test, thunk, work } from './expressions.ts';
import { COMMON_EXCEPTIONS, exceptionsIn, withException } from './names.ts';
import type { Place } from './place.ts';

export function exceptionName(at: Place): string {
  const declared = exceptionsIn(at.scope);
  return declared.length > 0 && at.random.chance(0.92)
    ? at.favourite(declared).path
    : at.random.pick(['Not_found', 'Exit']);
}

export function exceptional(at: Place, depth: number): string {
  const inner = (): string => integer(at, depth - 1);
  const one = exceptionName(at);
  const others = at.recentOf(exceptionsIn(at.scope)).filter(({ path }) => path !== one);
  const other = others.length > 0 ? at.random.pick(others).path : exceptionName(at);
  const risky = (): string => (at.random.chance(0.5) ? raising(at, depth - 1) : inner());
  return at.oneOf(
    [2, () => raising(at, depth)],
    [4, () => `(try ${risky()} with ${handlers(at, '')})`],
    [1, () => `(match ${risky()} with ${handlers(at, 'exception ')} | _ -> ${inner()})`],
    [1.5, () => `(match ${one} with ${other} -> ${work(at)} | _ -> 0)`],
    [1.5, () => `(try raise ${one} with ${other} -> ${work(at)})`],
    [0.5, () => `(try ${risky()} with caught -> ignore ${inner()}; raise caught)`],
    [0.4, () => `(Fun.protect ~finally:(fun () -> ignore ${work(at)}) (fun () -> ${risky()}))`],
  );
}

function raising(at: Place, depth: number): string {
  return at.oneOf(
    [3, () => `(raise ${exceptionName(at)})`],
    [3, () => `(if ${test(at)} then raise ${exceptionName(at)} else ${integer(at, depth - 1)})`],
    [0.5, () => `(if ${test(at)} then failwith "no" else 0)`],
    [0.7, () => `(List.hd ${list(at, 1)})`],
    [0.5, () => `(12 / ${integer(at, -1)})`],
    [0.3, () => `(assert ${test(at)}; 0)`],
  );
}

function handlers(at: Place, keyword: string): string {
  const patterns = at.random.several(1, 2, () => exceptionName(at));
  if (at.random.chance(0.25)) patterns.push('_');
  return patterns
    .map((pattern) => `${keyword}${pattern} -> ${at.random.chance(0.6) ? work(at) : integer(at, -1)}`)
    .join(' | ');
}

/** Each evaluation of `let exception` makes a new one, so these carry a raise from one to another. */
export function locallyExceptional(at: Place, depth: number): string {
  const inner = (within: Place): string => integer(within, depth - 1);
  const caught = (within: Place): string => `(${within.local('catcher')} ${thunk(within, 0)})`;
  const unpacked = (): string => {
    let within = at;
    const bindings = at.random.several(1, 2, () => {
      const [thrower, catcher] = [at.fresh('throw'), at.fresh('catch')];
      within = within.binding(thrower, 'thunk').binding(catcher, 'catcher');
      return `${thrower}, ${catcher} = ${namedCall(at, 'pair', 0)}`;
    });
    const use = at.oneOf(
      [2, () => `try ${caught(within)} with _ -> ${work(at)}`],
      [1, () => caught(within)],
      [1, () => inner(within)],
    );
    return `(let ${bindings.join(' and ')} in ${use})`;
  };
  return at.oneOf(
    [2, () => declaring(at, (within) => exceptional(within, depth))],
    [callables(at, 'pair').length && 3, unpacked],
    [3 * at.has('catcher'), () => caught(at)],
    [1.5, () => handedDown(at)],
  );
}

export function throwerAndCatcher(at: Place): string {
  return declaring(at, (within) => {
    const handler = `try body () with ${handlers(within, '')}`;
    return `((fun () -> ${raising(within, 0)}), fun body -> ${handler})`;
  });
}

function declaring(at: Place, body: (within: Place) => string): string {
  const name = at.random.pick(COMMON_EXCEPTIONS);
  return `(let exception ${name} in ${body(at.seeing(withException(name)))})`;
}

function handedDown(at: Place): string {
  const [go, k, thrower] = ['go', 'k', 'throw'].map((prefix) => at.fresh(prefix));
  const round = declaring(at, (within) => {
    const deeper = `${go} (${k} - 1) (fun () -> ${raising(within, 0)})`;
    return `if ${k} <= 0 then (try ${thrower} () with ${handlers(within, '')}) else ${deeper}`;
  });
  return `(let rec ${go} ${k} ${thrower} = ${round} in ${go} ${integer(at, -1)} (fun () -> 0))`;
}
