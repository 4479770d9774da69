// Finds the item of a structure that defines a name, by an index, and knows which items have asked for each.
import type { Branches } from '../syntax/cppo.ts';
import { countOfCycles } from './answers.ts';
import { seenFrom } from './branches.ts';
import type { Definition, Environment, Leaf, Members, Module, Presence, Space } from './definitions.ts';
import { anyOf, hasGaps, inDoubt, isParameter } from './modules.ts';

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
  /** Of an entry that is elaborated on demand: whether it has not been, and so has no leaves yet. */
  readonly isDormant?: boolean;
  /** Takes in its item's newest text and the keys that have changed before it, if it can keep its other leaves. */
  revise?(changed: ReadonlySet<string>, revision: Revision): boolean;
}

/** What an edit does to the entries of a file. */
export interface Revision {
  readonly dropped: Leaf[];
  /** They put the items in their new places, once the dropped ones have been seen in the old. */
  readonly moves: (() => void)[];
}

/** Makes an entry, given what is visible before it. */
export type Maker = (environment: Environment) => Entry;

/** The items between a `struct` or `sig` and its `end`, or of a file. It analyses those that it is asked for. */
export class Structure implements Module {
  private placings: Placing[] = [];
  private readonly index = new Names();
  definition?: Module['definition'];

  constructor(private readonly outer: Environment) {}

  add(make: Maker, branches?: Branches): void {
    this.placings.push(this.place(make, this.placings.length, branches));
  }

  /** Replaces some entries, and renews each one that may now mean something else. `changed` has keys from outside. */
  splice(
    from: number,
    count: number,
    makers: readonly Maker[],
    changed: ReadonlySet<string>,
    revision: Revision,
  ): void {
    const removed = this.placings.slice(from, from + count);
    for (const placing of removed) this.forget(placing, revision);
    const added = makers.map((make, index) => this.place(make, from + index));
    const placings = (this.placings = this.placings
      .slice(0, from)
      .concat(added, this.placings.slice(from + count)));
    const later = from + added.length;
    if (added.length !== count)
      for (let index = later; index < placings.length; index++) placings[index]!.index = index;
    const keys = [...removed, ...added].flatMap(({ entry }) => keysOf(entry));
    const [before, after] = [exportedBy(removed), exportedBy(added)];
    const comeOrGone = [...before, ...after].filter((key) => before.has(key) !== after.has(key));
    this.spread(new Set([...changed, ...comeOrGone.map(lastOf)]), revision, { index: later, keys });
  }

  /** The same, where only the text inside the structures of one entry is new. */
  renew(changed: ReadonlySet<string>, revision: Revision, index: number): void {
    this.spread(changed, revision, { index, keys: [], edited: this.placings[index] });
  }

  /** What is visible after all the entries. */
  environment(): Environment {
    return new Visible(this.outer, this.index);
  }

  /** Each entry, with what is visible before it. */
  entries(): readonly { readonly entry: Entry; readonly environment: Environment }[] {
    return this.placings.map((placing) => ({ entry: placing.entry, environment: placing }));
  }

  leaves(): Leaf[] {
    const leaves: Leaf[] = [];
    for (const { entry } of this.placings) for (const leaf of entry.leaves()) leaves.push(leaf);
    return leaves;
  }

  /** Those that there are so far. */
  madeLeaves(): Leaf[] {
    return this.placings.flatMap(({ entry }) => (entry.isDormant ? [] : entry.leaves()));
  }

  member<In extends Space>(space: In, name: string): Members[In] | undefined {
    const passed: Module[] = [];
    return firstOf(
      space,
      this.exporters(space, name).map((entry) => () => {
        const { role, module } = entry;
        const member = module.member(space, name, role === 'include');
        if (!member) {
          if (role === 'include') passed.push(module);
          return undefined;
        }
        // The compiler lets an `include` shadow a module only if that was included too.
        const canBeShadowed = space === 'values' || (space === 'modules' && role === 'include');
        return canBeShadowed && passed.some((later) => later.offers(space, name) === 'maybe')
          ? inDoubt(space, member)
          : member;
      }),
    );
  }

  offers(space: Space, name: string): Presence {
    let presence: Presence = 'no';
    const exporters = this.exporters(space, name);
    // Its own definitions first, since to ask what it includes may take other files.
    for (const wanted of ['defines', 'include'])
      for (const entry of exporters) {
        const answer = entry.role === wanted ? entry.module.offers(space, name) : 'no';
        if (answer === 'yes') return answer;
        if (answer === 'maybe') presence = answer;
      }
    return presence;
  }

  names(): string[] {
    return namesIn(this.placings, ({ role }) => role === 'defines' || role === 'include');
  }

