import type { Binder, Group } from '../../core/language.ts';
import type { GroupTypes } from '../../types/infer.ts';

/** One typed top-level item. It is the same object for as long as it and all that it uses stay the same. */
export interface Unit {
  readonly group: Group;
  readonly types: GroupTypes;
  /** The qualified name of its first definition, if it is the standard library's. */
  readonly library?: string;
  /** Nothing, where the code was not analysed. */
  definitionOf(name: string): { readonly unit: Unit; readonly binder: Binder } | undefined;
}
