import type * as Surface from '../../syntax/surface.ts';
import { lookUp, Table, within, type Definition, type Scope } from './names.ts';
import type { Reading } from './reading.ts';

export function readType(reading: Reading, type: Surface.TypeExpression, scope: Scope): void {
  const read = (...parts: readonly Surface.TypeExpression[]): void =>
    parts.forEach((part) => readType(reading, part, scope));
  switch (type.kind) {
    case 'any':
    case 'variable':
      return;
    case 'arrow':
      return read(type.from, type.to);
    case 'polymorphic': {
      // The tree does not say where the `a` of `type a. …` stands, nor tell it from an `'a`.
      const { start, end } = reading.site.place(type.span);
      if (!reading.file.text.startsWith("'", start)) return reading.passOver({ start, end }, scope);
      return read(type.body);
    }
    case 'alias':
      return read(type.body);
    case 'tags':
      return read(...type.tags.flatMap(({ fields }) => fields), ...type.inherited);
    case 'unsupported':
      return reading.passOver(reading.site.place(type.span), scope);
    case 'tuple':
      return read(...type.parts);
    case 'named':
      read(...type.arguments);
      reading.use('types', type.name, scope);
  }
}

/** Gives what it defines. `structure` has the names of the items before it. */
export function readDeclaration(
  reading: Reading,
  item: Surface.Declaration,
  scope: Scope,
  structure: Table,
): Definition[] {
  switch (item.kind) {
    case 'nothing':
      return [];
    case 'exception':
      return readConstructor(reading, item.constructor, scope, structure);
    case 'extension':
      reading.use('types', item.type, scope);
      return item.constructors.flatMap((each) => readConstructor(reading, each, scope, structure));
    case 'type': {
      const types = item.definitions.map(({ name }) => reading.define('types', name, structure));
      const inner = item.recursive ? within(scope, types) : scope;
      const defined = [
        ...types,
        ...item.definitions.flatMap((each) => readTypeBody(reading, each, inner, structure)),
      ];
      const { start, end } = reading.site.item;
      if (reading.file.text.slice(start, end).includes('[@@deriving'))
        for (const each of defined) reading.pin(each, '`deriving` makes code from its name');
      return defined;
    }
  }
}

export function readTypeBody(
  reading: Reading,
  { body, original, constraints = [] }: Surface.TypeDefinition,
  scope: Scope,
  structure: Table,
): Definition[] {
  for (const type of [original ?? [], ...constraints].flat()) readType(reading, type, scope);
  if (body.kind === 'alias') readType(reading, body.type, scope);
  const parts =
    body.kind === 'variant'
      ? body.constructors.flatMap((each) => readConstructor(reading, each, scope, structure))
      : readFields(reading, body.kind === 'record' ? body.fields : [], scope, structure);
  if (original) for (const part of parts) reading.pin(part, 'its type repeats the definition of another');
  return parts;
}

/** With the fields of its inline record. */
export function readConstructor(
  reading: Reading,
  { name, fields, record = [], result, original }: Surface.ConstructorDefinition,
  scope: Scope,
  structure: Table,
  more?: Partial<Definition>,
): Definition[] {
  for (const type of result ? [...fields, result] : fields) readType(reading, type, scope);
  if (original) reading.use('constructors', original, scope);
  return [
    reading.define('constructors', name, structure, more),
    ...readFields(reading, record, scope, structure),
  ];
}

function readFields(
  reading: Reading,
  written: readonly Surface.FieldDefinition[],
  scope: Scope,
  structure: Table,
): Definition[] {
  const fields = written.map(({ name }) => name.name);
  return written.map(({ name, type }) => {
    readType(reading, type, scope);
    const earlier = lookUp(scope, 'fields', name.name).found;
    return reading.define('fields', name, structure, { record: { fields, earlier } });
  });
}

/** As in the analyses: the latest record with all these fields, or with just these if they are a whole record. */
export function useFields(
  reading: Reading,
  names: readonly Surface.Name[],
  scope: Scope,
  isWhole: boolean,
): void {
  const plain = names.map(({ name }) => name.replace(/^.*\./, ''));
  const choose = (latest: Definition): Definition => {
    const fitting: Definition[] = [];
    for (let field: Definition | undefined = latest; field; field = field.record?.earlier)
      if (plain.every((name) => field.record?.fields.includes(name))) fitting.push(field);
    return (
      fitting.find(({ record }) => isWhole && record?.fields.length === plain.length) ?? fitting[0] ?? latest
    );
  };
  // In `{ M.a; b }` both are fields of `M`.
  const path = names.find(({ name }) => name.includes('.'))?.name.replace(/[^.]*$/, '') ?? '';
  const owner = path
    .split('.')
    .slice(0, -1)
    .reduce<Scope>(
      (outer, name) => ({ names: lookUp(outer, 'modules', name).found?.members?.() ?? new Table() }),
      scope,
    );
  for (const name of names) reading.use('fields', name, name.name.includes('.') ? scope : owner, choose);
}
