// What lowering knows of a module: what each of its names stands for. No module is left in the core language.
import type * as Surface from '../../../syntax/surface.ts';
import type { Span } from '../../../text/span.ts';
import type { Constructor, Type } from '../../data-types.ts';
import type { Binder, Expr } from '../../language.ts';
import type { Presence, Scope, Space, TypeDeclaration } from '../../scope.ts';

/** It is defined outside the item, and the scope knows it by this path. */
export interface Outer {
  readonly kind: 'outer';
  readonly scope: Scope;
  readonly path: string;
}

/** Why we do not have some code. Without either part it is a library's. */
export interface Why {
  /** What is in the way, in the plural. */
  readonly unanalysed?: string;
  /** It comes from a parameter of a functor around the item. */
  readonly isParameter?: true;
}

/** We do not have its definition, or cannot tell which it is. */
export interface Unseen {
  readonly kind: 'unseen';
  readonly name: string;
  readonly why?: Why;
  /** Of a `val` in a signature. */
  readonly type?: () => Type;
}

export interface Own<Meaning> {
  readonly kind: 'own';
  readonly meaning: Meaning;
}

export interface Members {
  readonly values: Own<(use: Span) => Expr> | Outer | Unseen;
  readonly constructors: Own<Constructor> | Outer | Unseen;
  readonly types: Own<TypeDeclaration> | Outer | Unseen;
  /** The records that have it, latest first. */
  readonly fields: Own<readonly Constructor[]> | Outer | Unseen;
  readonly modules: Module;
  readonly signatures: Own<Placed<Surface.ModuleType | undefined>> | Outer | Unseen;
}

export interface Module {
  /** Where it is `opened` it gives only what it has, since another name keeps its earlier meaning. */
  member<In extends Space>(space: In, name: string, opened?: boolean): Members[In] | undefined;
  offers(space: Space, name: string): Presence;
  /** The names that it surely has. */
  listed?(space: Space): string[];
  /** The locals that it holds. */
  locals?(): Binder[];
  /** What there is to know for applying it. */
  origin?(): Origin | undefined;
}

export type Origin =
  | Outer
  | Unseen
  | ({ readonly kind: 'functor' } & Placed<Extract<Surface.ModuleExpression, { kind: 'functor' }>>)
  | { readonly kind: 'constrained'; readonly module: Module; readonly signature: Module }
  | { readonly kind: 'described'; readonly result: (argument: Module) => Module };

/** Syntax, with what is visible where it is written. */
export interface Placed<Syntax> {
  readonly written: Syntax;
  readonly place: Place;
}

/** A point in the code. */
export interface Place {
  readonly scope: Scope;
  /** What the item itself has put over the scope, innermost first. */
  readonly frame?: Frame;
  /** The local modules around it, outermost first. */
  readonly path: readonly string[];
  /** Each item of a structure has type variables of its own. */
  readonly typeVariables?: Map<string, number>;
  /** Its code is from another item, and has no place in this one. */
  readonly isInlined?: true;
}

/** A local, or a module that is open. */
export interface Frame {
  readonly binder?: Binder;
  readonly module?: Module;
  readonly outer: Frame | undefined;
}

export function own<Meaning>(meaning: Meaning): Own<Meaning> {
  return { kind: 'own', meaning };
}

/** Some names, each with a meaning that is found when it is first asked for. */
export class Definitions implements Module {
  private readonly members = new Map<string, () => Members[Space] | undefined>();

  constructor(readonly locals: () => Binder[] = () => []) {}

  define<In extends Space>(space: In, name: string, member: () => Members[In] | undefined): this {
    this.members.set(`${space} ${name}`, member);
    return this;
  }

  member<In extends Space>(space: In, name: string): Members[In] | undefined {
    return this.members.get(`${space} ${name}`)?.() as Members[In] | undefined;
  }

  offers(space: Space, name: string): Presence {
    return this.members.has(`${space} ${name}`) ? 'yes' : 'no';
  }

  listed(space: Space): string[] {
    return [...this.members.keys()].flatMap((key) =>
      key.startsWith(space) ? key.slice(space.length + 1) : [],
    );
  }
}

export function naming(name: string, module: Module): Module {
  return new Definitions(() => module.locals?.() ?? []).define('modules', name, () => module);
}

/** What a `struct` or a `sig` exports: one part for each item. */
export class Structure implements Module {
  /** Latest first. */
  private readonly parts: Module[] = [];

  /** In a signature, a `val` that a later one may replace still names the same value. */
  constructor(private readonly isSignature = false) {}

  add(part: Module): void {
    this.parts.unshift(part);
  }

  member<In extends Space>(space: In, name: string, opened = false): Members[In] | undefined {
    const found = firstOf(space, name, this.parts);
    const later = found ? this.parts.slice(0, this.parts.indexOf(found.module)) : this.parts;
    if (found ? space !== 'values' || this.isSignature : opened) return found?.member;
    const unsure = later.find((part) => part.offers(space, name) === 'maybe');
    if (!found) return unsure?.member(space, name);
    return unsure ? inDoubt(space, name) : found.member;
  }

