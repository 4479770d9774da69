// From the resolver's definition of a name to what the analyses know of it.
import type { Constructor } from '../../core/data-types.ts';
import { isExtension } from '../../core/exceptions.ts';
import { isUnseenConstructor } from '../../core/tags.ts';
import type { Definition, Leaf, Module, Namespace } from '../../modules/definitions.ts';
import { DOUBTFUL_VALUE, HIDDEN_VALUE, type Meaning, type Meanings } from './meanings.ts';
import type { Found, Item } from './members.ts';

/** A leaf that the engine has made. */
export interface AnalysedLeaf extends Leaf {
  item(): Item;
}

/** Analyses the item that defines the name. `nowhere` is the item of one that is unseen. */
export function meaningOf<In extends Namespace>(
  space: In,
  definition: Definition | undefined,
  nowhere: Item,
): Found<Meanings[In]> | undefined {
  const find = space === 'fields' ? fieldOf : ownMeaningOf;
  return (definition && find(space, definition, nowhere)) as Found<Meanings[In]> | undefined;
}

function ownMeaningOf(space: Namespace, definition: Definition, nowhere: Item): Found | undefined {
  const { name, unseen, isInDoubt, equals, copiedInto } = definition;
  if (unseen) return { ...hidden(space, nowhere), unseen };
  const item = (definition.item as AnalysedLeaf | undefined)?.item() ?? nowhere;
  if (isInDoubt) return hidden(space, item);
  const replaced = equals && ownMeaningOf(space, equals, nowhere);
  if (replaced) return { ...replaced, item };
  const { defines, skipped } = item.analysis;
  const meanings = defines
    .filter((each) => each.name === name && each.namespace === space)
    .map(({ meaning }) => meaning);
  // The fields of an inline record are only seen through its constructor.
  if (meanings.length === 0) return space === 'fields' && !skipped ? undefined : hidden(space, item);
  const meaning = space === 'fields' && !skipped ? (meanings.reverse().flat() as Meaning) : meanings.at(-1)!;
  return { item, meaning: copiedInto ? copyOf(meaning as Meanings['constructors'], copiedInto) : meaning };
}

function fieldOf(space: Namespace, latest: Definition, nowhere: Item): Found | undefined {
  const records = new Set<Constructor>();
  let item: Item | undefined;
  for (const field of [latest, ...(latest.earlier ?? [])]) {
    const found = ownMeaningOf(space, field, nowhere) as Found<Meanings['fields']> | undefined;
    if (!found) continue;
    if (found.meaning === 'hidden') return item ? { item, meaning: [...records] } : found;
    item ??= found.item;
    for (const record of found.meaning) records.add(record);
  }
  return item && { item, meaning: [...records] };
}

/** A name that shadows earlier ones, and of which we know nothing else. */
function hidden(space: Namespace, item: Item): Found {
  const value = item.analysis.skipped ? HIDDEN_VALUE : DOUBTFUL_VALUE;
  return { item, meaning: space === 'values' ? value : 'hidden' };
}

const copies = new WeakMap<Module, WeakMap<Constructor, Constructor>>();

/** A module like `M` has exceptions of its own, which may or may not be those of `M`. They are compared by identity. */
function copyOf(original: Meanings['constructors'], module: Module): Meanings['constructors'] {
  if (original === 'hidden' || !isExtension(original)) return original;
  if (isUnseenConstructor(original.renames ?? original)) return original;
  const own = copies.get(module) ?? new WeakMap<Constructor, Constructor>();
  const copy = own.get(original) ?? { ...original, renames: undefined, isOpaque: true };
  copies.set(module, own.set(original, copy));
  return copy;
}
