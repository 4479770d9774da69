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
  readonly isUntouched: boolean;
  /** Whether this version had to analyse it, once it is `item`. */
  readonly isNew: boolean;
  item(): Item;
}

/** The items between a `struct` or `sig` and its `end`, or of a file. It analyses those that it is asked for. */
export class Structure implements Module {
  private readonly entries: Entry[] = [];
  private readonly definers = new Map<string, number[]>();
  private readonly openers: number[] = [];

  /** A `partial` structure stands for a real one that may have more names. */
  constructor(
    private readonly outer: Environment,
    private readonly partial: boolean,
  ) {}

  /** `make` gets what is visible before the new entry. */
  add(make: (environment: Environment) => Entry): void {
    const index = this.entries.length;
    const entry = make(this.environment());
    this.entries.push(entry);
    if (entry.role !== 'defines') this.openers.push(index);
    for (const key of new Set(entry.keys)) {
      const earlier = this.definers.get(key);
      if (earlier) earlier.push(index);
      else this.definers.set(key, [index]);
    }
  }

  /** What is visible after the entries so far; later ones do not change it. */
  environment(): Environment {
    const { outer } = this;
    const count = this.entries.length;
    return {
      member: (space, name) =>
        firstOf(space, [
          ...this.candidates(space, name, count).map(
            ({ role, module }) =>
              () =>
                module.member(space, name, role !== 'defines'),
          ),
          () => outer.member(space, name),
        ]),
      hasGaps: () =>
        this.candidates('values', '', count).some(({ module }) => hasGaps(module)) || outer.hasGaps(),
    };
  }

  leaves(): Leaf[] {
    return this.entries.flatMap((entry) => entry.leaves());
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

  private exporters(space: Space, name: string): Entry[] {
    return this.candidates(space, name, this.entries.length).filter(({ role }) => role !== 'open');
  }

  /** Those of the first `count` entries that may bring the name, latest first. */
  private candidates(space: Space, name: string, count: number): Entry[] {
    return [...(this.definers.get(`${space} ${name}`) ?? []), ...this.openers]
      .filter((index) => index < count)
      .sort((one, other) => other - one)
      .map((index) => this.entries[index] as Entry);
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
