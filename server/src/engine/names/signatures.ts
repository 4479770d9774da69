// What a signature lets through, which decides what an `open` or an `include` shadows.
import { isExtension } from '../../core/exceptions.ts';
import { isUnseenConstructor } from '../../core/tags.ts';
import type { Owner, Meaning, Namespace } from './meanings.ts';
import type { Found, Item, Members, Module, Presence, Space } from './members.ts';
import { hidden, isParameter, lazyModule, NO_NAMES, UNSEEN, UNSEEN_PARAMETER } from './modules.ts';
import { PathScope } from './scope.ts';

/** One clause of a `with`. `path` leads to a member of the signature or of a module in it. */
export type Refinement = { readonly path: readonly string[] } & (
  | { readonly kind: 'removes'; readonly space: 'types' | 'modules' | 'signatures' }
  | { readonly kind: 'equates'; readonly module: Module }
);

/** Only the names of the signature, with the module's own types and code. */
export function constrained(module: Module, signature: Module): Module {
  return {
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      const presence = signature.offers(space, name);
      if (presence === 'no') return undefined;
      const member =
        module.member(space, name, opened) ??
        (presence === 'yes' ? unseen(space, isParameter(module) ? 'parameter' : 'library') : undefined);
      if (!member) return undefined;
      if (opened && presence === 'maybe') return hidden(space, 'item' in member ? member.item : undefined);
      if (space !== 'modules') return member;
      return constrained(member as Module, signature.member('modules', name) ?? UNSEEN) as Members[In];
    },
    offers(space, name) {
      const presence = signature.offers(space, name);
      return presence === 'maybe' && module.offers(space, name) === 'no' ? 'no' : presence;
    },
    isParameter: () => isParameter(module),
    apply(argument, slot, modulePath) {
      const result = module.apply?.(argument, slot.child('module'), modulePath) ?? UNSEEN;
      return constrained(result, signature.apply?.(argument, slot.child('signature')) ?? UNSEEN);
    },
  };
}

/** `module type of M` describes any module like `M`, so it has `M`'s names but not its code. */
export function withoutCode(module: Module): Module {
  // Lazy, so that each question has one answer: exceptions are compared by identity.
  return lazyModule(() => ({
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      const member = module.member(space, name, opened);
      if (!member) return undefined;
      if (space === 'modules') return withoutCode(member as Module) as Members[In];
      if (space === 'constructors') return likeOf(member as Members['constructors']) as Members[In];
      if (space !== 'values') return member;
      const isInDoubt = module.offers(space, name) === 'maybe';
      return isInDoubt ? hidden(space, (member as Found).item) : unseen(space, 'parameter');
    },
    offers: (space, name) => module.offers(space, name),
    isParameter: () => true,
    apply: (...given) => withoutCode(module.apply?.(...given) ?? UNSEEN),
  }));
}

/** A module like `M` has exceptions of its own, which may or may not be those of `M`. */
function likeOf(found: Members['constructors']): Members['constructors'] {
  const { meaning } = found;
  if (meaning === 'hidden' || !isExtension(meaning)) return found;
  if (isUnseenConstructor(meaning.renames ?? meaning)) return found;
  return { ...found, meaning: { ...meaning, renames: undefined, isOpaque: true } };
}

export function refined(signature: Module, refinement: Refinement): Module {
  const [first = '', ...path] = refinement.path;
  if (path.length > 0) return withSubmodule(signature, first, (old) => refined(old, { ...refinement, path }));
  if (refinement.kind === 'removes') return without(signature, refinement.space, first);
  return withSubmodule(signature, first, (old) => equated(old, refinement.module, 'yes'));
}

/** A submodule after `with module M = N`. `others` says whether it has the names that only `N` has. */
export function equated(declared: Module, equal: Module, others: Presence): Module {
  const like = withoutCode(equal);
  return lazyModule(() => ({
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      const [own, given] = [declared.member(space, name, opened), like.member(space, name, opened)];
      if (!own || !given) return own ?? given;
      if (space === 'modules')
        return equated(own as Module, equal.member('modules', name) ?? UNSEEN, others) as Members[In];
      // A `val` has a type, which `N`'s values lose with their code.
      return space === 'values' ? own : given;
    },
    offers(space, name) {
      if (declared.offers(space, name) === 'yes') return 'yes';
      const presence = equal.offers(space, name);
      return presence === 'yes' ? others : presence;
    },
    isParameter: () => true,
    apply: (...given) => like.apply?.(...given),
  }));
}

function withSubmodule(signature: Module, changed: string, change: (old: Module) => Module): Module {
  return {
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      const member = signature.member(space, name, opened);
      if (space !== 'modules' || name !== changed) return member;
      return change((member as Module | undefined) ?? UNSEEN_PARAMETER) as Members[In];
    },
    offers: (space, name) =>
      space === 'modules' && name === changed ? 'yes' : signature.offers(space, name),
    isParameter: () => true,
  };
}

/** A type takes its constructors and fields with it. */
function without(signature: Module, from: Space, removed: string): Module {
  const isRemoved = (space: Space, name: string): boolean =>
    (space === from && name === removed) ||
    (from === 'types' &&
      (space === 'constructors' || space === 'fields') &&
      isPartOf(signature.member('types', removed)?.item, removed, signature.member(space, name)));
  return {
    member: (space, name, opened) =>
      isRemoved(space, name) ? undefined : signature.member(space, name, opened),
    offers: (space, name) => (isRemoved(space, name) ? 'no' : signature.offers(space, name)),
    isParameter: () => true,
  };
}

function isPartOf(
  item: Item | undefined,
  typeName: string,
  part: Members['constructors' | 'fields'] | undefined,
): boolean {
  if (!part || part.item !== item || part.meaning === 'hidden') return false;
  const declared: Meaning | undefined = item.analysis.defines.find(
    ({ namespace, name }) => namespace === 'types' && name === typeName,
  )?.meaning;
  const type = typeof declared === 'object' && 'arity' in declared ? declared.type : undefined;
  return type?.kind === 'data' && [part.meaning].flat().every(({ data }) => data === type.data);
}

const NO_ITEM: Item = {
  span: { start: 0, end: 0 },
  analysis: { text: '', binders: [], problems: [], faults: [], defines: [] },
  scope: new PathScope(NO_NAMES),
  home: { inPrelude: false },
  modulePath: [],
};

/** A name that is surely there, and so shadows earlier ones, though we cannot see its definition. */
function unseen<In extends Space>(space: In, owner: Owner): Members[In] | undefined {
  if (space === 'modules') return (owner === 'parameter' ? UNSEEN_PARAMETER : UNSEEN) as Members[In];
  if (space === 'signatures') return hidden(space, undefined);
  return { ...hidden(space as Namespace, NO_ITEM), unseen: owner } as Members[In];
}
