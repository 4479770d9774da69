// From the syntax of modules and signatures to structures. Nothing is looked up or analysed until asked for.
import type * as Surface from '../../syntax/surface.ts';
import { definitionEntry, namingEntry, skippedModuleEntry, type Place } from './entries.ts';
import type { Environment, Module, SignatureUse } from './members.ts';
import { binding, lazyModule, moduleAt, splitPath, UNSEEN, UNSEEN_PARAMETER } from './modules.ts';
import { declarationSource } from './signature-items.ts';
import { constrained, equated, refined, withoutCode, type Refinement } from './signatures.ts';
import type { Slot } from '../slot.ts';
import { spanInText, type ModuleSource, type Placed, type Source } from '../sources.ts';
import { Structure, type Entry, type Leaf } from './structure.ts';

/** A place inside a module item. */
interface Site extends Place {
  readonly source: ModuleSource;
  /** Takes the structures whose items the document shows, which those of a functor's instance are not. */
  readonly shown?: Structure[];
}

/** Of functors and named signatures inside each other. Files that use each other could go on for ever. */
const MOST_APPLICATIONS = 12;

export function entryOf(source: Source, place: Place): Entry {
  return source.kind === 'plain' ? definitionEntry(source, place) : moduleEntry(source, place);
}

function structureOf(items: readonly Placed[], place: Place): Structure {
  const structure = new Structure(place.environment, place.home.inPrelude);
  const slots = place.slot.keepOnly(
    items.map(({ source }) => (source.kind === 'plain' ? source.text : source.header)),
  );
  let [leaves, passed]: [Leaf[] | undefined, number] = [undefined, 0];
  const catchUp = (offset: number): void => {
    place.catchUp(place.origin.start + place.start);
    leaves ??= structure.leaves();
    for (let leaf; (leaf = leaves[passed]) && leaf.start < offset;) {
      passed++;
      if (leaf.isUntouched) leaf.item();
    }
  };
  items.forEach(({ start, source }, index) =>
    structure.add((environment) => {
      const own = { ...place, environment, catchUp, start: place.start + start, slot: slots[index] as Slot };
      return entryOf(source, own);
    }),
  );
  return structure;
}

function moduleEntry(source: ModuleSource, place: Place): Entry {
  const parsed = source.parse();
  if (parsed.kind === 'failed') return skippedModuleEntry(source, parsed.problem, place);
  const skipped = (construct: string, span = { start: 0, end: source.text.search(/\W|$/) }): Entry => {
    const message = `Atmost does not analyse ${construct}.`;
    return skippedModuleEntry(source, { code: 'unsupported', message, span }, place);
  };
  const { item } = parsed;
  const shown: Structure[] = [];
  const site = { ...place, source, shown };
  const leaves = (): Leaf[] => shown.flatMap((structure) => structure.leaves());
  if (item.kind === 'module-type') return signatureEntry(item.name, item.type, site);
  if (item.kind === 'module' && item.recursive) return skipped('recursive modules');

  const named = item.kind === 'module' ? item.bindings[0] : undefined;
  const value = item.kind === 'open' || item.kind === 'include' ? item.module : named?.value;
  if (!value) return skipped('this kind of module');
  if (value.kind === 'unsupported') return skipped(value.construct, spanInText(source.bodies, value.span));
  if (!named)
    return {
      role: item.kind === 'open' ? 'open' : 'include',
      keys: [],
      module: moduleOf(value, site),
      leaves,
    };
  const { name } = named.name;
  return namingEntry(
    'modules',
    name,
    moduleOf(value, { ...site, modulePath: [...site.modulePath, name] }),
    leaves,
  );
}

function moduleOf(expression: Surface.ModuleExpression, site: Site): Module {
  const within = (key: string): Site => ({ ...site, slot: site.slot.child(key) });
  switch (expression.kind) {
    case 'unpack':
    case 'unsupported':
      return UNSEEN;
    case 'path':
      return lazyModule(() => moduleAt(site.environment, expression.name.split('.')));
    case 'struct': {
      const body = site.source.bodies.find(({ at }) => at > expression.span.start);
      const structure = structureOf(body?.items ?? [], site);
      site.shown?.push(structure);
      return structure;
    }
    case 'constraint': {
      const signature = lazyModule(() => instanceOf(expression.type, within('signature')));
      return constrained(moduleOf(expression.body, within('body')), signature);
    }
    case 'functor': {
      const { parameter, body } = expression;
      const unknown = parameterOf(parameter, within('parameter'));
      const bodyWith = (argument: Module, at: Site): Module =>
        moduleOf(body, { ...at, environment: binding(site.environment, parameter.name?.name, argument) });
      if (site.shown) bodyWith(unknown, within('body'));
      return functor((argument, slot, modulePath = site.modulePath) =>
        bodyWith(constrained(argument, unknown), { ...site, slot, modulePath, shown: undefined }),
      );
    }
    case 'apply': {
      const applied = moduleOf(expression.functor, within('functor'));
      const argument = expression.argument ? moduleOf(expression.argument, within('argument')) : UNSEEN;
      const slot = site.slot.child('instance', site.slot.applications + 1);
      if (slot.applications > MOST_APPLICATIONS) return UNSEEN;
      // Even in a cycle there is one instance, since its items share the slot.
      let instance: Module | undefined;
      return lazyModule(() => (instance ??= applied.apply?.(argument, slot, site.modulePath)));
    }
  }
}

