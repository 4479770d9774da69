// From the syntax of modules and signatures to structures. Nothing is looked up or analysed until asked for.
import type * as Surface from '../syntax/surface.ts';
import { Slot } from './slot.ts';
import type { ModuleSource, Placed } from './sources.ts';
import { Body, type Position } from './body.ts';
import type {
  Definition,
  Environment,
  Leaf,
  Module,
  Place,
  Signature,
  SignatureUse,
  Syntax,
} from './definitions.ts';
import { definitionEntry, headOf, joined, namingEntry, skippedModuleEntry } from './entries.ts';
import {
  binding,
  lazyModule,
  moduleAt,
  relayed,
  splitPath,
  stepsOf,
  UNSEEN,
  UNSEEN_PARAMETER,
} from './modules.ts';
import { innerSource, itemOf, partOf, valuesOf } from './parts.ts';
import { constrained, equated, refined, withoutCode, type Refinement } from './signatures.ts';
import { Structure, type Entry, type Revision } from './structure.ts';
import { unpackedModule } from './unpacked.ts';

/** A place inside a module item. */
export interface Site extends Place {
  readonly source: ModuleSource;
  /** Missing in a signature and in a functor's instance, whose items the document does not show. */
  readonly shown?: Shown;
}

/** What a module item keeps while only the text inside its structures changes. */
interface Shown {
  /** By their index in the source. */
  readonly bodies: Map<number, Body>;
  /** By where their functors start. */
  readonly parameters: Map<number, Module>;
  /** The keys that those have looked up. */
  readonly asked: Set<string>;
  /** Then an edit to one item may concern those before it too, so nothing is kept. */
  isRecursive?: true;
}

/** Of functors and named signatures inside each other. Files that use each other could go on for ever. */
const MOST_APPLICATIONS = 12;

/** The items of a file or a `struct`. */
export function bodyOf(items: readonly Placed[], place: Place): Body {
  return new Body(place, items, (own) =>
    own.origin.source.kind === 'plain' ? definitionEntry(own.origin.source, own) : new ModuleEntry(own),
  );
}

/** A `module`, an `open` or an `include`. It is parsed when it is first asked for a name or for its leaves. */
class ModuleEntry implements Entry {
  readonly role: Entry['role'];
  readonly keys: readonly string[];
  private readonly shown: Shown = { bodies: new Map(), parameters: new Map(), asked: new Set() };
  private entry: Entry | undefined;
  private source: ModuleSource;

  constructor(private readonly place: Place & { readonly origin: Position }) {
    this.source = place.origin.source as ModuleSource;
    const head = this.source.offset === undefined ? headOf(this.source.header) : undefined;
    ({ role: this.role, keys: this.keys } = head ?? this.elaborated());
  }

  get isDormant(): boolean {
    return this.entry === undefined;
  }

  get module(): Module {
    return this.elaborated().module;
  }

  leaves(): readonly Leaf[] {
    return this.elaborated().leaves();
  }

  revise(changed: ReadonlySet<string>, revision: Revision): boolean {
    const { bodies, asked } = this.shown;
    const source = this.place.origin.source as ModuleSource;
    const isAllShown = bodies.size > 0 && bodies.size === source.bodies.length;
    if (!this.entry || !isAllShown || this.shown.isRecursive || [...asked].some((key) => changed.has(key)))
      return false;
    for (const [index, body] of bodies) body.update(source.bodies[index]!.items, changed, revision);
    // What is around the structures has remembered their answers.
    this.source = source;
    this.entry = undefined;
    this.elaborated();
    return true;
  }

  private elaborated(): Entry {
    return (this.entry ??= moduleEntry({ ...this.place, source: this.source, shown: this.shown }));
  }
}

function moduleEntry(site: Site): Entry {
  const { source, shown } = site;
  const parsed = source.parse();
  if (parsed.kind === 'failed') return skippedModuleEntry(source, parsed.problem, site);
  const { item } = parsed;
  const leaves = (): Leaf[] =>
    [...(shown?.bodies ?? [])].sort(([one], [other]) => one - other).flatMap(([, body]) => body.leaves());
  switch (item.kind) {
    case 'module-type':
      return signatureEntry(item.name, item.type, site);
    case 'open':
    case 'include':
      return {
        role: item.kind,
        keys: [],
        module: moduleOf(item.module, { ...site, exported: undefined }),
        leaves,
      };
    case 'module': {
      if (item.recursive) return { ...recursiveEntry(item.bindings, site), leaves };
      const [{ name, value }] = item.bindings as [Surface.ModuleBinding];
      const module = moduleOf(value, {
        ...site,
        modulePath: [...site.modulePath, name.name],
        exported: partOfInterface(site, (signature) => signature.member('modules', name.name)),
      });
      return namingEntry(
        'modules',
        name.name,
        named(name, site, () => module),
        leaves,
      );
    }
    default:
      return joined([]);
  }
}