  isParameter(): boolean {
    const unseen = this.exporters('values', '').filter(({ module }) => hasGaps(module));
    return unseen.length > 0 && unseen.every(({ module }) => isParameter(module));
  }

  /** Goes through the entries in order, from the first that can be affected. */
  private spread(
    outside: ReadonlySet<string>,
    revision: Revision,
    edit: { readonly index: number; readonly keys: readonly string[]; readonly edited?: Placing },
  ): void {
    const { placings } = this;
    const changed = new Set<string>();
    const affected = new Set(edit.edited && [edit.edited]);
    const note = (keys: Iterable<string>): void => {
      for (const key of keys) {
        if (changed.has(key)) continue;
        changed.add(key);
        for (const asker of this.index.askers.at(key)) affected.add(asker);
      }
    };
    note(outside);
    for (let index = outside.size > 0 ? 0 : edit.index; index < placings.length; index++) {
      if (index === edit.index) note(edit.keys);
      const placing = placings[index]!;
      const isAll = changed.has(ANY_NAME);
      if (!isAll && !affected.has(placing)) continue;
      placing.forgetAnswers();
      if (isAll || !placing.entry.revise?.(changed, revision)) {
        this.forget(placing, revision);
        placings[index] = this.place(placing.make, index);
      }
      note(keysOf(placing.entry));
      note(keysOf(placings[index]!.entry));
    }
  }

  private place(make: Maker, index: number, branches?: Branches): Placing {
    const placing = new Placing(this.outer, this.index, index, make, branches);
    for (const key of keysOf(placing.entry)) this.index.definers.add(key, placing);
    return placing;
  }

  private forget(placing: Placing, { dropped }: Revision): void {
    const { entry } = placing;
    for (const key of keysOf(entry)) this.index.definers.remove(key, placing);
    placing.stopAsking();
    if (!entry.isDormant) for (const leaf of entry.leaves()) dropped.push(leaf);
  }

  private exporters(space: Space, name: string): Entry[] {
    return this.index
      .candidates(`${space} ${name}`, Infinity)
      .filter(({ role }) => role === 'defines' || role === 'include');
  }
}

/** What is visible after one more entry, as inside an expression. */
export function extended(
  outer: Environment,
  role: Entry['role'],
  module: Module,
  keys: readonly string[] = [],
): Environment {
  const structure = new Structure(outer);
  structure.add(() => ({ role, keys, module, leaves: () => [] }));
  return structure.environment();
}

/** Which entries of a structure may define each name, and which have asked for it. */
class Names {
  readonly definers = new Index<Placing>();
  readonly askers = new Index<Placing>();

  /** Those of the first `count` entries that may bring the name, latest first. */
  candidates(key: string, count: number, asker?: Branches): Entry[] {
    const found: Placing[] = [];
    for (const placing of this.definers.at(key)) if (placing.index < count) found.push(placing);
    for (const placing of this.definers.at(ANY_NAME)) if (placing.index < count) found.push(placing);
    if (found.length > 1) found.sort((one, other) => other.index - one.index);
    if (!found.some(({ branches }) => branches?.size)) return found.map(({ entry }) => entry);
    return found.flatMap(({ entry, branches }) => {
      if (!branches?.size) return entry;
      const module = seenFrom(asker, branches, entry.module);
      return module ? { role: entry.role, keys: entry.keys, module, leaves: () => entry.leaves() } : [];
    });
  }

  /** The first `count` entries that bring any name, in order. */
  before(count: number): Placing[] {
    const found = [...new Set(this.definers.all())].filter(({ index }) => index < count);
    return found.sort((one, other) => one.index - other.index);
  }
}

/** What is visible after all the entries. */
class Visible implements Environment {
  branches: Branches | undefined;

  constructor(
    private readonly outer: Environment,
    protected readonly known: Names,
    /** How many entries are before it. */
    public index = Infinity,
  ) {}

  member<In extends Space>(space: In, name: string): Members[In] | undefined {
    const entries = this.candidates(`${space} ${name}`);
    if (entries.length === 0) return this.outer.member(space, name);
    const own = entries.map((entry) => () => entry.module.member(space, name, opens(entry.role)));
    return firstOf(space, [...own, () => this.outer.member(space, name)]);
  }

  hasGaps(value?: string): boolean {
    return (
      this.candidates('values ').some(({ module }) => hasGaps(module, value)) || this.outer.hasGaps(value)
    );
  }

  mayBeShadowed(space: Space, name: string): boolean {
    let hasPassedGaps = false;
    for (const { role, module } of this.candidates(`${space} ${name}`)) {
      if (module.member(space, name, opens(role))) return hasPassedGaps;
      hasPassedGaps ||= opens(role) && module.offers(space, name) === 'maybe';
    }
    return hasPassedGaps || (this.outer.mayBeShadowed?.(space, name) ?? false);
  }

