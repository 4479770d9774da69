import type { Environment, Item, Members, Module, Presence, Space } from './members.ts';
import { hasGaps, hidden, isParameter } from './modules.ts';
import type { Source } from '../sources.ts';

/** What one item adds to a structure. */
export interface Entry {
  /** An `open` adds to what later items see, and an `include` also to what the structure exports.
   * One that `substitutes` defines names for later items only. */
  readonly role: 'defines' | 'substitutes' | 'open' | 'include';
  /** What it may define, as `space name`. An `open` or an `include` has none, and is asked for every name. */
  readonly keys: readonly string[];
  readonly module: Module;
  /** Its items in source order, those of inner structures too. */
  leaves(): readonly Leaf[];
}

/** An item that may not have been analysed yet. */
export interface Leaf {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly isUntouched: boolean;
  /** Whether it had to be analysed, once it is `item`. It says so only once. */
  takeNews(): boolean;
  item(): Item;
}

/** Of the standard modules, only `Stdlib` has these. */
const COMPARISON = /^(=|<>)$/;

/** Makes an entry, given what is visible before it. */
export type Maker = (environment: Environment) => Entry;

/** The items between a `struct` or `sig` and its `end`, or of a file. It analyses those that it is asked for. */
export class Structure implements Module {
  private placings: Placing[] = [];
  private readonly names = new Names();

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
      if (opens(role)) for (; opened > start; opened--) affected.add(placings[opened - 1]!);
      for (const key of keys)
        for (const asker of this.names.askers.at(key)) if (asker.index >= start) affected.add(asker);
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
    return new Visible(this.outer, this.names);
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
    const mayLack = this.partial && !COMPARISON.test(name);
    return answers.includes('yes') ? 'yes' : mayLack || answers.includes('maybe') ? 'maybe' : 'no';
  }

  isParameter(): boolean {
    const unseen = this.exporters('values', '').filter(({ module }) => hasGaps(module));
    return unseen.length > 0 && unseen.every(({ module }) => isParameter(module));
  }

  private place(make: Maker, index: number): Placing {
    const placing = new Placing(this.outer, this.names, index, make);
    for (const key of keysOf(placing.entry)) this.names.definers.add(key, placing);
    return placing;
  }

  private forget(placing: Placing): Entry {
    for (const key of keysOf(placing.entry)) this.names.definers.remove(key, placing);
    placing.stopAsking();
    return placing.entry;
  }

  private exporters(space: Space, name: string): Entry[] {
    return this.names
      .candidates(`${space} ${name}`, Infinity)
      .filter(({ role }) => role === 'defines' || role === 'include');
  }
}

/** Which entries of a structure may define each name, and which have asked for it. */
class Names {
  readonly definers = new Index<Placing>();
  readonly askers = new Index<Placing>();

  /** Those of the first `count` entries that may bring the name, latest first. */
  candidates(key: string, count: number): Entry[] {
    const found: Placing[] = [];
    for (const placing of this.definers.at(key)) if (placing.index < count) found.push(placing);
    for (const placing of this.definers.at(ANY_NAME)) if (placing.index < count) found.push(placing);
    if (found.length > 1) found.sort((one, other) => other.index - one.index);
    return found.map(({ entry }) => entry);
  }
}

/** What is visible after all the entries. */
class Visible implements Environment {
  constructor(
    private readonly outer: Environment,
    protected readonly names: Names,
  ) {}

  member<In extends Space>(space: In, name: string): Members[In] | undefined {
    const entries = this.candidates(`${space} ${name}`);
    if (entries.length === 0) return this.outer.member(space, name);
    const own = entries.map(
      ({ role, module }) =>
        () =>
          module.member(space, name, opens(role)),
    );
    return firstOf(space, [...own, () => this.outer.member(space, name)]);
  }

  hasGaps(value?: string): boolean {
    return (
      this.candidates('values ').some(({ module }) => hasGaps(module, value)) || this.outer.hasGaps(value)
    );
  }

  protected candidates(key: string): Entry[] {
    return this.names.candidates(key, Infinity);
  }
}

/** An entry at its place, and what is visible there. */
class Placing extends Visible {
  readonly entry: Entry;
  /** The names that it has looked up outside itself, as `space name`, while it is part of the structure. */
  private asked: string[] | undefined = [];

  constructor(
    outer: Environment,
    names: Names,
    public index: number,
    readonly make: Maker,
  ) {
    super(outer, names);
    this.entry = make(this);
  }

  stopAsking(): void {
    for (const key of this.asked ?? []) this.names.askers.remove(key, this);
    this.asked = undefined;
  }

  protected override candidates(key: string): Entry[] {
    if (this.asked && this.names.askers.add(key, this)) this.asked.push(key);
    return this.names.candidates(key, this.index);
  }
}

const ANY_NAME = '';

function keysOf({ role, keys }: Entry): readonly string[] {
  return opens(role) ? [ANY_NAME] : keys;
}

function opens(role: Entry['role']): boolean {
  return role === 'open' || role === 'include';
}

const NONE: readonly never[] = [];

class Index<Value extends object> {
  /** Most keys have one value, which a set would outweigh. */
  private readonly byKey = new Map<string, Value | Set<Value>>();

  at(key: string): readonly Value[] {
    const found = this.byKey.get(key);
    return found instanceof Set ? [...found] : found ? [found] : NONE;
  }

  /** Says whether it is new there. */
  add(key: string, value: Value): boolean {
    const found = this.byKey.get(key);
    if (found instanceof Set) return found.size < found.add(value).size;
    if (found !== value) this.byKey.set(key, found ? new Set([found, value]) : value);
    return found !== value;
  }

  remove(key: string, value: Value): void {
    const found = this.byKey.get(key);
    const isLast = found instanceof Set ? found.delete(value) && found.size === 0 : found === value;
    if (isLast) this.byKey.delete(key);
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
