import type { Environment, Item, Members, Module, Presence, Space } from './members.ts';
import { hasGaps, hidden } from './modules.ts';

/** What one item adds to a structure. */
export interface Entry {
  /** An `open` adds to what later items see, and an `include` also to what the structure exports. */
  readonly role: 'defines' | 'open' | 'include';
  /** What it may define, as `space name`. Only an entry that `defines` is found by these. */
  readonly keys: readonly string[];
  readonly module: Module;
  /** Its items in source order, those of inner structures too. */
  leaves(): readonly Leaf[];
}

/** An item that may not have been analysed yet. */
export interface Leaf {
  readonly start: number;
  readonly end: number;
  readonly isUntouched: boolean;
  /** Whether it had to be analysed, once it is `item`. It says so only once. */
  takeNews(): boolean;
  item(): Item;
}

/** Makes an entry, given what is visible before it. */
export type Maker = (environment: Environment) => Entry;

/** An entry at its place. */
interface Placing {
  index: number;
  readonly make: Maker;
  entry: Entry;
  isForgotten?: true;
  /** The names that it has looked up outside itself, as `space name`. */
  readonly asked: Set<string>;
}

/** The items between a `struct` or `sig` and its `end`, or of a file. It analyses those that it is asked for. */
export class Structure implements Module {
  private placings: Placing[] = [];
  private readonly definers = new Index<Placing>();
  private readonly askers = new Index<Placing>();

  /** A `partial` structure stands for a real one that may have more names. */
  constructor(
    private readonly outer: Environment,
    private readonly partial: boolean,
  ) {}

  add(make: Maker): void {
    this.placings.push(this.place(make, this.placings.length));
  }

  /** Replaces some entries, and makes anew each later one that may now mean something else. Returns all the old ones. */
  splice(from: number, count: number, makers: readonly Maker[]): Entry[] {
    const removed = this.placings.slice(from, from + count);
    const dropped = removed.map((placing) => this.forget(placing));
    const added = makers.map((make, index) => this.place(make, from + index));
    const placings = (this.placings = this.placings
      .slice(0, from)
      .concat(added, this.placings.slice(from + count)));
    const later = from + added.length;
    if (added.length !== count)
      for (let index = later; index < placings.length; index++) placings[index]!.index = index;

    const affected = new Set<Placing>();
    let opened = placings.length;
    const spread = ({ role, keys }: Entry, start: number): void => {
      if (role !== 'defines') for (; opened > start; opened--) affected.add(placings[opened - 1]!);
      for (const key of keys)
        for (const asker of this.askers.at(key)) if (asker.index >= start) affected.add(asker);
    };
    for (const entry of [...dropped, ...added.map((each) => each.entry)]) spread(entry, later);
    for (const { entry, index } of affected) spread(entry, index + 1);
    for (const placing of affected) {
      dropped.push(this.forget(placing));
      placings[placing.index] = this.place(placing.make, placing.index);
    }
    return dropped;
  }

  /** What is visible after all the entries. */
  environment(): Environment {
    return this.environmentBefore(undefined);
  }

  leaves(): Leaf[] {
    const leaves: Leaf[] = [];
    for (const { entry } of this.placings) for (const leaf of entry.leaves()) leaves.push(leaf);
    return leaves;
  }

  member<In extends Space>(space: In, name: string): Members[In] | undefined {
    let mayBeShadowed = false;
    return firstOf(
      space,
      this.exporters(space, name).map(({ role, module }) => () => {
        const member = module.member(space, name, role === 'include');
        if (member) return mayBeShadowed && 'item' in member ? hidden(space, member.item) : member;
        mayBeShadowed ||= space === 'values' && role === 'include' && !this.partial && hasGaps(module);
        return undefined;
      }),
    );
  }

  offers(space: Space, name: string): Presence {
    const answers = this.exporters(space, name).map(({ module }) => module.offers(space, name));
    return answers.includes('yes') ? 'yes' : this.partial || answers.includes('maybe') ? 'maybe' : 'no';
  }

  private place(make: Maker, index: number): Placing {
    const placing = { index, make, asked: new Set<string>() } as Placing;
    placing.entry = make(this.environmentBefore(placing));
    for (const key of keysOf(placing.entry)) this.definers.add(key, placing);
    return placing;
  }

  private forget(placing: Placing): Entry {
    for (const key of keysOf(placing.entry)) this.definers.remove(key, placing);
    for (const key of placing.asked) this.askers.remove(key, placing);
    placing.isForgotten = true;
    return placing.entry;
  }

  private environmentBefore(asker: Placing | undefined): Environment {
    const { outer } = this;
    const visible = (space: Space, name: string): Entry[] => {
      const key = `${space} ${name}`;
      if (asker && !asker.isForgotten && !asker.asked.has(key)) {
        asker.asked.add(key);
        this.askers.add(key, asker);
      }
      return this.candidates(key, asker?.index ?? this.placings.length);
    };
    return {
      member(space, name) {
        const entries = visible(space, name);
        if (entries.length === 0) return outer.member(space, name);
        const own = entries.map(
          ({ role, module }) =>
            () =>
              module.member(space, name, role !== 'defines'),
        );
        return firstOf(space, [...own, () => outer.member(space, name)]);
      },
      hasGaps: () => visible('values', '').some(({ module }) => hasGaps(module)) || outer.hasGaps(),
    };
  }

  private exporters(space: Space, name: string): Entry[] {
    return this.candidates(`${space} ${name}`, this.placings.length).filter(({ role }) => role !== 'open');
  }

  /** Those of the first `count` entries that may bring the name, latest first. */
  private candidates(key: string, count: number): Entry[] {
    const found: Placing[] = [];
    for (const placing of this.definers.at(key)) if (placing.index < count) found.push(placing);
    for (const placing of this.definers.at(ANY_NAME)) if (placing.index < count) found.push(placing);
    if (found.length > 1) found.sort((one, other) => other.index - one.index);
    return found.map(({ entry }) => entry);
  }
}

const ANY_NAME = '';

function keysOf({ role, keys }: Entry): readonly string[] {
  return role === 'defines' ? keys : [ANY_NAME];
}

const NONE: ReadonlySet<never> = new Set();

class Index<Value> {
  private readonly byKey = new Map<string, Set<Value>>();

  at(key: string): Iterable<Value> {
    return this.byKey.get(key) ?? NONE;
  }

  add(key: string, value: Value): void {
    this.byKey.set(key, (this.byKey.get(key) ?? new Set<Value>()).add(value));
  }

  remove(key: string, value: Value): void {
    const values = this.byKey.get(key);
    if (values?.delete(value) && values.size === 0) this.byKey.delete(key);
  }
}

/** The first answer. Records do not shadow each other's fields, so for a field it is all of them. */
function firstOf<In extends Space>(
  space: In,
  sources: readonly (() => Members[In] | undefined)[],
): Members[In] | undefined {
  let records: Members['fields'] | undefined;
  for (const source of sources) {
    const member = source();
    if (!member) continue;
    if (space !== 'fields') return member;
    const { meaning, item } = member as Members['fields'];
    if (meaning === 'hidden') return (records ?? member) as Members[In];
    const later = records && records.meaning !== 'hidden' ? records.meaning : [];
    records = { item: records?.item ?? item, meaning: [...new Set([...later, ...meaning])] };
  }
  return records as Members[In] | undefined;
}
