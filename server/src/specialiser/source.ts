import type { Constructor, DataType } from '../core/data-types.ts';
import type { Binder, Group } from '../core/language.ts';
import type { Instances } from '../staging/instances.ts';
import type { GroupTypes } from '../types/infer.ts';

/** One typed top-level item. There is one object for each. */
export interface Source {
  readonly group: Group;
  readonly types: GroupTypes;
  /** The standard library's module, if it is from there: `List`, or nothing at all for `Stdlib`. */
  readonly library?: string;
  definitionOf(name: string): { readonly source: Source; readonly binder: Binder };
  bindingTimes(): Instances;
}

/** What a residual program can take from its surroundings. */
export interface Surroundings {
  /** With its module, if the standard library declares it. */
  exceptionName(constructor: Constructor): string | undefined;
  isLibraryType(data: DataType): boolean;
  /** The `module` item that a library name needs, as for an instance of `Map.Make`. */
  declarationFor(libraryName: string): string | undefined;
}

/** The program needs something that cannot be written into a self-contained one. */
export class CannotSpecialise extends Error {}
