// A first-class module is a record of the values in its signature, those of its submodules included.
import type { Span } from '../../../text/span.ts';
import { dataType, type Constructor, type DataType, type Type } from '../../data-types.ts';
import type { Binder, Expr, Pattern } from '../../language.ts';
import { SPACES, type Space, type TypeDeclaration } from '../../scope.ts';
import { binding, destructure, local, syntheticBinder } from '../../terms.ts';
import { typeParts } from '../../type-terms.ts';
import { Definitions, own, Structure, unseenMember, unseenModule, type Module } from './members.ts';

export const UNSEEN_SIGNATURES = 'first-class modules whose signature it cannot see';

const UNPACKED = 'the functors and classes of first-class modules';

export interface Package {
  readonly record: Constructor;
  readonly contents: Contents;
  /** The paths of the constructors that the signature declares. */
  readonly constructors: readonly string[];
  /** Whether the signature has more than the record holds. */
  readonly isPartial: boolean;
}

/** A signature as plain data, since a type outlives the scope that it was made in. */
interface Contents {
  /** By their place in the record. */
  readonly values: ReadonlyMap<string, number>;
  readonly types: ReadonlyMap<string, TypeDeclaration>;
  readonly constructors: ReadonlyMap<string, Constructor>;
  readonly modules: ReadonlyMap<string, Contents>;
  readonly others: readonly (readonly [Space, string])[];
  readonly hasGaps: boolean;
}

/** What stands in a signature for a type that differs from one module to the next. */
const standIns = new WeakMap<DataType, 'abstract' | number>();

function standIn(role: 'abstract' | number): Type {
  const data = { name: '_', arity: 0, constructors: [] };
  standIns.set(data, role);
  return dataType(data);
}

export const ABSTRACT = standIn('abstract');

/** For the type that the constraint with this index gives. */
export function parameterAt(index: number): Type {
  return standIn(index);
}

const packages = new WeakMap<DataType, Package>();
const recordsByKey = new Map<string, DataType>();

export function isPackage(data: DataType): boolean {
  return packages.has(data);
}

export function packageOf(type: Type | undefined): Package | undefined {
  return type?.kind === 'data' ? packages.get(type.data) : undefined;
}

/** The same for all signatures that are alike, wherever they are named. `parameters` are the constrained types. */
export function recordFor(name: string, parameters: readonly string[], signature: Module): DataType {
  const fields: { name: string; type: Type }[] = [];
  const constructors: string[] = [];
  const words = [name, ...parameters];
  let isPartial = false;

  function contentsOf(module: Module, prefix: string): Contents {
    const values = new Map<string, number>();
    const types = new Map<string, TypeDeclaration>();
    const known = new Map<string, Constructor>();
    const modules = new Map<string, Contents>();
    const others: [Space, string][] = [];
    for (const space of SPACES) {
      for (const each of module.listed?.(space) ?? []) {
        words.push(`${space} ${prefix}${each}`);
        const value = space === 'values' ? module.member(space, each) : undefined;
        const type = space === 'types' ? module.member(space, each) : undefined;
        const constructor = space === 'constructors' ? module.member(space, each) : undefined;
        const inner = space === 'modules' ? module.member(space, each) : undefined;
        if (value?.kind === 'unseen' && value.type) {
          values.set(each, fields.push({ name: prefix + each, type: value.type() }) - 1);
        } else if (type?.kind === 'own') {
          types.set(each, type.meaning);
          words.push(keyOf(type.meaning.type));
        } else if (constructor?.kind === 'own') known.set(each, constructor.meaning);
        else if (inner && inner.origin?.()?.kind !== 'described')
          modules.set(each, contentsOf(inner, `${prefix}${each}.`));
        else {
          others.push([space, each]);
          if (space === 'constructors') constructors.push(prefix + each);
          isPartial ||= space === 'modules' || space === 'values';
        }
      }
    }
    const hasGaps = module.offers('values', '') === 'maybe';
    words.push(String(hasGaps));
    isPartial ||= hasGaps;
    return { values, types, constructors: known, modules, others, hasGaps };
  }

  const contents = contentsOf(signature, '');
  let variables = parameters.length;
  const fresh = (): Type => ({ kind: 'variable', id: variables++ });
  const types = fields.map(({ type }) => {
    const quantified = new Map<number, Type>();
    const renamed = (id: number): Type => quantified.set(id, quantified.get(id) ?? fresh()).get(id)!;
    return filledIn(type, (id) => ({ kind: 'variable', id }), fresh, renamed);
  });
  const key = [...words, ...types.map(keyOf)].join('\n');
  const known = recordsByKey.get(key);
  if (known) return known;

  const records: Constructor[] = [];
  const data: DataType = { name: `(module ${name})`, arity: parameters.length, constructors: records };
  const labels = fields.map((field) => ({ name: field.name, mutable: false }));
  const record = { name: data.name, data, fields: types, labels };
  records.push(record);
  packages.set(data, { record, contents, constructors, isPartial });
  recordsByKey.set(key, data);
  return data;
}

