// Walks types and their declarations.
import type { Definition, Environment, Module } from '../../modules/definitions.ts';
import { moduleAt, NO_NAMES, splitPath, UNSEEN } from '../../modules/modules.ts';
import { extended } from '../../modules/structure.ts';
import { writtenIn } from '../../modules/written.ts';
import type * as Surface from '../../syntax/surface.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { shiftSpan } from '../../text/span.ts';
import type { Target } from './names.ts';
import { contentsOf, type Group, type Reading } from './reading.ts';

export const FIRST_CLASS = 'it is part of a first-class module, and where that goes is not analysed';

export function readType(reading: Reading, type: Surface.TypeExpression, scope: Environment): void {
  const read = (...parts: readonly Surface.TypeExpression[]): void =>
    parts.forEach((part) => readType(reading, part, scope));
  switch (type.kind) {
    case 'any':
    case 'variable':
      return;
    case 'arrow':
      return read(type.from, type.to);
    case 'polymorphic':
      return readType(reading, type.body, withAbstractTypes(reading, type, scope));
    case 'alias':
      return read(type.body);
    case 'tags':
      return read(...type.tags.flatMap(({ fields }) => fields), ...type.inherited);
    case 'unsupported':
      return reading.passOver(reading.place(type.span), scope);
    case 'tuple':
      return read(...type.parts);
    case 'package':
      return void readPackage(reading, type, scope);
    case 'object':
      return read(...type.methods.map(({ value }) => value), ...type.inherited);
    case 'named':
      read(...type.arguments);
      reading.use('types', type.name, scope);
  }
}

/** The scope after `type a b.`. The tree does not say where each name stands. */
export function withAbstractTypes(
  reading: Reading,
  type: Extract<Surface.TypeExpression, { kind: 'polymorphic' }>,
  scope: Environment,
): Environment {
  if (type.variables[0]?.startsWith("'")) return scope;
  const { start, end } = reading.place(type.span);
  const group: Group = new Set();
  const types = tokenize(reading.file.text.slice(start, end), reading.file.dialect)
    .slice(0, type.variables.length)
    .map((token, index) =>
      reading.define(
        'types',
        { name: type.variables[index]!, span: shiftSpan(token, type.span.start) },
        group,
      ),
    );
  return reading.within(scope, types);
}

/** Gives a module of its signature. */
export function readPackage(
  reading: Reading,
  { path, constraints }: Surface.PackageType,
  scope: Environment,
): Module {
  const signature = contentsOf('signatures', reading.use('signatures', path, scope)) ?? UNSEEN;
  for (const { name, type } of constraints) {
    reading.use('types', name, extended(NO_NAMES, 'open', signature));
    readType(reading, type, scope);
  }
  reading.pinAll(signature, FIRST_CLASS);
  return signature;
}

/** `group` has the names of the items before it. */
export function readDeclaration(
  reading: Reading,
  item: Surface.Declaration,
  scope: Environment,
  group: Group,
): void {
  switch (item.kind) {
    case 'nothing':
      return;
    case 'exception':
      return void readConstructor(reading, item.constructor, scope, group);
    case 'extension':
      reading.use('types', item.type, scope);
      return item.constructors.forEach((each) => readConstructor(reading, each, scope, group));
    case 'type': {
      const types = item.definitions.map(({ name }) => reading.define('types', name, group));
      const inner = item.recursive ? reading.within(scope, types) : scope;
      const parts = item.definitions.flatMap((each) => readTypeBody(reading, each, inner, group));
      if (reading.at.source.text.includes('[@@deriving'))
        for (const each of [...types, ...parts]) reading.pin(each, '`deriving` makes code from its name');
    }
  }
}

/** Gives its constructors and fields. */
export function readTypeBody(
  reading: Reading,
  { body, original, constraints = [] }: Surface.TypeDefinition,
  scope: Environment,
  group: Group,
): Target[] {
  for (const type of [original ?? [], ...constraints].flat()) readType(reading, type, scope);
  if (body.kind === 'alias') readType(reading, body.type, scope);
  const parts =
    body.kind === 'variant'
      ? body.constructors.flatMap((each) => readConstructor(reading, each, scope, group))
      : readFields(reading, body.kind === 'record' ? body.fields : [], scope, group);
  if (original) for (const part of parts) reading.pin(part, 'its type repeats the definition of another');
  return parts;
}

/** With the fields of its inline record. */
export function readConstructor(
  reading: Reading,
  { name, fields, record = [], result, original }: Surface.ConstructorDefinition,
  scope: Environment,
  group: Group,
): Target[] {
  for (const type of result ? [...fields, result] : fields) readType(reading, type, scope);
  if (original) reading.use('constructors', original, scope);
  return [reading.define('constructors', name, group), ...readFields(reading, record, scope, group)];
}

function readFields(
  reading: Reading,
  written: readonly Surface.FieldDefinition[],
  scope: Environment,
  group: Group,
): Target[] {
  return written.map(({ name, type }) => {
    readType(reading, type, scope);
    return reading.define('fields', name, group);
  });
}

/** Finds the fields of the inline record that some code is about, if it is one. */
export type InlineRecord = () => readonly Definition[];

export function inlineRecordOf({ name: path }: Surface.Name, scope: Environment): InlineRecord {
  return () => {
    const { modules, name } = splitPath(path);
    const { item } =
      (modules.length > 0 ? moduleAt(scope, modules) : scope).member('constructors', name) ?? {};
    const parsed = item?.source.parse();
    return ((parsed?.kind === 'parsed' && writtenIn(parsed.item)) || [])
      .filter(({ inlineIn }) => inlineIn === name)
      .map((written) => ({ name: written.name, item, written }));
  };
}

/** As in the analyses: the latest record with all these fields, or with just these if they are a whole record. */
export function useFields(
  reading: Reading,
  names: readonly Surface.Name[],
  scope: Environment,
  isWhole: boolean,
  inline?: InlineRecord,
): void {
  const paths = names.map(({ name }) => splitPath(name));
  const choose = (name: string, latest: Definition | undefined): Definition | undefined => {
    const own = inline?.().findLast((field) => field.name === name);
    if (own || !latest) return own;
    const all = [latest, ...(latest.earlier ?? [])];
    const fitting = all.filter(
      ({ written }) => !written?.inlineIn && paths.every((path) => written?.record?.includes(path.name)),
    );
    const exact = fitting.find(({ written }) => isWhole && written?.record?.length === paths.length);
    return exact ?? fitting[0] ?? all.find(({ written }) => !written?.inlineIn) ?? latest;
  };
  // In `{ M.a; b }` both are fields of `M`.
  const { modules } = paths.find((path) => path.modules.length > 0) ?? {};
  const owner = modules ? extended(NO_NAMES, 'open', moduleAt(scope, modules)) : scope;
  for (const name of names) reading.use('fields', name, name.name.includes('.') ? scope : owner, choose);
}
