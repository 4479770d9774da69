// The entries of items that hold no other items: definitions, and modules that are skipped whole.
import { outlineModule } from '../../core/outline.ts';
import { firstWordOf } from '../../syntax/overflow.ts';
import type { Problem } from '../../text/problem.ts';
import type { Span } from '../../text/span.ts';
import { analyseIn, type Analyser } from '../item-cache.ts';
import type { ItemAnalysis } from '../item.ts';
import { NAMESPACES } from './meanings.ts';
import type {
  Environment,
  Home,
  Item,
  ItemScope,
  Members,
  Module,
  Presence,
  SignatureUse,
  Space,
} from './members.ts';
import { hidden, moduleAt, UNSEEN } from './modules.ts';
import { Pending, pendingDepth } from './pending.ts';
import { PathScope } from './scope.ts';
import { Slot } from '../slot.ts';
import { lowerSkipped, type ModuleSource, type PlainSource, type Source } from '../sources.ts';
import type { Entry, Leaf } from './structure.ts';

/** Where an item or a module expression stands. */
export interface Place {
  readonly environment: Environment;
  readonly home: Home;
  readonly modulePath: readonly string[];
  /** The file's own item that it is in, and how far into that it starts. */
  readonly origin: { readonly start: number };
  readonly start: number;
  readonly slot: Slot;
  readonly analyse: Analyser;
  /** Analyses all that stands before this offset. */
  readonly catchUp: (offset: number) => void;
}

/** Beyond this many items that wait for each other, going through the text in order spares the stack. */
const LONGEST_CHAIN = 24;

/** `given` replaces the types that a signature's `with` has defined. */
export function definitionEntry(source: PlainSource, place: Place, given?: SignatureUse['given']): Entry {
  return new DefinitionEntry(source, place, given);
}

/** All that is asked of such a module is hidden. Opening it hides each word in it, and the modules and signatures it names. */
export function skippedModuleEntry(source: ModuleSource, problem: Problem, place: Place): Entry {
  const leaf = new LazyLeaf(source, place, problem);
  const { role, space: defined, names, words, paths } = outlineModule(source.text, source.dialect);
  const named = (path: readonly string[]): Module[] => {
    const owner = path.length > 1 ? moduleAt(place.environment, path.slice(0, -1)) : place.environment;
    const use = { slot: new Slot('', place.slot.applications + 1), modulePath: path };
    return [moduleAt(place.environment, path), owner.member('signatures', path.at(-1)!)?.(use) ?? UNSEEN];
  };
  const madeOf = (find: () => readonly Module[]): Module => {
    let sources: readonly Module[] | undefined;
    const mayHave = (space: Space, name: string): boolean =>
      words.has(name) || (sources ??= find()).some((module) => module.offers(space, name) === 'yes');
    const withParts = (name: string): Module[] =>
      (sources ??= find()).flatMap((module) => [module, module.member('modules', name) ?? []].flat());
    const self: Module = {
      member<In extends Space>(space: In, name: string, opened?: boolean) {
        if (opened && !mayHave(space, name)) return undefined;
        return space === 'modules'
          ? (madeOf(() => withParts(name)) as Members[In])
          : hidden(space, leaf.item());
      },
      offers: (space, name) => (mayHave(space, name) ? 'yes' : 'maybe'),
      apply: () => self,
    };
    return self;
  };
  const contents = madeOf(() => paths.flatMap(named));
  const leaves = (): Leaf[] => [leaf];
  if (role !== 'defines') return { role, keys: [], module: contents, leaves };
  return { role, keys: names.map((name) => `${defined} ${name}`), module: contents, leaves };
}

/** An entry that gives one name to a module or a signature. */
export function namingEntry<In extends 'modules' | 'signatures'>(
  space: In,
  name: string,
  member: Members[In],
  leaves: Entry['leaves'] = () => [],
): Entry {
  const module = { member: () => member, offers: () => 'yes' } as Module;
  return { role: 'defines', keys: [`${space} ${name}`], module, leaves };
}

/** A class, since a long file has thousands. */
class DefinitionEntry implements Entry, Module {
  readonly role = 'defines';
  readonly keys: readonly string[];
  private readonly leaf: Leaf;

  constructor(
    source: PlainSource,
    place: Place,
    private readonly given: SignatureUse['given'],
  ) {
    this.leaf = new LazyLeaf(source, place);
    const names = source.names();
    const keys: string[] = [];
    for (const space of NAMESPACES) for (const name of names[space]) keys.push(`${space} ${name}`);
    this.keys = keys.slice();
  }

  get module(): Module {
    return this;
  }

  leaves(): Leaf[] {
    return [this.leaf];
  }

  member<In extends Space>(space: In, name: string): Members[In] | undefined {
    const item = this.leaf.item();
    const replaced = space === 'types' ? this.given?.('types', name) : undefined;
    if (replaced) return { ...replaced, item } as Members[In];
    const { defines, skipped } = item.analysis;
    const meanings = defines
      .filter((each) => each.name === name && each.namespace === space)
      .map(({ meaning }) => meaning);
    if (meanings.length === 0) return skipped && hidden(space, item);
    const meaning = space === 'fields' && !skipped ? meanings.toReversed().flat() : meanings.at(-1);
    return { item, meaning } as Members[In];
  }

  offers(): Presence {
    return 'yes';
  }
}

class LazyLeaf extends Pending<Item> implements Leaf {
  private isNew = true;

  /** With a `problem` it is skipped. */
  constructor(
    readonly source: Source,
    private readonly place: Place,
    private readonly problem?: Problem,
  ) {
    super();
  }

  get start(): number {
    return this.place.origin.start + this.place.start;
  }

  get end(): number {
    return this.start + this.source.text.length;
  }

  takeNews(): boolean {
    const { isNew } = this;
    this.isNew = false;
    return isNew;
  }

  item(): Item {
    if (this.isUntouched && pendingDepth() >= LONGEST_CHAIN) this.place.catchUp(this.start);
    return this.get();
  }

  protected compute(): Item {
    const { source, place, problem } = this;
    const before = place.slot.result?.analysis;
    const item = this.itemOf((scope) =>
      problem
        ? skip(source, problem, place, scope)
        : analyseIn(place.slot, source as PlainSource, scope, place.analyse),
    );
    this.isNew = item.analysis !== before;
    return item;
  }

  protected cyclic(): Item {
    return this.itemOf((scope) => skip(this.source, cycleIn(this.source), this.place, scope));
  }

  private itemOf(analyse: (scope: PathScope) => ItemAnalysis): Item {
    const { environment, home, modulePath } = this.place;
    const scope = new PathScope(environment, modulePath, home.inPrelude);
    return new PlacedItem(this, analyse(scope), scope, home, modulePath);
  }
}

class PlacedItem implements Item {
  constructor(
    private readonly leaf: Leaf,
    readonly analysis: ItemAnalysis,
    readonly scope: ItemScope,
    readonly home: Home,
    readonly modulePath: readonly string[],
  ) {}

  get span(): Span {
    return { start: this.leaf.start, end: this.leaf.end };
  }
}

function skip(source: Source, problem: Problem, { analyse }: Place, scope: ItemScope): ItemAnalysis {
  return analyse(source.text, lowerSkipped(source, problem, scope), scope);
}

function cycleIn({ text }: Source): Problem {
  return {
    code: 'unsupported',
    message: 'This definition depends on itself through another file.',
    span: firstWordOf(text),
    hint: 'OCaml does not let two files use each other.',
  };
}
