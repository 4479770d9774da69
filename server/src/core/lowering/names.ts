import type { Dialect, Name } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import {
  BUILT_IN_CONSTRUCTORS,
  BUILT_IN_TYPES,
  declarationOf,
  isUnseen,
  unseenType,
} from '../built-in-types.ts';
import { EXN, isRecord, type Constructor, type Type } from '../data-types.ts';
import type { Binder, Expr } from '../language.ts';
import { builtInNamed, builtInNames, freeAccessNamed, type BuiltIn } from '../primitives.ts';
import { Rejection } from '../rejection.ts';
import type { Scope, TypeDeclaration } from '../scope.ts';
import { didYouMean } from '../suggest.ts';
import { tagConstructor, unlistedConstructor } from '../tags.ts';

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
export class Names {
  /** The globals resolved so far. */
  readonly uses = new Set<string>();
  /** The names being defined without `rec`, which is the likely slip if one of them is not found. */
  readonly beingDefined: string[] = [];
  /** Types that are plain before inference. They only choose among fields and constructors of one name. */
  readonly evidentTypes = new Map<Binder | Expr, Type>();
  /** For the `r` of `Node r`, which stands for the whole value. */
  readonly inlineRecords = new Map<Binder, Constructor>();
  private readonly locals = new Map<string, Local<Binder>[]>();
  private readonly typeVariables = new Map<string | symbol, number>();
  private anonymousVariables = 0;
  private around: Surroundings;

  constructor(
    private readonly outermost: Scope,
    private readonly dialect: Dialect,
  ) {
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

  /** As in OCaml, a type that is known to be expected wins over the latest constructor of that name. */
  constructorNamed({ name, span }: Name, hasArgument: boolean, expected?: Type): Constructor {
    if (name.startsWith('`')) return tagConstructor(name, hasArgument);
    const { scope } = this.around;
    const wanted = expected?.kind === 'data' ? expected.data : undefined;
    const declared = this.localException(name) ?? scope.constructorNamed(name);
    if (!declared && scope.isHidden('constructors', name)) throw hidden(name, span);
    const isListed = !declared && scope.isUnseen('constructors', name);
    const latest = declared ?? (isListed ? undefined : BUILT_IN_CONSTRUCTORS.get(withoutStdlib(name)));
    const namesake =
      latest?.data === wanted || isListed
        ? undefined
        : wanted?.constructors.find((each) => each.name === name);
    const found = namesake ?? latest;
    if (found) return found.renames ?? found;

    const foreign = scope.foreignName('constructors', name);
    const isOpen = wanted && (wanted === EXN || isUnseen(wanted));
    if (foreign !== undefined || (wanted && isUnseen(wanted))) {
      const data = isOpen ? wanted : unseenType((foreign ?? name).replace(/[^.]*$/, '_'), 0);
      return unlistedConstructor(data, data === EXN ? (foreign ?? name) : lastOf(name), true);
    }
    throw this.unknown(`the constructor \`${name}\``, span, didYouMean(name, BUILT_IN_CONSTRUCTORS.keys()));
  }

  /** The records with this field, latest first. */
  recordsWith({ name, span }: Name): Constructor[] {
    if (this.around.scope.isHidden('fields', name)) throw hidden(name, span);
    return this.around.scope.fieldNamed(name).filter(isRecord);
  }

  /** The name of a field that no record in sight has. */
  foreignField({ name, span }: Name): string {
    const foreign = this.around.scope.foreignName('fields', name);
    if (foreign === undefined) throw this.unknown(`the field \`${name}\``, span, undefined);
    return foreign;
  }

  /** `arity` is how many arguments it is given, which is all that we know of an unseen module's type. */
  typeNamed({ name, span }: Name, arity = 0): TypeDeclaration {
    const { scope, abstractTypes } = this.around;
    const abstract = abstractTypes.get(name);
    if (abstract) return { name, arity: 0, type: abstract };
    if (scope.isHidden('types', name)) throw hidden(name, span);
    const found = scope.isUnseen('types', name)
      ? undefined
      : (scope.typeNamed(name) ?? BUILT_IN_TYPES.get(withoutStdlib(name)));
    if (found) return found;
    const foreign = name.includes('(') ? name : scope.foreignName('types', name);
    if (foreign !== undefined) return declarationOf(unseenType(foreign, arity));
    throw this.unknown(`the type \`${name}\``, span, didYouMean(name, BUILT_IN_TYPES.keys()));
  }

  /** The id of a variable in an annotation; without a name, of a new `_`. */
  typeVariable(name: string | symbol | undefined): number {
    if (name === undefined) return -++this.anonymousVariables;
    const id = this.typeVariables.get(name) ?? this.typeVariables.size;
    this.typeVariables.set(name, id);
    return id;
  }

  evidentTypeOf(expr: Expr): Type | undefined {
    if (expr.kind === 'annotated') return expr.type;
    if (expr.kind === 'local') return expr.binder.annotations?.[0] ?? this.evidentTypes.get(expr.binder);
    if (expr.kind === 'construct') return declarationOf(expr.constructor.data).type;
    if (expr.kind !== 'tuple') return this.evidentTypes.get(expr);
    return {
      kind: 'tuple',
      parts: expr.parts.map((part) => this.evidentTypeOf(part) ?? { kind: 'variable', id: 0 }),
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

  /** In OCaml the name may well come from a library, so only in `.atm` is it the user's error. */
  private unknown(what: string, span: Span, hint: string | undefined): Rejection {
    const isError = this.dialect === 'atm';
    const message = isError ? `Nothing above defines ${what}.` : `Atmost has no definition of ${what}.`;
    return new Rejection({ code: isError ? 'type' : 'unsupported', message, span, ...(hint && { hint }) });
  }
}

/** The name of a constructor or field, without its modules. */
export function lastOf(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

function withoutStdlib(path: string): string {
  return path.startsWith('Stdlib.') ? path.slice('Stdlib.'.length) : path;
}

function hidden(name: string, span: Span): Rejection {
  return new Rejection({
    code: 'unsupported',
    message: `\`${name}\` comes from a skipped definition.`,
    span,
  });
}
