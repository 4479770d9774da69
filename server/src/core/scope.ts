import type { Constructor, Type } from './data-types.ts';

/** What earlier items and the prelude define. Lowering falls back on the built-in names by itself. */
export interface Scope {
  /** True also of a value that a skipped item defines or hides. */
  hasValue(name: string): boolean;
  constructorNamed(name: string): Constructor | undefined;
  typeNamed(name: string): TypeDeclaration | undefined;
  /** Whether the last item to define this name was skipped. Then not even a built-in may stand for it. */
  isHidden(namespace: 'constructors' | 'types', name: string): boolean;
  /** What a skipped module defines, since opening it hides those names. */
  moduleNamed(name: string): HiddenNames | undefined;
}

export interface TypeDeclaration {
  readonly name: string;
  readonly arity: number;
  /** What the name stands for, with variable `i` for its `i`th parameter. */
  readonly type: Type;
}

/** The names that a skipped item visibly defines. They shadow earlier ones like any others. */
export interface HiddenNames {
  readonly values: readonly string[];
  readonly constructors: readonly string[];
  readonly types: readonly string[];
  readonly modules: readonly { readonly name: string; readonly contents: HiddenNames }[];
}
