import type { Constructor, Type } from './data-types.ts';

/**
 * What earlier items, other files and the prelude define. A path is a name behind any number of modules:
 * `x`, `List.map`, `Float.+.`. Lowering falls back on the built-in names by itself, also behind `Stdlib.`.
 */
export interface Scope {
  /** The modules around the item, outermost first. In the prelude they start with `List` or the like. */
  readonly modulePath: readonly string[];
  readonly inPrelude: boolean;
  /** The name for its `global`, also of a value that a skipped item defines or hides. */
  resolveValue(path: string): string | undefined;
  /** Of a resolved value: its name in the prelude, if that is where it comes from. */
  preludeName(resolved: string): string | undefined;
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
  /** The scope inside `let open M in …`. */
  opening(path: string): Scope;
  /** Whether the latest `opening` brought this value, which then shadows the locals from before it. */
  opens(name: string): boolean;
  /** The scope inside `let module Name = Path in …`. */
  aliasing(name: string, path: string): Scope;
  /** A path for `Set.Make (M)` or `Map.Make (M)`. Another functor might compute something when it is applied. */
  applied(functor: string, argument: string): string | undefined;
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

/** The names that an item visibly defines. If it is skipped, they shadow earlier ones like any others. */
export interface HiddenNames {
  readonly values: readonly string[];
  readonly constructors: readonly string[];
  readonly types: readonly string[];
  readonly fields: readonly string[];
}