  names(): string[] {
    return [...namesIn(this.known.before(this.index), () => true), ...(this.outer.names?.() ?? [])];
  }

  protected candidates(key: string): Entry[] {
    return this.known.candidates(key, this.index, this.branches);
  }
}

/** An entry at its place, and what is visible there. */
class Placing extends Visible {
  readonly entry: Entry;
  /** The names that it has looked up outside itself, as `space name`, while it is part of the structure. */
  private asked: string[] | undefined = [];
  /** Lowering asks for a name many times over, and each time may go through every `open`. */
  private answers: Map<string, Members[Space] | undefined> | undefined;

  constructor(
    outer: Environment,
    names: Names,
    index: number,
    readonly make: Maker,
    branches: Branches | undefined,
  ) {
    super(outer, names, index);
    this.branches = branches;
    this.entry = make(this);
  }

  override member<In extends Space>(space: In, name: string): Members[In] | undefined {
    const key = `${space} ${name}`;
    if (this.answers?.has(key)) return this.answers.get(key) as Members[In] | undefined;
    const cycles = countOfCycles();
    const member = super.member(space, name);
    if (countOfCycles() === cycles) (this.answers ??= new Map()).set(key, member);
    return member;
  }

  forgetAnswers(): void {
    this.answers = undefined;
  }

  isLast(key: string): boolean {
    return [key, ANY_NAME].every((each) => {
      this.ask(lastOf(each));
      return this.known.definers
        .at(each)
        .every(({ index, entry }) => index <= this.index || entry.role === 'open');
    });
  }

  stopAsking(): void {
    for (const key of this.asked ?? []) this.known.askers.remove(key, this);
    this.asked = undefined;
  }

  protected override candidates(key: string): Entry[] {
    this.ask(key);
    return super.candidates(key);
  }

  private ask(key: string): void {
    if (this.asked && this.known.askers.add(key, this)) this.asked.push(key);
  }
}

const ANY_NAME = '';

function keysOf({ role, keys }: Entry): readonly string[] {
  return opens(role) ? [ANY_NAME] : keys;
}

function exportedBy(placings: readonly Placing[]): Set<string> {
  return new Set(placings.flatMap(({ entry }) => (entry.role === 'open' ? [] : keysOf(entry))));
}

/** The key of the question whether an entry is the last with this key. */
function lastOf(key: string): string {
  return `last ${key}`;
}

function opens(role: Entry['role']): boolean {
  return role === 'open' || role === 'include';
}

function namesIn(placings: readonly Placing[], counts: (entry: Entry) => boolean): string[] {
  return placings
    .toReversed()
    .flatMap(({ entry }) =>
      !counts(entry) ? [] : opens(entry.role) ? (entry.module.names?.() ?? []) : entry.keys.toReversed(),
    );
}

const NONE: readonly never[] = [];

class Index<Value extends object> {
  /** Most keys have one value, which a set would outweigh. */
  private readonly byKey = new Map<string, Value | Set<Value>>();

  at(key: string): readonly Value[] {
    const found = this.byKey.get(key);
    return found instanceof Set ? [...found] : found ? [found] : NONE;
  }

  all(): Value[] {
    return [...this.byKey.keys()].flatMap((key) => this.at(key));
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
  const fields: Definition[] = [];
  for (const [index, source] of sources.entries()) {
    const member = source();
    if (!member) continue;
    if (space === 'modules' && (member as Module).isInDoubt) {
      const earlier = firstOf(space, sources.slice(index + 1));
      return earlier ? (anyOf([member, earlier] as Module[]) as Members[In]) : member;
    }
    if ('mayBeAbsent' in member) {
      const earlier = firstOf(space, sources.slice(index + 1)) as Definition | undefined;
      if (earlier && earlier.item !== member.item) return inDoubt(space, member);
    }
    if (space !== 'fields') return member;
    const more = [member as Definition, ...((member as Definition).earlier ?? [])];
    for (const field of more) fields.push(field);
    if (more.some(({ isInDoubt, unseen }) => isInDoubt ?? unseen)) break;
  }
  const [latest, ...earlier] = withoutRepeats(fields);
  const field: Definition | undefined = latest && { ...latest, earlier };
  return field as Members[In] | undefined;
}

/** A module that is both opened and included would otherwise double its fields each time. */
function withoutRepeats(fields: readonly Definition[]): Definition[] {
  const seen = new Map<Definition['item'], Set<string>>();
  return fields.filter(({ item, written, isInDoubt }) => {
    const places = seen.get(item) ?? new Set<string>();
    seen.set(item, places);
    return places.size < places.add(`${written?.span.start} ${isInDoubt}`).size;
  });
}
