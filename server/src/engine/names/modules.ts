import { DOUBTFUL_VALUE, HIDDEN_VALUE } from './meanings.ts';
import type { Environment, Item, Members, Module, SignatureUse, Space } from './members.ts';
import { Answers } from './pending.ts';
import { Slot } from '../slot.ts';

/** A library's module. */
export const UNSEEN: Module = { member: () => undefined, offers: () => 'maybe' };

/** Any module that fits a signature which we cannot see. */
export const UNSEEN_PARAMETER: Module = { ...UNSEEN, isParameter: () => true, apply: () => UNSEEN_PARAMETER };

export const NO_NAMES: Environment = { member: () => undefined, hasGaps: () => false };

export function hasGaps(module: Module, value = ''): boolean {
  return module.offers('values', value) === 'maybe';
}

export function isParameter(module: Module): boolean {
  return module.isParameter?.() ?? false;
}

/** The modules of `A.B.x`, and the rest, which may be an operator with dots of its own. */
export function splitPath(path: string): { modules: string[]; name: string } {
  if (!path.includes('.')) return { modules: [], name: path };
  const prefix = /^(?:[A-Z][\w']*\??(?:\([\w'/]+\))?\.(?=.))*/.exec(path)?.[0] ?? '';
  return { modules: prefix.split('.').slice(0, -1), name: path.slice(prefix.length) };
}

/** `Set.Make(A/B)`, for `Set.Make (A.B)`: the dots of a path are its own. */
export function applicationPath(functor: string, argument: string): string {
  return `${functor}(${argument.replaceAll('.', '/')})`;
}

export function moduleAt(environment: Environment, path: readonly string[]): Module {
  let found: Module | undefined;
  for (const step of path) {
    const [name = '', ...applied] = step.includes('(') ? step.split(/[()]+/) : [step];
    found =
      (found ?? environment).member('modules', name) ??
      (found && isParameter(found) ? UNSEEN_PARAMETER : UNSEEN);
    for (const argument of applied) if (argument) found = instanceOf(found, argument, environment);
  }
  return found ?? UNSEEN;
}

const instances = new WeakMap<Environment, WeakMap<Module, Map<string, Module>>>();

/** One for each place, since each instance has types of its own. */
function instanceOf(functor: Module, argument: string, environment: Environment): Module {
  const here = instances.get(environment) ?? new WeakMap<Module, Map<string, Module>>();
  const byArgument = here.get(functor) ?? new Map<string, Module>();
  const instance =
    byArgument.get(argument) ??
    functor.apply?.(moduleAt(environment, argument.split('/')), new Slot('', 1)) ??
    UNSEEN;
  instances.set(environment, here.set(functor, byArgument.set(argument, instance)));
  return instance;
}

/** The environment with one more module, as inside a functor. */
export function binding(outer: Environment, bound: string | undefined, module: Module): Environment {
  return {
    member: <In extends Space>(space: In, name: string) =>
      space === 'modules' && name === bound ? (module as Members[In]) : outer.member(space, name),
    hasGaps: (value) => outer.hasGaps(value),
  };
}

/** Made when first asked for. What it is asked on behalf of itself, through other files, has no answer. */
export function lazyModule(make: () => Module | undefined): Module {
  const answers = new Answers();
  const get = (): Module => answers.to('itself', make) ?? UNSEEN;
  return {
    member: (space, name, opened = false) =>
      answers.to(`${space} ${name} ${opened}`, () => get().member(space, name, opened)),
    offers: (space, name) => answers.to(`${space} ${name}`, () => get().offers(space, name)) ?? 'maybe',
    isParameter: () => answers.to('parameter', () => isParameter(get())) ?? false,
    apply: (...given) => answers.unlessCircular('apply', () => get().apply?.(...given)),
  };
}

/** A name that shadows earlier ones, and of which we know nothing else. */
export function hidden<In extends Space>(space: In, item: Item | undefined): Members[In] | undefined {
  if (space === 'modules') return UNSEEN as Members[In];
  if (space === 'signatures') return ((_: SignatureUse) => UNSEEN_PARAMETER) as Members[In];
  const value = item?.analysis.skipped ? HIDDEN_VALUE : DOUBTFUL_VALUE;
  return item && ({ item, meaning: space === 'values' ? value : 'hidden' } as Members[In]);
}
