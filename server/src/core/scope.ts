import type { ModuleExpression, ModuleType } from '../syntax/surface.ts';
import type { Constructor, Type } from './data-types.ts';

/**
 * What earlier items, other files and the prelude define. A path is a name behind any number of modules:
 * `x`, `List.map`, `Float.+.`. Lowering falls back on the built-in names by itself, also behind `Stdlib.`.
 */
export interface Scope {
  /** The modules around the item, outermost first. In the prelude they start with `List` or the like. */
  readonly modulePath: readonly string[];
  readonly inPrelude: boolean;
  /** What the item names may then depend on it in turn. */
  readonly inRecursiveModule: boolean;
  /** The name for its `global`, also of a value that a skipped item defines or hides. */
  resolveValue(path: string): string | undefined;
  /** Set where the value cannot be analysed before this item, since both are in a cycle through recursive modules. */
  cycleMemberAt(path: string): CycleMember | undefined;
  /** Of a value that resolves: its name in the prelude, if that is where it comes from. */
  preludeName(path: string): string | undefined;
  /** Whether a signature says that a module which we cannot see has it. Then no built-in may stand for it. */
  isUnseen(namespace: keyof HiddenNames, path: string): boolean;
  /** For what does not resolve: its name as a `foreign`, if a module that we cannot see may have it. */
  foreignName(namespace: keyof HiddenNames, path: string): string | undefined;
  /** Of such a name: whether that module is a parameter of a functor, or part of one. */
  isParameter(foreignName: string): boolean;
  constructorNamed(path: string): Constructor | undefined;
  typeNamed(path: string): TypeDeclaration | undefined;
  /** The constructors of the records with this field, latest first. */
  fieldNamed(path: string): Constructor[];
  /** Whether the last item to define this name was skipped. Then not even a built-in may stand for it. */
  isHidden(namespace: 'constructors' | 'types' | 'fields', path: string): boolean;
  offers(module: string, space: Space, name: string): Presence;
  /** The path of what opening this module brings by that name, if it brings anything. */
  broughtBy(module: string, space: Space, name: string): string | undefined;
  /** `&&` or `||`, if this value is an `external` for one. */
  shortCircuitAt(path: string): string | undefined;
  /** Whether this value is one that some versions of OCaml lack. */
  mayBeAbsent(path: string): boolean;
  /** Whether the path leads into a module that we see all of, and that has no such value. */
  lacks(path: string): boolean;
  /** Those that the module surely has. */
  namesIn(module: string, space: Space): string[];
  typeOfValue(path: string): Type | undefined;
  functorAt(path: string): Written<Extract<ModuleExpression, { kind: 'functor' }>> | undefined;
  signatureAt(path: string): Written<ModuleType | undefined> | undefined;
  /** A path for `F (M)`. All its uses in the item share one instance. */
  applied(functor: string, argument: string): string;
}

/** A function of the item with this index in the cycle, or a value that is not followed. */
export type CycleMember = { readonly index: number; readonly name: string } | { readonly unanalysed: string };

export type Namespace = keyof HiddenNames;

export const SPACES = ['values', 'constructors', 'types', 'fields', 'modules', 'signatures'] as const;

export type Space = (typeof SPACES)[number];

/** `maybe` comes of a module or a signature that we do not see all of. */
export type Presence = 'yes' | 'no' | 'maybe';

/** Syntax from another item, with what is visible there. That scope names its globals as this one does. */
export interface Written<Syntax> {
  readonly written: Syntax;
  readonly scope: Scope;
}

export type TypeScope = Pick<
  Scope,
  'isUnseen' | 'isHidden' | 'foreignName' | 'constructorNamed' | 'typeNamed' | 'fieldNamed'
>;

export interface TypeDeclaration {
  readonly name: string;
  readonly arity: number;
  /** What the name stands for, with variable `i` for its `i`th parameter. */
  readonly type: Type;
}

/** What an item of types or exceptions adds. */
export interface Declared {
  readonly types: TypeDeclaration[];
  /** With those of records, which are named after their types. */
  readonly constructors: Constructor[];
}

/** The names that an item visibly defines. If it is skipped, they shadow earlier ones like any others. */
export interface HiddenNames {
  readonly values: readonly string[];
  readonly constructors: readonly string[];
  readonly types: readonly string[];
  readonly fields: readonly string[];
}
