// Reads a signature as a module without code: which names it lets through, and the types of its values.
import type * as Surface from '../../../syntax/surface.ts';
import { dataType, isRecord, type Type } from '../../data-types.ts';
import type { Space, TypeDeclaration } from '../../scope.ts';
import { lowerDeclaration } from '../declarations.ts';
import type { Names } from '../names.ts';
import { lowerAnnotation } from '../types.ts';
import { inlined, unlessRejected } from './inlining.ts';
import {
  ANYTHING,
  constrained,
  Definitions,
  lazyModule,
  naming,
  own,
  Structure,
  unseenMember,
  type Members,
  type Module,
  type Place,
  type Placed,
} from './members.ts';
import { ABSTRACT, parameterAt, recordFor } from './packages.ts';
import { memberAt, moduleAt, withModule, withOpen } from './places.ts';
import { declaredBy } from './written-names.ts';

/** What `with` has said of the type at a path. */
type Given = (path: string) => TypeDeclaration | undefined;

const NOTHING_GIVEN: Given = () => undefined;
/** Files that name each other's signatures could go on for ever. */
const LONGEST_CHAIN = 12;

/** `(module S with type t = u)`, where `constrainedTo` has each `u`. */
export function packageType(
  { path, constraints, span }: Surface.PackageType,
  constrainedTo: readonly Type[],
  names: Names,
): Type {
  const paths = constraints.map(({ name }) => name.name);
  const parameters = paths.toSorted();
  const given: Given = (name) =>
    parameters.includes(name) ? { name, arity: 0, type: parameterAt(parameters.indexOf(name)) } : undefined;
  const { name, written, place } = expanded({
    written: { kind: 'path', name: path.name, span },
    place: names.place,
  });
  const data = recordFor(name, parameters, describe(written, place, names, given));
  return dataType(data, ...parameters.map((each) => constrainedTo[paths.indexOf(each)]!));
}

/** A signature as it is written out, behind any names for it, with the last of those. */
export function expanded(
  start: Placed<Surface.ModuleType | undefined>,
): Placed<Surface.ModuleType | undefined> & { name: string } {
  let found = { ...start, name: '_' };
  for (let steps = 0; found.written?.kind === 'path'; steps++) {
    const { name, span } = found.written;
    const member = steps < LONGEST_CHAIN ? memberAt(found.place, 'signatures', name) : undefined;
    const outer = member?.kind === 'outer' ? member.scope.signatureAt(member.path) : undefined;
    const next = member?.kind === 'own' ? member.meaning : outer && inlined(outer, span);
    const isWritten = next?.written !== undefined;
    found = {
      written: next?.written,
      place: next?.place ?? found.place,
      name: isWritten ? name.replace(/.*\./, '') : name,
    };
  }
  return found;
}

export function describe(
  type: Surface.ModuleType | undefined,
  place: Place,
  names: Names,
  given = NOTHING_GIVEN,
): Module {
  return lazyModule(() => {
    const { written, place: at } = expanded({ written: type, place });
    switch (written?.kind) {
      case 'sig':
        return describeItems(written.items, at, names, given);
      case 'with':
        return describeWith(written, at, names, given);
      case 'functor': {
        const { parameter, body } = written;
        const result = (argument: Module): Module => {
          const seen = constrained(argument, describe(parameter.type, at, names));
          return describe(body, withModule(at, parameter.name?.name, seen), names);
        };
        return { member: () => undefined, offers: () => 'no', origin: () => ({ kind: 'described', result }) };
      }
      case 'typeof':
        return written.module.kind === 'path' ? withoutCode(moduleAt(at, written.module.name)) : ANYTHING;
      default:
        return ANYTHING;
    }
  });
}

/** `module type of M` describes any module like `M`, so it has `M`'s names and types but not its code. */
function withoutCode(module: Module): Module {
  return {
    member<In extends Space>(space: In, name: string, opened?: boolean) {
      const member = module.member(space, name, opened);
      if (!member || space === 'types' || space === 'signatures') return member;
      if (space === 'modules') return withoutCode(member as Module) as Members[In];
      const value = member as Members['values'];
      const isTyped = value.kind === 'outer' && !value.scope.inRecursiveModule;
      const type = (): Type => (isTyped && value.scope.typeOfValue(value.path)) || ABSTRACT;
      return { kind: 'unseen', name, ...(space === 'values' && { type }) } as Members[In];
    },
    offers: (space, name) => module.offers(space, name),
    listed: (space) => module.listed?.(space) ?? [],
  };
}

function describeItems(
  items: readonly Surface.SignatureItem[],
  start: Place,
  names: Names,
  said: Given,
): Module {
  const structure = new Structure(true);
  let place = start;
  for (const item of items) {
    const part = describeItem(item, place, names, item.isSubstitution ? NOTHING_GIVEN : said);
    if (item.kind !== 'open' && !item.isSubstitution) structure.add(part);
    place = withOpen(place, part);
  }
  return structure;
}

