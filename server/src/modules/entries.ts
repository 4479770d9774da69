// The entries of items that hold no other items: definitions, and modules that are skipped whole.
import { outlineModule } from '../core/outline.ts';
import type { Problem } from '../text/problem.ts';
import { Slot } from './slot.ts';
import type { ModuleSource, PlainSource } from './sources.ts';
import { derivedIn } from './derived.ts';
import { NAMESPACES } from './definitions.ts';
import type {
  Definition,
  Leaf,
  Members,
  Module,
  Place,
  Presence,
  SignatureUse,
  Space,
} from './definitions.ts';
import { inDoubt, moduleAt, UNSEEN, UNSEEN_SIGNATURE } from './modules.ts';
import type { Entry } from './structure.ts';
import { writtenIn } from './written.ts';

/** An item that starts so defines the name for certain, which saves parsing it. */
const PLAIN_VALUE = /^(?:let\s+(?:rec\s+)?|val\s+|external\s+)(?:\(\s*([^\s()]+)\s*\)|([\w']+))/;
const MODULE_HEAD = /^(?:(open|include)[\s!(]|module\s+(type\s+)?([A-Z][\w']*)[\s=:(])/;

/** `given` replaces the types that a signature's `with` has defined. */
export function definitionEntry(source: PlainSource, place: Place, given?: SignatureUse['given']): Entry {
  return new DefinitionEntry(source, place, given);
}

/** All that is asked of such a module is in doubt. Opening it brings each word in it, and the modules and signatures it names. */
export function skippedModuleEntry(source: ModuleSource, problem: Problem, place: Place): Entry {
  const item = place.leafOf(source, place, problem);
  const { role, space: defined, names, words, paths } = outlineModule(source.text, source.dialect);
  const named = (path: readonly string[]): Module[] => {
    const owner = path.length > 1 ? moduleAt(place.environment, path.slice(0, -1)) : place.environment;
    const use = { slot: new Slot('', place.slot.applications + 1), modulePath: path };
    return [moduleAt(place.environment, path), owner.member('signatures', path.at(-1)!)?.(use) ?? UNSEEN];
  };
  const madeOf = (find: () => readonly Module[], definition?: Definition): Module => {
    let sources: readonly Module[] | undefined;
    const mayHave = (space: Space, name: string): boolean =>
      words.has(name) || (sources ??= find()).some((module) => module.offers(space, name) === 'yes');
    const withParts = (name: string): Module[] =>
      (sources ??= find()).flatMap((module) => [module, module.member('modules', name) ?? []].flat());
    const self: Module = {
      definition: () => definition,
      member<In extends Space>(space: In, name: string, opened?: boolean) {
        if (opened && !mayHave(space, name)) return undefined;
        if (space === 'modules') return madeOf(() => withParts(name), { name, item }) as Members[In];
        return inDoubt(space, (space === 'signatures' ? UNSEEN_SIGNATURE : { name, item }) as Members[In]);
      },
      offers: (space, name) => (mayHave(space, name) ? 'yes' : 'maybe'),
      apply: () => self,
    };
    return self;
  };
  const keys = role === 'defines' ? names.map((name) => `${defined} ${name}`) : [];
  return { role, keys, module: madeOf(() => paths.flatMap(named)), leaves: () => [item] };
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

/** Several entries that define names, as one. */
export function joined(entries: readonly Entry[]): Entry {
  const having = (space: Space, name: string): Module | undefined =>
    entries.findLast(({ keys }) => keys.includes(`${space} ${name}`))?.module;
  return {
    role: 'defines',
    keys: entries.flatMap(({ keys }) => keys),
    module: {
      member: (space, name) => having(space, name)?.member(space, name),
      offers: (space, name) => having(space, name)?.offers(space, name) ?? 'no',
    },
    leaves: () => entries.flatMap((entry) => entry.leaves()),
  };
}

/** What a module item adds, if its first words tell. */
export function headOf(text: string): Pick<Entry, 'role' | 'keys'> | undefined {
  const [, role, isSignature, name] = MODULE_HEAD.exec(text) ?? [];
  if (role) return { role: role as 'open' | 'include', keys: [] };
  return name ? { role: 'defines', keys: [`${isSignature ? 'signatures' : 'modules'} ${name}`] } : undefined;
}

export function keysDefinedBy(source: Pick<PlainSource, 'names'>): string[] {
  const names = source.names();
  const keys: string[] = [];
  for (const space of NAMESPACES) for (const name of names[space]) keys.push(`${space} ${name}`);
  return keys.slice();
}

function isPlainValue(text: string, name: string): boolean {
  const [, operator, word] = PLAIN_VALUE.exec(text) ?? [];
  return (operator ?? word) === name;
}

/** A class, since a long file has thousands. */
class DefinitionEntry implements Entry, Module {
  readonly role = 'defines';
  readonly keys: readonly string[];
  private readonly leaf: Leaf;
  private readonly derives?: true;

  constructor(
    private readonly source: PlainSource,
    place: Place,
    private readonly given: SignatureUse['given'],
  ) {
    this.leaf = place.leafOf(source, place);
    const derived = derivedIn(source.text.slice(source.offset, source.end), source.names());
    this.keys = [...keysDefinedBy(source), ...derived.map((name) => `values ${name}`)];
    if (derived.length > 0) this.derives = true;
  }

  get module(): Module {
    return this;
  }

  leaves(): Leaf[] {
    return [this.leaf];
  }

  member<In extends Space>(space: In, name: string): Members[In] | undefined {
    const definition = this.definitionOf(space, name);
    const equals = definition && space === 'types' ? this.given?.('types', name) : undefined;
    return (equals ? { ...definition, equals } : definition) as Members[In] | undefined;
  }

  offers(space: Space, name: string): Presence {
    return this.definitionOf(space, name) ? 'yes' : 'no';
  }

  private definitionOf(space: Space, name: string): Definition | undefined {
    const { source, leaf: item } = this;
    if (space === 'values' && this.derives) return { name, unseen: 'library' };
    if (space === 'values' && source.offset === undefined && isPlainValue(source.text, name))
      return { name, item };
    const parsed = source.parse();
    const all = parsed.kind === 'parsed' ? writtenIn(parsed.item) : undefined;
    if (!all) return { name, item };
    const [latest, ...earlier] = all
      .filter((each) => each.space === space && each.name === name)
      .map((written): Definition => ({ name, item, written }))
      .reverse();
    return latest && space === 'fields' ? { ...latest, earlier } : latest;
  }
}