  offers(space: Space, name: string): Presence {
    const answers = this.parts.map((part) => part.offers(space, name));
    return answers.includes('yes') ? 'yes' : answers.includes('maybe') ? 'maybe' : 'no';
  }

  listed(space: Space): string[] {
    return [...new Set(this.parts.toReversed().flatMap((part) => part.listed?.(space) ?? []))];
  }

  locals(): Binder[] {
    return this.parts.flatMap((part) => part.locals?.() ?? []);
  }
}

/** The first of these modules to bring the name. Records do not shadow each other's fields, so all of those count. */
export function firstOf<In extends Space>(
  space: In,
  name: string,
  modules: readonly Module[],
): { module: Module; member: Members[In] } | undefined {
  for (const [index, module] of modules.entries()) {
    const member = module.member(space, name, true);
    if (!member) continue;
    const records = space === 'fields' && (member as Members['fields']);
    if (!records || records.kind !== 'own') return { module, member };
    const earlier = firstOf('fields', name, modules.slice(index + 1))?.member;
    const all = new Set([...records.meaning, ...(earlier?.kind === 'own' ? earlier.meaning : [])]);
    return { module, member: own([...all]) as Members['fields'] as Members[In] };
  }
  return undefined;
}

/** A module from outside the item. */
export function outerModule(scope: Scope, path: string): Module {
  return {
    member(space, name, opened) {
      const meant = opened ? scope.broughtBy(path, space, name) : `${path}.${name}`;
      return meant === undefined ? undefined : outerMember(scope, space, meant);
    },
    offers: (space, name) => scope.offers(path, space, name),
    listed: (space) => scope.namesIn(path, space),
    origin: () => ({ kind: 'outer', scope, path }),
  };
}

export function outerMember<In extends Space>(scope: Scope, space: In, path: string): Members[In] {
  if (space === 'modules') return outerModule(scope, path) as Members[In];
  const records = space === 'fields' ? scope.fieldNamed(path) : [];
  return (records.length > 0 ? own(records) : { kind: 'outer', scope, path }) as Members[In];
}

/** A module that may have any name. */
export function unseenModule(path: string, why: Why = {}): Module {
  return {
    member: (space, name, opened) => (opened ? undefined : unseenMember(space, `${path}.${name}`, why)),
    offers: () => 'maybe',
    origin: () => ({ kind: 'unseen', name: path, why }),
  };
}

export function unseenMember<In extends Space>(space: In, name: string, why: Why = {}): Members[In] {
  if (space === 'modules') return unseenModule(name, why) as Members[In];
  return { kind: 'unseen', name, why } as Members[In];
}

export function inDoubt<In extends Space>(space: In, name: string): Members[In] {
  return unseenMember(space, name, { unanalysed: 'names that may mean either of two definitions' });
}

/** Only the names of the signature, with the module's own types and code. */
export function constrained(module: Module, signature: Module): Module {
  return {
    member<In extends Space>(space: In, name: string, opened = false) {
      const presence = signature.offers(space, name);
      if (presence === 'no') return undefined;
      const member = module.member(space, name, opened && presence === 'maybe');
      if (!member) return presence === 'yes' ? unseenMember(space, name) : undefined;
      if (opened && presence === 'maybe') return inDoubt(space, name);
      if (space !== 'modules') return member;
      return constrained(member as Module, signature.member('modules', name) ?? ANYTHING) as Members[In];
    },
    offers(space, name) {
      const presence = signature.offers(space, name);
      return presence === 'maybe' && module.offers(space, name) === 'no' ? 'no' : presence;
    },
    listed: (space) => signature.listed?.(space) ?? [],
    locals: () => module.locals?.() ?? [],
    origin: () => ({ kind: 'constrained', module, signature }),
  };
}

/** A signature that we cannot see. */
export const ANYTHING: Module = unseenModule('_');

/** Made when first asked for. A question that leads back to itself, as recursive modules allow, has no answer. */
export function lazyModule(make: () => Module | undefined): Module {
  let made: Module | undefined;
  const asking = new Set<string>();
  function ask<Answer>(question: string, of: (module: Module) => Answer): Answer | undefined {
    if (asking.has(question)) return undefined;
    asking.add(question);
    try {
      made ??= question === '' ? make() : ask('', (module) => module);
      return made && of(made);
    } finally {
      asking.delete(question);
    }
  }
  return {
    member: (space, name, opened) => ask(`${space} ${name}`, (module) => module.member(space, name, opened)),
    offers: (space, name) => ask(`${space}? ${name}`, (module) => module.offers(space, name)) ?? 'maybe',
    listed: (space) => ask(space, (module) => module.listed?.(space)) ?? [],
    locals: () => ask('locals', (module) => module.locals?.()) ?? [],
    origin: () => ask('origin', (module) => module.origin?.()),
  };
}