function recursiveEntry(bindings: readonly Surface.ModuleBinding[], outside: Site): Entry {
  if (outside.shown) outside.shown.isRecursive = true;
  const made = new Map<string, Module>();
  const modules = bindings.map(
    ({ name }) => [name.name, named(name, outside, () => made.get(name.name))] as const,
  );
  const environment = modules.reduce(
    (outer, [name, module]) => binding(outer, name, module),
    outside.environment,
  );
  for (const { name, value } of bindings) {
    const slot = outside.slot.child(`recursive ${name.name}`, outside.slot.applications, true);
    const exported = partOfInterface(outside, (signature) => signature.member('modules', name.name));
    const site = { ...outside, environment, slot, exported, modulePath: [...outside.modulePath, name.name] };
    // `module rec M : S = M` has the types that `S` declares, and no code.
    const isItself =
      value.kind === 'constraint' && value.body.kind === 'path' && value.body.name === name.name;
    made.set(name.name, isItself ? lazyModule(() => instanceOf(value.type, site)) : moduleOf(value, site));
  }
  return joined(modules.map(([name, module]) => namingEntry('modules', name, module)));
}

/** The module that gets this name here. */
export function named(name: Surface.Name, site: Site, make: () => Module | undefined): Module {
  return lazyModule(make, definitionOf('modules', name, site));
}

function definitionOf(space: 'modules' | 'signatures', { name, span }: Surface.Name, site: Site): Definition {
  return { name, item: { source: site.source, place: site }, written: { space, name, span } };
}

function partOfInterface(
  { exported }: Site,
  find: (signature: Module) => Module | undefined,
): Site['exported'] {
  if (!exported) return undefined;
  let part: ReturnType<typeof exported>;
  return () => {
    const whole = exported();
    return whole && (part ??= { ...whole, signature: whole.signature && find(whole.signature) });
  };
}

function syntaxAt<Tree>(written: Tree, { source, environment, home, modulePath }: Site): Syntax<Tree> {
  return { written, source, environment, home, modulePath };
}

export function moduleOf(expression: Surface.ModuleExpression, site: Site): Module {
  const within = (key: string): Site => ({ ...site, slot: site.slot.child(key) });
  switch (expression.kind) {
    case 'unsupported':
      return UNSEEN;
    case 'unpack': {
      const { type } = expression;
      const signature =
        type && lazyModule(() => instanceOf({ kind: 'path', ...type.path }, within('signature')));
      const module = unpackedModule(expression, signature, { ...site, exported: undefined });
      return signature ? constrained(module, signature) : module;
    }
    case 'path':
      return lazyModule(() => moduleAt(site.environment, stepsOf(expression.name)));
    case 'struct':
      return structureOf(expression, site);
    case 'constraint': {
      const signature = lazyModule(() => instanceOf(expression.type, within('signature')));
      return constrained(moduleOf(expression.body, within('body')), signature);
    }
    case 'functor': {
      const { parameter, body } = expression;
      const unknown = keptParameterOf(expression, within('parameter'));
      const exported = partOfInterface(site, (signature) => signature.apply?.(UNSEEN_PARAMETER, new Slot()));
      const bodyWith = (argument: Module, at: Site): Module =>
        moduleOf(body, {
          ...at,
          exported,
          environment: binding(site.environment, parameter.name?.name, argument),
        });
      if (site.shown) bodyWith(unknown, within('body'));
      return {
        ...functor(unknown, (argument, slot, modulePath = site.modulePath) =>
          bodyWith(constrained(argument, unknown), { ...site, slot, modulePath, shown: undefined }),
        ),
        syntax: () => syntaxAt(expression, site),
      };
    }
    case 'apply': {
      const inner = (key: string): Site => ({ ...within(key), exported: undefined });
      const applied = moduleOf(expression.functor, inner('functor'));
      const argument = expression.argument ? moduleOf(expression.argument, inner('argument')) : UNSEEN;
      const slot = site.slot.child('instance', site.slot.applications + 1);
      if (slot.applications > MOST_APPLICATIONS) return UNSEEN;
      // Even in a cycle there is one instance, since its items share the slot.
      let instance: Module | undefined;
      return lazyModule(() => (instance ??= applied.apply?.(argument, slot, site.modulePath)));
    }
  }
}

