// Paths, and the modules that have no items of their own.
import { Slot } from './slot.ts';
import { Answers } from './answers.ts';
import type { Definition, Environment, Members, Module, Signature, Space } from './definitions.ts';

/** A library's module. */
export const UNSEEN: Module = { member: () => undefined, offers: () => 'maybe' };

/** Any module that fits a signature which we cannot see. */
export const UNSEEN_PARAMETER: Module = { ...UNSEEN, isParameter: () => true, apply: () => UNSEEN_PARAMETER };

export const UNSEEN_SIGNATURE: Signature = () => UNSEEN_PARAMETER;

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
  const modules: string[] = [];
  let from = 0;
  for (
    let end;
    (end = endOfStep(path, from)) < path.length - 1 && path[end] === '.' && end > from;
    from = end + 1
  )
    modules.push(path.slice(from, end));
  return { modules, name: path.slice(from) };
}

/** `A`, `B(C.D)` and `E`, of `A.B(C.D).E`. */
export function stepsOf(modulePath: string): string[] {
  const { modules, name } = splitPath(modulePath);
  return [...modules, name];
}

const MODULE_NAME = /\p{Lu}[\p{L}\p{M}\d_']*\??/uy;

/** A step is a module's name, with the arguments that it is applied to. */
function endOfStep(path: string, start: number): number {
  MODULE_NAME.lastIndex = start;
  if (!MODULE_NAME.test(path)) return start;
  let end = MODULE_NAME.lastIndex;
  while (path[end] === '(') end = endOfArgument(path, end);
  return end;
}

function endOfArgument(path: string, start: number): number {
  let [end, depth] = [start, 0];
  do depth += path[end] === '(' ? 1 : path[end] === ')' ? -1 : 0;
  while (++end < path.length && depth > 0);
  return end;
}

/** `F`, `A.B` and `C`, of `F(A.B)(C)`. */
export function partsOfStep(step: string): string[] {
  const first = step.indexOf('(');
  if (first < 0) return [step];
  const parts = [step.slice(0, first)];
  for (let start = first, end; start < step.length; start = end)
    parts.push(step.slice(start + 1, (end = endOfArgument(step, start)) - 1));
  return parts;
}

/** `Set.Make(/A/B)`, for an instance `Set.Make (A.B)` that an expression makes. The dots of a path are its own. */
export function applicationPath(functor: string, argument: string): string {
  return `${functor}(/${argument.replaceAll('.', '/')})`;
}

export function moduleAt(environment: Environment, path: readonly string[]): Module {
  let found: Module | undefined;
  for (const step of path) {
    const [name = '', ...applied] = partsOfStep(step);
    const isDoubted = name.endsWith('?');
    found =
      (found ?? environment).member('modules', isDoubted ? name.slice(0, -1) : name) ??
      (found && isParameter(found) ? UNSEEN_PARAMETER : UNSEEN);
    if (isDoubted) found = anyOf([found]);
    for (const argument of applied) if (argument) found = instanceOf(found, argument, environment);
  }
  return found ?? UNSEEN;
}

const instances = new WeakMap<Environment, WeakMap<Module, Map<string, Module>>>();

/** One for each place, since each instance has types of its own. */
function instanceOf(functor: Module, argument: string, environment: Environment): Module {
  const here = instances.get(environment) ?? new WeakMap<Module, Map<string, Module>>();
  const byArgument = here.get(functor) ?? new Map<string, Module>();
  const make = (): Module => {
    const given = moduleAt(environment, stepsOf(argument.replace(/(?<=^|\()\//g, '').replaceAll('/', '.')));
    const made = functor.apply?.(given, new Slot('', 1)) ?? UNSEEN;
    return argument.startsWith('/') ? made : likeAnyInstance(made);
  };
  const instance = byArgument.get(argument) ?? make();
  instances.set(environment, here.set(functor, byArgument.set(argument, instance)));
  return instance;
}

/** The type `F(M).t` is that of every `F (M)`. Unless it is an alias it is left unseen, and so fits each of them. */
function likeAnyInstance(instance: Module): Module {
  return {
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      const member = instance.member(space, name, opened);
      if (member && space === 'modules') return likeAnyInstance(member as Module) as Members[In];
      const isOwnType = member && space === 'types' && (member as Definition).written?.form !== 'alias';
      return isOwnType ? { ...member, unseen: 'library' } : member;
    },
    offers: (space, name) => instance.offers(space, name),
    names: () => instance.names?.() ?? [],
    apply: (...given) => instance.apply?.(...given),
    parameter: () => instance.parameter?.(),
    definition: () => instance.definition?.(),
  };
}

/** The environment with one more module, as inside a functor. */
export function binding(outer: Environment, bound: string | undefined, module: Module): Environment {
  const isBound = (space: Space, name: string): boolean => space === 'modules' && name === bound;
  return {
    member: <In extends Space>(space: In, name: string) =>
      isBound(space, name) ? (module as Members[In]) : outer.member(space, name),
    hasGaps: (value) => outer.hasGaps(value),
    mayBeShadowed: (space, name) => !isBound(space, name) && (outer.mayBeShadowed?.(space, name) ?? false),
    names: () => [...(bound ? [`modules ${bound}`] : []), ...(outer.names?.() ?? [])],
  };
}

/** The same names, from an environment that may be another each time. `hear` is told the key of each question. */
export function relayed(get: () => Environment, hear?: (key: string) => void): Environment {
  return {
    member(space, name) {
      hear?.(`${space} ${name}`);
      return get().member(space, name);
    },
    hasGaps: (value) => get().hasGaps(value),
    mayBeShadowed: (space, name) => get().mayBeShadowed?.(space, name) ?? false,
    names: () => get().names?.() ?? [],
  };
}

/** Made when first asked for. What it is asked on behalf of itself, through other files, has no answer. */
export function lazyModule(make: () => Module | undefined, definition?: Definition): Module {
  const answers = new Answers();
  const get = (): Module => answers.to('itself', make) ?? UNSEEN;
  return {
    member: (space, name, opened = false) =>
      answers.to(`${space} ${name} ${opened}`, () => get().member(space, name, opened)),
    offers: (space, name) => answers.to(`${space} ${name}`, () => get().offers(space, name)) ?? 'maybe',
    isParameter: () => answers.to('parameter', () => isParameter(get())) ?? false,
    apply: (...given) => answers.unlessCircular('apply', () => get().apply?.(...given)),
    parameter: () => answers.unlessCircular('asks', () => get().parameter?.()),
    syntax: () => answers.unlessCircular('syntax', () => get().syntax?.()),
    names: () => answers.to('names', () => [...new Set(get().names?.())]) ?? [],
    definition: () => definition ?? answers.unlessCircular('definition', () => get().definition?.()),
  };
}

/** One of these, or else one that we do not know of. Opening it puts in doubt what any of them has. */
export function anyOf(candidates: readonly Module[]): Module {
  return {
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      const members = candidates.flatMap((each) => each.member(space, name, opened) ?? []) as Members[In][];
      if (opened && members.length === 0) return undefined;
      if (space === 'modules') return anyOf(members as Module[]) as Members[In];
      if (space === 'signatures') return UNSEEN_SIGNATURE as Members[In];
      const { item, written } = (members[0] ?? {}) as Partial<Definition>;
      const doubt = space === 'values' ? ({ isInDoubt: true } as const) : ({ unseen: 'library' } as const);
      return { name, item, written, ...doubt } as Members[In];
    },
    offers: () => 'maybe',
    names: () => candidates.flatMap((each) => each.names?.() ?? []),
    isInDoubt: true,
    apply: (argument, slot, modulePath) =>
      anyOf(
        candidates.flatMap(
          (each, index) => each.apply?.(argument, slot.child(`candidate ${index}`), modulePath) ?? [],
        ),
      ),
  };
}

/** A name that shadows earlier ones, though it may not be the one that is meant. */
export function inDoubt<In extends Space>(space: In, member: Members[In]): Members[In] {
  if (space === 'modules') return anyOf([member as Module]) as Members[In];
  if (space === 'signatures') return UNSEEN_SIGNATURE as Members[In];
  return { ...member, isInDoubt: true, unseen: undefined, earlier: undefined };
}
