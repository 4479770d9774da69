import type { Scope } from '../../core/scope.ts';
import type { Span } from '../../text/span.ts';
import type { ItemAnalysis } from '../item.ts';
import type { Meanings, Namespace, Owner } from './meanings.ts';
import type { Slot } from '../slot.ts';

/** An item at its place, which moves with the edits before it. It lasts until it or something that it uses is edited.
 * Add `span.start` to the spans of its analysis. */
export interface Item {
  readonly span: Span;
  readonly analysis: ItemAnalysis;
  /** What was defined before it. */
  readonly scope: ItemScope;
  /** The document whose text it is in. */
  readonly home: Home;
  /** The modules around it in that document. In the prelude they start with `List` or the like. */
  readonly modulePath: readonly string[];
}

export interface Home {
  /** Only in a project. */
  readonly fileId?: string;
  readonly inPrelude: boolean;
}

/** `Stack.push`, for the `push` of an item in `Stack`. */
export function qualifiedName({ modulePath }: Pick<Item, 'modulePath'>, name: string): string {
  return [...modulePath, name].join('.');
}

/** The names visible at one place. */
export interface ItemScope extends Scope {
  readonly environment: Environment;
  /** Whether an open module that we do not see all of may have an operator of this name. */
  mayBeRedefined(operator: string): boolean;
  /** Takes no notice of local opens. The path `M.(x)` is the `x` that opening `M` brings. */
  find<In extends Namespace>(namespace: In, path: string): Found<Meanings[In]> | undefined;
}

/** What a name stands for, and the item that says so, which may be one of another document. */
export interface Found<Of = Meanings[Namespace]> {
  readonly meaning: Of;
  readonly item: Item;
  /** A signature lists it, but whose it is we cannot see. Its meaning is hidden, and its item is empty. */
  readonly unseen?: Owner;
}

export type Members = { readonly [In in Namespace]: Found<Meanings[In]> } & {
  readonly modules: Module;
  readonly signatures: Signature;
};

export type Space = keyof Members;

/** `maybe` comes of a module or a signature that we do not see all of. */
export type Presence = 'yes' | 'no' | 'maybe';

export interface Module {
  /** Where the module is `opened`, a name that it may or may not export is hidden: it could mean either. */
  member<In extends Space>(space: In, name: string, opened?: boolean): Members[In] | undefined;
  /** The same question, without analysing the definition. */
  offers(space: Space, name: string): Presence;
  /** Whether all that we do not see of it comes from a parameter of a functor. */
  isParameter?(): boolean;
  /** Only of a functor. `slot` keeps the instance's results from one version to the next, and `modulePath` names it. */
  apply?(argument: Module, slot: Slot, modulePath?: readonly string[]): Module | undefined;
}

/** The names without a dot that are visible at one place. */
export interface Environment {
  member<In extends Space>(space: In, name: string): Members[In] | undefined;
  /** Whether a module that we do not see all of is open here, which may have this value or else any. */
  hasGaps(value?: string): boolean;
}

/** Makes a module of which only the signature is known. Each has abstract types of its own. */
export type Signature = (use: SignatureUse) => Module;

export interface SignatureUse {
  readonly slot: Slot;
  readonly modulePath: readonly string[];
  /** What `with` has said of its types, modules and signatures, by their paths. */
  readonly given?: Environment['member'];
}