/** The module in a local of a package type. `anyType` makes a new `_`. */
export function unpacked(binder: Binder, type: Type, anyType: () => Type): Module {
  const found = packageOf(type);
  if (!found) return unseenModule(binder.name, { unanalysed: UNSEEN_SIGNATURES });
  const given = typeParts(type);

  const moduleOf = (
    { values, types, constructors, modules, others, hasGaps }: Contents,
    path: string,
  ): Module => {
    const names = new Definitions(() => [binder]);
    for (const [name, index] of values)
      names.define('values', name, () =>
        own((span) => fieldOf(binder, found.record, index, `${path}.${name}`, span)),
      );
    for (const [name, declared] of types) {
      const meant = (): Type => filledIn(declared.type, (index) => given[index] ?? anyType(), anyType);
      names.define('types', name, () => own({ ...declared, type: meant() }));
    }
    for (const [name, constructor] of constructors)
      names.define('constructors', name, () => own(constructor));
    for (const [name, inner] of modules)
      names.define('modules', name, () => moduleOf(inner, `${path}.${name}`));
    for (const [space, name] of others)
      names.define(space, name, () => unseenMember(space, `${path}.${name}`, { unanalysed: UNPACKED }));
    const structure = new Structure();
    if (hasGaps) structure.add(unseenModule(path, { unanalysed: UNSEEN_SIGNATURES }));
    structure.add(names);
    return structure;
  };
  return moduleOf(found.contents, binder.name);
}

/** Each use takes the record apart anew, so that a polymorphic value may have another type at each. */
function fieldOf(module: Binder, constructor: Constructor, index: number, name: string, span: Span): Expr {
  const nowhere = { start: span.start, end: span.start };
  const field = syntheticBinder(name, nowhere);
  const fields = constructor.fields.map((_, at): Pattern =>
    at === index ? binding(field) : { kind: 'any', span: nowhere },
  );
  const pattern: Pattern = { kind: 'construct', constructor, fields, span: nowhere };
  return destructure({ ...local(module), span: nowhere }, pattern, { ...local(field), span }, span);
}

/** Without its stand-ins. */
export function filledIn(
  type: Type,
  parameter: (index: number) => Type,
  unknown: () => Type,
  variable?: (id: number) => Type,
): Type {
  const fill = (part: Type): Type => filledIn(part, parameter, unknown, variable);
  switch (type.kind) {
    case 'variable':
      return variable?.(type.id) ?? type;
    case 'arrow':
      return { ...type, from: fill(type.from), to: fill(type.to) };
    case 'tuple':
      return { ...type, parts: type.parts.map(fill) };
    case 'data': {
      const role = standIns.get(type.data);
      if (role !== undefined) return typeof role === 'number' ? parameter(role) : unknown();
      return type.arguments.length === 0 ? type : { ...type, arguments: type.arguments.map(fill) };
    }
  }
}

const serials = new WeakMap<DataType, number>();
let lastSerial = 0;

function keyOf(type: Type): string {
  if (type.kind === 'variable') return `'${type.id}`;
  const parts = `(${typeParts(type).map(keyOf).join()})`;
  if (type.kind === 'tuple') return parts;
  if (type.kind === 'arrow') return `${type.label?.optional ? '?' : '~'}${type.label?.name ?? ''}${parts}`;
  if (!serials.has(type.data)) serials.set(type.data, ++lastSerial);
  return `${standIns.get(type.data) ?? `#${serials.get(type.data)}`}${parts}`;
}
