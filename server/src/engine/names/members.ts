// Items as the analyses know them, and what a name that they use stands for.
import type { Scope } from '../../core/scope.ts';
import type { Span } from '../../text/span.ts';
import type { ItemAnalysis } from '../item.ts';
import type { Environment, Home, Namespace, Owner } from '../../modules/definitions.ts';
import type { Meanings } from './meanings.ts';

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
