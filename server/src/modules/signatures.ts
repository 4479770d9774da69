// What a signature lets through, which decides what an `open` or an `include` shadows.
import { valueOfClass } from '../core/objects.ts';
import type { Definition, Members, Module, Owner, Presence, Space } from './definitions.ts';
import {
  hasGaps,
  inDoubt,
  isParameter,
  lazyModule,
  UNSEEN,
  UNSEEN_PARAMETER,
  UNSEEN_SIGNATURE,
} from './modules.ts';
import { shortCircuitOf } from './short-circuits.ts';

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
        (isInheritance(space, name) ? undefined : module.member(space, name, opened)) ??
        (presence === 'yes'
          ? asDeclared(
              space,
              name,
              signature.member(space, name),
              isParameter(module) ? 'parameter' : 'library',
            )
          : undefined);
      if (!member) return undefined;
      if (opened && presence === 'maybe') return inDoubt(space, member);
      if (
        space === 'values' &&
        shortCircuitOf(member as Definition) &&
        !shortCircuitOf(signature.member('values', name))
      )
        return { ...member, isStrict: true };
      if (space !== 'modules') return member;
      return constrained(member as Module, signature.member('modules', name) ?? UNSEEN) as Members[In];
    },
    offers(space, name) {
      const presence = signature.offers(space, name);
      return presence === 'maybe' && module.offers(space, name) === 'no' ? 'no' : presence;
    },
    names: () => [...(signature.names?.() ?? []), ...(hasGaps(signature) ? (module.names?.() ?? []) : [])],
    isParameter: () => isParameter(module),
    parameter: () => signature.parameter?.() ?? module.parameter?.(),
    isInDoubt: module.isInDoubt,
    syntax: () => module.syntax?.(),
    definition: () => module.definition?.(),
    apply(argument, slot, modulePath) {
      const result = module.apply?.(argument, slot.child('module'), modulePath) ?? UNSEEN;
      return constrained(result, signature.apply?.(argument, slot.child('signature')) ?? UNSEEN);
    },
  };
}

/** A signature may hide members of a class, which a class that inherits it then does not override. */
function isInheritance(space: Space, name: string): boolean {
  return space === 'values' && name.startsWith(valueOfClass('', 'inherit'));
}

/** `module type of M` describes any module like `M`, so it has `M`'s names but not its code. */
export function withoutCode(module: Module): Module {
  const like: Module = {
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      const member = module.member(space, name, opened);
      if (!member) return undefined;
      if (space === 'modules') return withoutCode(member as Module) as Members[In];
      if (space === 'constructors') return { ...member, copiedInto: like };
      if (space !== 'values') return member;
      const isInDoubt = module.offers(space, name) === 'maybe';
      return isInDoubt ? inDoubt(space, member) : unseen(space, name, member, 'parameter');
    },
    offers: (space, name) => module.offers(space, name),
    names: () => module.names?.() ?? [],
    isParameter: () => true,
    apply: (...given) => withoutCode(module.apply?.(...given) ?? UNSEEN),
    parameter: () => module.parameter?.(),
    definition: () => module.definition?.(),
  };
  // Lazy, so that each submodule is made once: exceptions are told apart by the module that they are copied into.
  return lazyModule(() => like);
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
  return lazyModule(
    () => ({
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
      names: () => [...(declared.names?.() ?? []), ...(equal.names?.() ?? [])],
      isParameter: () => true,
      apply: (...given) => like.apply?.(...given),
      parameter: () => like.parameter?.(),
    }),
    declared.definition?.(),
  );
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
    names: () => signature.names?.() ?? [],
    definition: () => signature.definition?.(),
    isParameter: () => true,
  };
}

/** A type takes its constructors and fields with it. */
function without(signature: Module, from: Space, removed: string): Module {
  const isRemoved = (space: Space, name: string): boolean =>
    (space === from && name === removed) ||
    (from === 'types' &&
      (space === 'constructors' || space === 'fields') &&
      isPartOf(signature.member(space, name), () => signature.member('types', removed), removed));
  return {
    member: (space, name, opened) =>
      isRemoved(space, name) ? undefined : signature.member(space, name, opened),
    offers: (space, name) => (isRemoved(space, name) ? 'no' : signature.offers(space, name)),
    names: () => signature.names?.() ?? [],
    definition: () => signature.definition?.(),
    isParameter: () => true,
  };
}

function isPartOf(
  part: Definition | undefined,
  type: () => Definition | undefined,
  typeName: string,
): boolean {
  return part?.written?.type === typeName && part.item === type()?.item;
}

/** Where the module is unseen, or is an .mli alone, the types that its signature spells out are all there is to know. */
function asDeclared<In extends Space>(
  space: In,
  name: string,
  declared: Members[In] | undefined,
  owner: Owner,
): Members[In] {
  const { written } = (declared ?? {}) as Partial<Definition>;
  const form = space === 'types' ? written?.form : undefined;
  // An exception may be any other, and an abstract type too.
  const isSpelledOut = form ? form !== 'abstract' && form !== 'extensible' : written?.type !== undefined;
  return declared && isSpelledOut ? declared : unseen(space, name, declared, owner);
}

/** A name that is surely there, and so shadows earlier ones, though we cannot see its definition. */
function unseen<In extends Space>(
  space: In,
  name: string,
  declared: Members[In] | undefined,
  owner: Owner,
): Members[In] {
  if (space === 'signatures') return (declared ?? UNSEEN_SIGNATURE) as Members[In];
  if (space === 'modules') {
    const definition = (): Definition | undefined => (declared as Module | undefined)?.definition?.();
    return { ...(owner === 'parameter' ? UNSEEN_PARAMETER : UNSEEN), definition } as Members[In];
  }
  const { item, written } = (declared ?? {}) as Partial<Definition>;
  return { name, item, written, unseen: owner } as Members[In];
}