export function structureOf(expression: Struct, site: Site): Structure {
  const index = indexOfBody(expression, site.source);
  const body = site.shown?.bodies.get(index) ?? bodyOf(itemsOf(expression, site.source), site);
  if (index >= 0) site.shown?.bodies.set(index, body);
  return body.structure;
}

type Struct = Extract<Surface.ModuleExpression, { kind: 'struct' }>;

/** They were cut out of the source, unless the `struct` is inside an expression. */
export function itemsOf(expression: Struct, source: ModuleSource): readonly Placed[] {
  return (
    source.bodies[indexOfBody(expression, source)]?.items ??
    expression.items.map((item) => ({ start: 0, source: innerSource(source, item) }))
  );
}

function indexOfBody({ span }: Struct, { bodies }: ModuleSource): number {
  return bodies.findIndex(({ at }) => span.start < at && at < span.end);
}

function functor(parameter: Module, apply: NonNullable<Module['apply']>): Module {
  return { member: () => undefined, offers: () => 'no', apply, parameter: () => parameter };
}

/** The items of a functor's body hold on to its parameter, so that is kept as long as they are. */
function keptParameterOf(
  { parameter, span }: Extract<Surface.ModuleExpression, { kind: 'functor' }>,
  site: Site,
): Module {
  const { shown, environment } = site;
  if (!shown) return parameterOf(parameter, site);
  const start = (parameter.name ?? parameter.type ?? { span }).span.start;
  const heard = relayed(
    () => environment,
    (key) => shown.asked.add(key),
  );
  const module = shown.parameters.get(start) ?? parameterOf(parameter, { ...site, environment: heard });
  shown.parameters.set(start, module);
  return module;
}

export function parameterOf({ name, type }: Surface.FunctorParameter, site: Site): Module {
  const make = (): Module | undefined =>
    type && instanceOf(type, { ...site, modulePath: name ? [name.name] : [] });
  return name ? named(name, site, make) : lazyModule(make);
}

function signatureEntry(name: Surface.Name, type: Surface.ModuleType | undefined, site: Site): Entry {
  const signature: Signature = ({ slot, modulePath, given }) =>
    lazyModule(() => {
      // The slot is the user's, which knows nothing of edits to this text.
      const own = slot.keepOnly([site.source.header])[0]!;
      return type ? instanceOf(type, { ...site, slot: own, modulePath }, given) : UNSEEN_PARAMETER;
    });
  const about = { definition: definitionOf('signatures', name, site), syntax: syntaxAt(type, site) };
  return namingEntry('signatures', name.name, Object.assign(signature, about));
}

/** A module of which only this is known: its values are `foreign`, and its types abstract. */
export function instanceOf(type: Surface.ModuleType, at: Site, given?: SignatureUse['given']): Module {
  const site = { ...at, shown: undefined, exported: undefined };
  switch (type.kind) {
    case 'unsupported':
      return UNSEEN_PARAMETER;
    case 'path': {
      const { modules, name } = splitPath(type.name);
      const owner = modules.length > 0 ? moduleAt(site.environment, modules) : site.environment;
      const slot = site.slot.child('named', site.slot.applications + 1);
      if (slot.applications > MOST_APPLICATIONS) return UNSEEN_PARAMETER;
      return (
        owner.member('signatures', name)?.({ slot, modulePath: site.modulePath, given }) ?? UNSEEN_PARAMETER
      );
    }
    case 'sig':
      return signatureOf(type.items, site, given);
    case 'with':
      return withConstraints(type, site, given);
    case 'functor': {
      const { parameter, body } = type;
      const asked = parameterOf(parameter, { ...site, slot: site.slot.child('parameter') });
      return functor(asked, (argument, slot) => {
        const seen = constrained(
          argument,
          parameterOf(parameter, { ...site, slot: slot.child('parameter') }),
        );
        const environment = binding(site.environment, parameter.name?.name, seen);
        return instanceOf(body, { ...site, slot: slot.child('result'), environment });
      });
    }
    case 'typeof':
      return type.isAlias ? moduleOf(type.module, site) : withoutCode(moduleOf(type.module, site));
  }
}

/** With one entry for each item. */
export function signatureOf(
  items: readonly Surface.SignatureItem[],
  site: Site,
  given?: SignatureUse['given'],
): Structure {
  const structure = new Structure(site.environment);
  items.forEach((item, index) =>
    structure.add((environment) =>
      declarationEntry(item, { ...site, environment, slot: site.slot.child(String(index)) }, given),
    ),
  );
  return structure;
}