function describeItem(item: Surface.SignatureItem, place: Place, names: Names, given: Given): Module {
  const part = new Definitions();
  switch (item.kind) {
    case 'unsupported':
      return ANYTHING;
    case 'open':
      return item.module.kind === 'path' ? moduleAt(place, item.module.name) : ANYTHING;
    case 'include':
      return describe(item.type, place, names, given);
    case 'value': {
      const type = (): Type =>
        unlessRejected(() => names.at(place, () => lowerAnnotation(item.type, names))) ?? ABSTRACT;
      return part.define('values', item.name.name, () => ({ kind: 'unseen', name: item.name.name, type }));
    }
    case 'module-type':
      return part.define('signatures', item.name.name, () => own({ written: item.type, place }));
    case 'module':
      for (const { name, type } of item.bindings) {
        const around = item.recursive ? withOpen(place, part) : place;
        const module = describe(type, around, names, (path) => given(`${name.name}.${path}`));
        part.define('modules', name.name, () => module);
      }
      return part;
    default:
      for (const [space, name] of declaredBy(item)) part.define(space, name, () => unseenMember(space, name));
      if (item.kind === 'type') describeTypes(item, part, place, names, given);
      return part;
  }
}

function describeTypes(
  { definitions, recursive }: Extract<Surface.Declaration, { kind: 'type' }>,
  part: Definitions,
  outside: Place,
  names: Names,
  given: Given,
): void {
  const place = recursive ? withOpen(outside, part) : outside;
  for (const definition of definitions) {
    const { name } = definition.name;
    let known: TypeDeclaration | undefined;
    const meaning = (): TypeDeclaration => {
      if (known) return known;
      // An alias may lead back to itself, through an object or a polymorphic variant.
      known = { name, arity: definition.parameters.length, type: ABSTRACT };
      return (known = given(name) ?? declared(definition, place, names));
    };
    part.define('types', name, () => own(meaning()));
    // Those of `type t = M.t = A | B` are the constructors of `M.t`.
    for (const [space, each] of declaredBy({ kind: 'type', recursive, definitions: [definition] })) {
      if (space === 'types') continue;
      part.define(space, each, (): Members['constructors' | 'fields'] => {
        const { type } = meaning();
        const all = type.kind === 'data' ? type.data.constructors : [];
        const found = all.find((one) => (space === 'fields' ? isRecord(one) : one.name === each));
        if (!found) return { kind: 'unseen', name: each };
        return space === 'fields' ? own([found]) : own(found);
      });
    }
  }
}

function declared(definition: Surface.TypeDefinition, place: Place, names: Names): TypeDeclaration {
  const { name, parameters, body, original } = definition;
  const unknown = { name: name.name, arity: parameters.length, type: ABSTRACT };
  const type = body.kind === 'alias' ? body.type : original;
  if (!type) return unknown;
  const alias = { ...definition, body: { kind: 'alias', type }, original: undefined } as const;
  const lower = (): TypeDeclaration | undefined =>
    lowerDeclaration({ kind: 'type', recursive: false, definitions: [alias] }, names).types[0];
  return unlessRejected(() => names.at(place, lower)) ?? unknown;
}

function describeWith(
  { body, constraints }: Extract<Surface.ModuleType, { kind: 'with' }>,
  place: Place,
  names: Names,
  outer: Given,
): Module {
  const given: Given = (path) => {
    for (const constraint of constraints) {
      if (constraint.kind === 'type' && constraint.definition.name.name === path)
        return declared(constraint.definition, place, names);
      if (constraint.kind === 'module' && path.startsWith(`${constraint.name.name}.`)) {
        const name = constraint.path.name + path.slice(constraint.name.name.length);
        const member = memberAt(place, 'types', name);
        if (member?.kind === 'outer') return member.scope.typeNamed(member.path);
        if (member?.kind === 'own') return member.meaning;
      }
    }
    return outer(path);
  };
  return constraints.reduce(
    (signature, constraint) => {
      const { name } = constraint.kind === 'type' ? constraint.definition.name : constraint.name;
      return changedAt(signature, name.split('.'), (inner, last) => {
        if (constraint.destructive) return without(inner, CONSTRAINED[constraint.kind], last);
        if (constraint.kind !== 'module') return inner;
        const equal = withoutCode(moduleAt(place, constraint.path.name));
        return both(inner, naming(last, both(equal, inner.member('modules', last) ?? ANYTHING)));
      });
    },
    describe(body, place, names, given),
  );
}

const CONSTRAINED = { type: 'types', module: 'modules', 'module-type': 'signatures' } as const;

function changedAt(
  signature: Module,
  [first = '', ...rest]: readonly string[],
  change: (owner: Module, last: string) => Module,
): Module {
  if (rest.length === 0) return change(signature, first);
  const inner = lazyModule(() => changedAt(signature.member('modules', first) ?? ANYTHING, rest, change));
  return both(signature, naming(first, inner));
}

function both(earlier: Module, later: Module): Module {
  const structure = new Structure(true);
  structure.add(earlier);
  structure.add(later);
  return structure;
}

/** A type takes its constructors and fields with it. */
function without(signature: Module, from: Space, removed: string): Module {
  const isRemoved = (space: Space, name: string): boolean => {
    if (from !== 'types' || (space !== 'constructors' && space !== 'fields'))
      return space === from && name === removed;
    const [whole, part] = [signature.member('types', removed), signature.member(space, name)];
    const type = whole?.kind === 'own' ? whole.meaning.type : undefined;
    return (
      type?.kind === 'data' &&
      part?.kind === 'own' &&
      [part.meaning].flat().every(({ data }) => data === type.data)
    );
  };
  return {
    member: (space, name, opened) =>
      isRemoved(space, name) ? undefined : signature.member(space, name, opened),
    offers: (space, name) => (isRemoved(space, name) ? 'no' : signature.offers(space, name)),
    listed: (space) => signature.listed?.(space).filter((name) => !isRemoved(space, name)) ?? [],
  };
}
