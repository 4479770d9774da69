// What a path means at one place in an item: its locals and local modules first, and then the scope around it.
import type { Binder } from '../../language.ts';
import type { Space, TypeScope } from '../../scope.ts';
import { local } from '../../terms.ts';
import {
  firstOf,
  inDoubt,
  naming,
  outerMember,
  own,
  unseenMember,
  unseenModule,
  type Members,
  type Module,
  type Place,
} from './members.ts';

const MODULES_IN_FRONT = /^(?:\p{Lu}[\p{L}\p{N}_']*\.(?=.))+/u;
export const APPLICATION = /^\p{Lu}[\p{L}\p{N}_'.]*(?<!\.)\(/u;

export function withOpen(place: Place, module: Module): Place {
  return { ...place, frame: { module, outer: place.frame } };
}

export function withModule(place: Place, name: string | undefined, module: Module): Place {
  return name === undefined ? place : withOpen(place, naming(name, module));
}

/** Nothing, if the path leads through a local module that lacks the name. */
export function memberAt<In extends Space>(place: Place, space: In, path: string): Members[In] | undefined {
  const front = path.includes('.') ? MODULES_IN_FRONT.exec(path)?.[0] : undefined;
  if (path.includes('(') && APPLICATION.test(path)) {
    const isLocal = path
      .split(/[()]+/)
      .some((part) => localMember(place, 'modules', part.replace(/\..*/, '')));
    return isLocal ? unseenMember(space, path) : outerMember(place.scope, space, path);
  }
  if (!front) return localMember(place, space, path) ?? outerMember(place.scope, space, path);
  const first = front.slice(0, front.indexOf('.'));
  const module = localMember(place, 'modules', first);
  return module
    ? memberIn(module, space, path.slice(first.length + 1))
    : outerMember(place.scope, space, path);
}

export function memberIn<In extends Space>(
  outermost: Module,
  space: In,
  path: string,
): Members[In] | undefined {
  const front = MODULES_IN_FRONT.exec(path)?.[0] ?? '';
  let module: Module | undefined = outermost;
  for (const name of front.split('.').slice(0, -1)) module = module?.member('modules', name);
  return module?.member(space, path.slice(front.length));
}

export function moduleAt(place: Place, path: string): Module {
  return memberAt(place, 'modules', path) ?? unseenModule(path);
}

/** For a plain name that nothing is known to define: what it is if a local `open` has brought it. */
export function perhapsOpened<In extends Space>(
  place: Place,
  space: In,
  name: string,
): Members[In] | undefined {
  if (MODULES_IN_FRONT.test(name)) return undefined;
  return openModules(place)
    .find((module) => module.offers(space, name) === 'maybe')
    ?.member(space, name);
}

/** The innermost local of each name, and all those of local modules. */
export function localsAt(place: Place): Binder[] {
  const named = new Map<string, Binder>();
  for (let { frame } = place; frame; frame = frame.outer)
    if (frame.binder && !named.has(frame.binder.name)) named.set(frame.binder.name, frame.binder);
  const held = openModules(place).flatMap((module) => module.locals?.() ?? []);
  return [...new Set([...[...named.values()].reverse(), ...held])];
}

function openModules(place: Place): Module[] {
  const modules: Module[] = [];
  for (let { frame } = place; frame; frame = frame.outer) if (frame.module) modules.push(frame.module);
  return modules;
}

function localMember<In extends Space>(place: Place, space: In, name: string): Members[In] | undefined {
  if (space !== 'values') return firstOf(space, name, openModules(place))?.member;
  for (let { frame } = place; frame; frame = frame.outer) {
    const { binder, module } = frame;
    const member: Members['values'] | undefined =
      binder?.name === name
        ? own((span) => ({ ...local(binder), span }))
        : module?.member('values', name, true);
    if (member)
      return (
        isRivalled(member, { ...place, frame: frame.outer }, name) ? inDoubt(space, name) : member
      ) as Members[In];
  }
  return undefined;
}

/** Whether some version of OCaml lacks the value, and the name then means another from before the `open`. */
function isRivalled(member: Members['values'], before: Place, name: string): boolean {
  if (member.kind !== 'outer' || !member.scope.mayBeAbsent(member.path)) return false;
  const earlier = memberAt(before, 'values', name);
  if (earlier?.kind !== 'outer') return true;
  const isDefined = earlier.scope.resolveValue(earlier.path) !== undefined;
  return isDefined && earlier.scope.preludeName(earlier.path) !== member.scope.preludeName(member.path);
}

export function typeScopeAt(place: Place): TypeScope {
  if (openModules(place).length === 0) return place.scope;
  return {
    constructorNamed(path) {
      const member = memberAt(place, 'constructors', path);
      if (member?.kind === 'outer') return member.scope.constructorNamed(member.path);
      return member?.kind === 'own' ? member.meaning : undefined;
    },
    typeNamed(path) {
      const member = memberAt(place, 'types', path);
      if (member?.kind === 'outer') return member.scope.typeNamed(member.path);
      return member?.kind === 'own' ? member.meaning : undefined;
    },
    fieldNamed(path) {
      const member = memberAt(place, 'fields', path);
      if (member?.kind !== 'own') return [];
      return [...new Set([...member.meaning, ...(path.includes('.') ? [] : place.scope.fieldNamed(path))])];
    },
    isHidden(space, path) {
      const member = memberAt(place, space, path);
      return member?.kind === 'outer' && member.scope.isHidden(space, member.path);
    },
    isUnseen(space, path) {
      const member = memberAt(place, space, path);
      return member?.kind === 'outer' ? member.scope.isUnseen(space, member.path) : member?.kind === 'unseen';
    },
    foreignName(space, path) {
      const found = memberAt(place, space, path);
      const isOpenQuestion = found?.kind === 'outer' && !found.scope.isUnseen(space, found.path);
      const member = (isOpenQuestion && perhapsOpened(place, space, path)) || found;
      if (member?.kind === 'outer') return member.scope.foreignName(space, member.path);
      return member?.kind === 'unseen' ? member.name : undefined;
    },
  };
}