export function declarationEntry(
  item: Surface.SignatureItem,
  site: Site,
  given: SignatureUse['given'],
): Entry {
  // A `with` speaks only of what the signature exports.
  if (item.isSubstitution)
    return { ...declarationEntry({ ...item, isSubstitution: false }, site, undefined), role: 'substitutes' };
  const within = (key: string): Site => ({ ...site, slot: site.slot.child(key) });
  const opening = (role: Entry['role'], make: () => Module): Entry => ({
    role,
    keys: [],
    module: lazyModule(make),
    leaves: () => [],
  });
  const declaration = (part: Surface.Item, at: Site): Entry => {
    const { keys, module } = definitionEntry(partOf(site.source, part, item.span), at, given);
    return { role: 'defines', keys, module, leaves: () => [] };
  };
  switch (item.kind) {
    case 'unsupported':
      return opening('include', () => UNSEEN_PARAMETER);
    case 'open':
      return opening('open', () => moduleOf(item.module, site));
    case 'include':
      return opening('include', () => instanceOf(item.type, site, given));
    case 'module-type': {
      const equal = given?.('signatures', item.name.name);
      return equal
        ? namingEntry('signatures', item.name.name, equal)
        : signatureEntry(item.name, item.type, site);
    }
    case 'module': {
      const environment = item.recursive ? withForwardModules(item.bindings, site) : site.environment;
      return joined(
        item.bindings.map(({ name, type }) =>
          namingEntry(
            'modules',
            name.name,
            submoduleOf(name, type, { ...within(name.name), environment }, given),
          ),
        ),
      );
    }
    case 'class':
      return joined([
        declaration(itemOf(item), site),
        ...item.classes.flatMap(valuesOf).map((value, index) => declaration(value, within(String(index)))),
      ]);
    default:
      return declaration(itemOf(item), site);
  }
}

/** The signatures of recursive modules name each other's types, which are unseen there. */
export function withForwardModules(
  bindings: readonly { readonly name: Surface.Name }[],
  site: Site,
): Environment {
  return bindings.reduce(
    (outer, { name }) =>
      binding(
        outer,
        name.name,
        named(name, site, () => UNSEEN_PARAMETER),
      ),
    site.environment,
  );
}

function submoduleOf(
  written: Surface.Name,
  type: Surface.ModuleType,
  site: Site,
  given: SignatureUse['given'],
): Module {
  const { name } = written;
  const own = { ...site, modulePath: [...site.modulePath, name] };
  return named(written, site, () => {
    const equal = given?.('modules', name);
    const declared = instanceOf(
      type,
      own,
      (space, inner) => given?.(space, `${name}.${inner}`) ?? equal?.member(space, inner),
    );
    // Later items see what the `with` adds through an alias, but not through a `module type of`.
    return equal ? equated(declared, equal, 'maybe') : declared;
  });
}

/** The items of the body are told what the clauses say, and then its exports are changed by each in turn. */
function withConstraints(
  { body, constraints }: Extract<Surface.ModuleType, { kind: 'with' }>,
  site: Site,
  outer: SignatureUse['given'],
): Module {
  const said = new Structure(site.environment);
  const refinements = constraints.flatMap((constraint, index): Refinement[] => {
    const own = { ...site, slot: site.slot.child(`constraint ${index}`) };
    const { name } = constraint.kind === 'type' ? constraint.definition.name : constraint.name;
    const path = name.split('.');
    const removal = (space: 'types' | 'modules' | 'signatures'): Refinement[] =>
      constraint.destructive ? [{ kind: 'removes', space, path }] : [];
    switch (constraint.kind) {
      case 'type': {
        const { definition } = constraint;
        const item = { kind: 'type', recursive: false, definitions: [definition] } as const;
        said.add(() => definitionEntry(partOf(site.source, item, definition.name.span), own));
        return removal('types');
      }
      case 'module-type':
        said.add(() => signatureEntry(constraint.name, constraint.type, own));
        return removal('signatures');
      case 'module': {
        const module = lazyModule(() => moduleAt(site.environment, stepsOf(constraint.path.name)));
        said.add(() => namingEntry('modules', name, module));
        return constraint.destructive ? removal('modules') : [{ kind: 'equates', module, path }];
      }
    }
  });
  const given: Environment['member'] = (space, name) => said.member(space, name) ?? outer?.(space, name);
  return refinements.reduce(refined, instanceOf(body, { ...site, slot: site.slot.child('body') }, given));
}
