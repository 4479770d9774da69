// Reads a file for its names, and other files and the prelude as far as it uses them.
import { outlineInterface } from '../../core/outline.ts';
import { PRELUDE_MODULES } from '../../library/prelude.ts';
import { NAMESPACES } from '../../engine/names/definitions.ts';
import { Sources, type Placed, type PlainSource } from '../../engine/sources.ts';
import { PRELUDE, Table, UNSEEN } from './names.ts';
import type { Definition, Module, Neighbours, Scope, SourceFile, Space } from './names.ts';
import { StructureReader } from './read-structures.ts';
import { Reading, type Interest } from './reading.ts';

/** A file to find one's way in. */
export interface Subject {
  readonly file: SourceFile;
  readonly neighbours: Neighbours;
  /** They keep the trees of its items from one question to the next. */
  readonly sources: Sources;
}

export function subjectOf(file: SourceFile, neighbours: Neighbours): Subject {
  return { file, neighbours, sources: new Sources(file.dialect) };
}

export function read({ file, neighbours, sources }: Subject, interest: Interest): Reading {
  const reading = new Reading(file, interest);
  const outer = new Surroundings(neighbours, interest).scopeOf(file);
  new StructureReader(reading).structure(sources.scan(file.text), 0, outer);
  return reading;
}

export function defines(source: PlainSource, names: readonly string[]): boolean {
  return names.some(
    (name) => source.text.includes(name) && NAMESPACES.some((space) => source.names()[space].includes(name)),
  );
}

const preludeItems = new Map<string, readonly Placed[]>();

class Surroundings {
  private readonly modules = new Map<string, Module>();

  constructor(
    private readonly neighbours: Neighbours,
    private readonly interest: Interest,
  ) {}

  scopeOf({ id }: SourceFile): Scope {
    const { neighbours } = this;
    const siblings = modulesNamed(
      () => neighbours.moduleNamesFor(id),
      (name) => {
        const file = neighbours.siblingOf(id, name);
        return file && fileModule(name, file, () => this.sibling(file));
      },
    );
    return { names: siblings, outer: { names: this.stdlib() } };
  }

  private sibling(file: SourceFile): Module {
    return this.once(file.id, () => {
      const exports = this.exportsOf(file, new Sources(file.dialect).scan(file.text), this.scopeOf(file));
      const signature = this.neighbours.interfaceOf(file.id);
      const { names, includes } = signature
        ? outlineInterface(signature.text)
        : { includes: true, names: undefined };
      return includes
        ? exports
        : new Table(exports.all().filter(({ space, name }) => names?.has(`${space} ${name}`)));
    });
  }

  private stdlib(): Module {
    const modules = this.preludeModules();
    const own = (): Module => this.prelude('Stdlib');
    return {
      get: (space, name) => (space === 'modules' ? modules : own()).get(space, name),
      all: () => [...modules.all(), ...own().all()],
      hasGaps: false,
    };
  }

  private preludeModules(): Module {
    return modulesNamed(
      () => [...PRELUDE_MODULES.keys()],
      (name) => {
        if (!PRELUDE_MODULES.has(name)) return undefined;
        return fileModule(name, preludeFile(name), () =>
          name === 'Stdlib' ? this.stdlib() : this.prelude(name),
        );
      },
    );
  }

  private prelude(name: string): Module {
    return this.once(`${PRELUDE} ${name}`, () => {
      const file = preludeFile(name);
      const items = preludeItems.get(name) ?? new Sources('ml').scan(file.text);
      preludeItems.set(name, items);
      return this.exportsOf(file, items, { names: this.preludeModules() });
    });
  }

  private exportsOf(file: SourceFile, items: readonly Placed[], scope: Scope): Module {
    return new StructureReader(new Reading(file, this.interest)).structure(items, 0, scope);
  }

  /** Of files that use each other, one is unseen by the other. */
  private once(id: string, make: () => Module): Module {
    const known = this.modules.get(id);
    if (known) return known;
    this.modules.set(id, UNSEEN);
    const module = make();
    this.modules.set(id, module);
    return module;
  }
}

function preludeFile(name: string): SourceFile {
  return { id: `${PRELUDE} ${name}`, dialect: 'ml', text: PRELUDE_MODULES.get(name) ?? '' };
}

export function isInPrelude({ file }: Definition): boolean {
  return file.id.startsWith(PRELUDE);
}

function modulesNamed(names: () => string[], find: (name: string) => Definition | undefined): Module {
  return {
    get: (space: Space, name) => (space === 'modules' ? find(name) : undefined),
    all: () => names().flatMap((name) => find(name) ?? []),
    hasGaps: false,
  };
}

function fileModule(name: string, file: SourceFile, members: () => Module): Definition {
  const span = { start: 0, end: 0 };
  return { key: file.id, space: 'modules', name, file, span, item: span, isLocal: false, members };
}
