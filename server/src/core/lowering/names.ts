import type { Dialect, Name } from '../../syntax/surface.ts';
import type { Constructor, Type } from '../data-types.ts';
import { Inquiry } from '../inquiry.ts';
import type { Binder } from '../language.ts';
import { builtInNamed, builtInNames, freeAccessNamed, type BuiltIn } from '../primitives.ts';
import type { Scope, TypeScope } from '../scope.ts';
import { didYouMean } from '../suggest.ts';
import { TypeNames, withoutStdlib } from './type-names.ts';

export { lastOf } from './type-names.ts';

export type Value =
  | { readonly kind: 'local'; readonly binder: Binder }
  | { readonly kind: 'global'; readonly name: string }
  | { readonly kind: 'foreign'; readonly name: string; readonly isParameter?: true }
  | { readonly kind: 'built-in'; readonly builtIn: BuiltIn };

/** What holds inside some part of an expression only. */
interface Surroundings {
  readonly scope: Scope;
  /** The scope just inside each local `open`, outermost first. */
  readonly opens: readonly Scope[];
  readonly exceptions: readonly Local<Constructor>[];
  readonly abstractTypes: ReadonlyMap<string, Type>;
}

interface Local<Meaning> {
  readonly meaning: Meaning;
  /** How many local `open`s are around it. Later ones may shadow it. */
  readonly opens: number;
}

/** Resolves the names of one item: its locals first, then earlier items, then what is built in. */
export class Names extends TypeNames {
  /** The globals resolved so far. */
  readonly uses = new Set<string>();
  /** The names being defined without `rec`, which is the likely slip if one of them is not found. */
  readonly beingDefined: string[] = [];
  private readonly locals = new Map<string, Local<Binder>[]>();
  private around: Surroundings;

  constructor(
    private readonly outermost: Scope,
    dialect: Dialect,
    inquiry: Inquiry = new Inquiry(dialect),
  ) {
    super(dialect, inquiry);
    this.around = { scope: outermost, opens: [], exceptions: [], abstractTypes: new Map() };
  }

  get inPrelude(): boolean {
    return this.around.scope.inPrelude;
  }

  /** A name that this item defines, behind the modules around it. */
  qualified(name: string): string {
    return withoutStdlib([...this.around.scope.modulePath, name].join('.'));
  }

  bind(binders: readonly Binder[]): void {
    for (const binder of binders) {
      const local = { meaning: binder, opens: this.around.opens.length };
      const shadowed = this.locals.get(binder.name);
      if (shadowed) shadowed.push(local);
      else this.locals.set(binder.name, [local]);
    }
  }

  unbind(binders: readonly Binder[]): void {
    for (const { name } of binders) this.locals.get(name)?.pop();
  }

  /** The innermost local of each name. */
  localsInScope(): Binder[] {
    return [...this.locals.values()].flatMap((shadowed) => shadowed.at(-1)?.meaning ?? []);
  }

  opening<Result>(path: string, inside: () => Result): Result {
    const scope = this.around.scope.opening(path);
    return this.within({ scope, opens: [...this.around.opens, scope] }, inside);
  }

  aliasing<Result>(name: string, path: string, inside: () => Result): Result {
    return this.within({ scope: this.around.scope.aliasing(name, path) }, inside);
  }

  applied(functor: string, argument: string): string | undefined {
    return this.around.scope.applied(functor, argument);
  }

  withException<Result>(meaning: Constructor, inside: () => Result): Result {
    const { exceptions, opens } = this.around;
    return this.within({ exceptions: [...exceptions, { meaning, opens: opens.length }] }, inside);
  }

  withTypes<Result>(types: Iterable<readonly [string, Type]>, inside: () => Result): Result {
    return this.within({ abstractTypes: new Map([...this.around.abstractTypes, ...types]) }, inside);
  }

  value({ name, span }: Name): Value {
    const { scope, opens } = this.around;
    const local = this.locals.get(name)?.at(-1);
    if (local && !opens.slice(local.opens).some((inner) => inner.opens(name))) {
      return { kind: 'local', binder: local.meaning };
    }
    const global = scope.resolveValue(name);
    if (global !== undefined) {
      const access = freeAccessNamed(scope.preludeName(global));
      if (access) return { kind: 'built-in', builtIn: access };
      this.uses.add(global);
      return { kind: 'global', name: global };
    }
    const isListed = scope.isUnseen('values', name);
    const builtIn = !isListed && builtInNamed(withoutStdlib(name), this.dialect);
    if (builtIn) return { kind: 'built-in', builtIn };
    const foreign = scope.foreignName('values', name);
    if (foreign !== undefined) {
      // Without its module, the name could come from anything that is open.
      const isParameter = (isListed || /^[A-Z]/.test(name)) && scope.isParameter(foreign);
      return { kind: 'foreign', name: foreign, ...(isParameter && { isParameter }) };
    }
    const inScope = this.localsInScope().map((binder) => binder.name);
    const hint = this.beingDefined.includes(name)
      ? `To use \`${name}\` in its own definition, write \`let rec\`.`
      : didYouMean(name, [...inScope, ...builtInNames(this.dialect)]);
    throw this.unknown(`\`${name}\``, span, hint);
  }

  /** Whether the program has a value of its own at this path, in the place of the prelude's. */
  redefines(path: string): boolean {
    const { scope } = this.around;
    const resolved = scope.resolveValue(path);
    return resolved !== undefined && scope.preludeName(resolved) !== path;
  }

  protected get scope(): TypeScope {
    const { scope, abstractTypes } = this.around;
    return {
      isUnseen: (space, path) => !abstractTypes.has(path) && scope.isUnseen(space, path),
      isHidden: (space, path) => !abstractTypes.has(path) && scope.isHidden(space, path),
      foreignName: (space, path) => scope.foreignName(space, path),
      fieldNamed: (path) => scope.fieldNamed(path),
      constructorNamed: (path) => this.localException(path) ?? scope.constructorNamed(path),
      typeNamed: (name) => {
        const type = abstractTypes.get(name);
        return type ? { name, arity: 0, type } : scope.typeNamed(name);
      },
    };
  }

  private localException(name: string): Constructor | undefined {
    const { exceptions, opens } = this.around;
    const local = exceptions.findLast(({ meaning }) => meaning.name === name);
    const outside = opens[(local?.opens ?? 0) - 1] ?? this.outermost;
    const isShadowed = local && this.around.scope.constructorNamed(name) !== outside.constructorNamed(name);
    return isShadowed ? undefined : local?.meaning;
  }

  private within<Result>(change: Partial<Surroundings>, inside: () => Result): Result {
    const before = this.around;
    this.around = { ...before, ...change };
    try {
      return inside();
    } finally {
      this.around = before;
    }
  }
}