function functor(apply: NonNullable<Module['apply']>): Module {
  return { member: () => undefined, offers: () => 'no', apply };
}

function parameterOf({ name, type }: Surface.FunctorParameter, site: Site): Module {
  return lazyModule(() => type && instanceOf(type, { ...site, modulePath: name ? [name.name] : [] }));
}

function signatureEntry({ name }: Surface.Name, type: Surface.ModuleType | undefined, site: Site): Entry {
  return namingEntry('signatures', name, ({ slot, modulePath, given }) =>
    lazyModule(() => {
      // The slot is the user's, which knows nothing of edits to this text.
      const own = slot.keepOnly([site.source.header])[0] as Slot;
      return type ? instanceOf(type, { ...site, slot: own, modulePath }, given) : UNSEEN_PARAMETER;
    }),
  );
}

/** A module of which only this is known: its values are `foreign`, and its types abstract. */
function instanceOf(type: Surface.ModuleType, at: Site, given?: SignatureUse['given']): Module {
  const site = { ...at, shown: undefined };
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
    case 'functor':
      return functor((argument, slot) => {
        const { parameter, body } = type;
        const seen = constrained(
          argument,
          parameterOf(parameter, { ...site, slot: slot.child('parameter') }),
        );
        const environment = binding(site.environment, parameter.name?.name, seen);
        return instanceOf(body, { ...site, slot: slot.child('result'), environment });
      });
    case 'typeof':
      return type.isAlias ? moduleOf(type.module, site) : withoutCode(moduleOf(type.module, site));
  }
}

function signatureOf(
  items: readonly Surface.SignatureItem[],
  site: Site,
  said: SignatureUse['given'],
): Module {
  const structure = new Structure(site.environment, site.home.inPrelude);
  items.forEach((item, index) => {
    const add = (key: string, make: (own: Site) => Entry): void =>
      structure.add((environment) => {
        const entry = make({ ...site, environment, slot: site.slot.child(`${index} ${key}`) });
        return item.isSubstitution ? { ...entry, role: 'substitutes' } : entry;
      });
    // A `with` speaks only of what the signature exports.
    const given = item.isSubstitution ? undefined : said;
    const opening = (role: Entry['role'], make: (own: Site) => Module): void =>
      add('', (own) => ({ role, keys: [], module: lazyModule(() => make(own)), leaves: () => [] }));
    switch (item.kind) {
      case 'unsupported':
        return opening('include', () => UNSEEN_PARAMETER);
      case 'class':
      case 'class-type':
        return;
      case 'open':
        return opening('open', (own) => moduleOf(item.module, own));
      case 'include':
        return opening('include', (own) => instanceOf(item.type, own, given));
      case 'module-type':
        return add('', (own) => {
          const equal = given?.('signatures', item.name.name);
          return equal
            ? namingEntry('signatures', item.name.name, equal)
            : signatureEntry(item.name, item.type, own);
        });
      case 'module':
        for (const { name, type } of item.bindings) {
          add(name.name, (own) =>
            namingEntry('modules', name.name, submoduleOf(name.name, type, own, given)),
          );
        }
        return;
      default:
        return add('', (own) => definitionEntry(declarationSource(item, site.source), own, given));
    }
  });
  return structure;
}

function submoduleOf(
  name: string,
  type: Surface.ModuleType,
  site: Site,
  given: SignatureUse['given'],
): Module {
  const own = { ...site, modulePath: [...site.modulePath, name] };
  return lazyModule(() => {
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
  const said = new Structure(site.environment, false);
  const refinements = constraints.flatMap((constraint, index): Refinement[] => {
    const own = { ...site, slot: site.slot.child(`constraint ${index}`) };
    const { name } = constraint.kind === 'type' ? constraint.definition.name : constraint.name;
    const path = name.split('.');
    const removal = (space: 'types' | 'modules' | 'signatures'): Refinement[] =>
      constraint.destructive ? [{ kind: 'removes', space, path }] : [];
    switch (constraint.kind) {
      case 'type': {
        const { definition } = constraint;
        const item = {
          kind: 'type',
          recursive: false,
          definitions: [definition],
          span: definition.name.span,
        } as const;
        said.add(() => definitionEntry(declarationSource(item, site.source), own));
        return removal('types');
      }
      case 'module-type':
        said.add(() => signatureEntry(constraint.name, constraint.type, own));
        return removal('signatures');
      case 'module': {
        const module = lazyModule(() => moduleAt(site.environment, constraint.path.name.split('.')));
        said.add(() => namingEntry('modules', name, module));
        return constraint.destructive ? removal('modules') : [{ kind: 'equates', module, path }];
      }
    }
  });
  const given: Environment['member'] = (space, name) => said.member(space, name) ?? outer?.(space, name);
  return refinements.reduce(refined, instanceOf(body, { ...site, slot: site.slot.child('body') }, given));
}
