// Walks classes and objects. A class goes by the type of its name. Methods are told apart by types, so they are no names here.
import type { Environment } from '../../modules/definitions.ts';
import { UNSEEN } from '../../modules/modules.ts';
import { extended } from '../../modules/structure.ts';
import type * as Surface from '../../syntax/surface.ts';
import type { ExpressionReader } from './read-expressions.ts';
import { readType } from './read-types.ts';
import type { Group } from './reading.ts';

export function readClasses(
  reader: ExpressionReader,
  classes: readonly Surface.ClassDefinition[],
  scope: Environment,
  group: Group,
): void {
  const inner = withClasses(reader, classes, scope, group);
  reader.locally(() => classes.forEach(({ value }) => readClass(reader, value, inner)));
}

export function readClassTypes(
  reader: ExpressionReader,
  classes: readonly Surface.ClassDescription[],
  scope: Environment,
  group: Group,
): void {
  const inner = withClasses(reader, classes, scope, group);
  for (const { type } of classes) readClassType(reader, type, inner);
}

export function readObject(
  reader: ExpressionReader,
  { self, members }: Surface.ClassBody,
  scope: Environment,
): void {
  const { reading } = reader;
  let inner = self ? reader.bound(self, scope) : scope;
  for (const member of members) {
    if (member.kind === 'unsupported') reading.passOver(reading.place(member.span), scope);
    if (member.kind === 'inherit') {
      readClass(reader, member.parent, scope);
      // Its variables may shadow any name.
      inner = extended(inner, 'open', UNSEEN);
      if (member.alias) inner = reading.within(inner, [reading.define('values', member.alias, new Set())]);
    }
    if (member.kind === 'variable') {
      reader.expression(member.value, scope);
      const variable = reading.define('values', member.name, new Set());
      reading.pin(variable, 'a class that inherits it may use it');
      inner = reading.within(inner, [variable]);
    }
  }
  for (const member of members) {
    if (member.kind === 'method') reader.expression(member.value, inner);
    if (member.kind === 'initializer') reader.expression(member.body, inner);
  }
}

function withClasses(
  { reading }: ExpressionReader,
  classes: readonly Surface.ClassHead[],
  scope: Environment,
  group: Group,
): Environment {
  return reading.within(
    scope,
    classes.map(({ name }) => reading.define('types', name, group)),
  );
}

function readClass(reader: ExpressionReader, written: Surface.ClassExpression, scope: Environment): void {
  switch (written.kind) {
    case 'path':
    case 'unsupported':
      return readClassType(reader, written, scope);
    case 'object':
      return readObject(reader, written, scope);
    case 'fun':
      return readClass(reader, written.body, reader.parameters(written.parameters, scope));
    case 'apply':
      readClass(reader, written.callee, scope);
      return written.arguments.forEach((argument) => reader.expression(argument, scope));
    case 'let':
      return readClass(reader, written.body, reader.bindings(written, scope));
    case 'open':
      return readClass(reader, written.body, reader.opening(written.module, scope));
    case 'constraint':
      readClass(reader, written.body, scope);
      return readClassType(reader, written.type, scope);
  }
}

function readClassType(reader: ExpressionReader, type: Surface.ClassType, scope: Environment): void {
  const { reading } = reader;
  switch (type.kind) {
    case 'path':
      for (const argument of type.arguments) readType(reading, argument, scope);
      return void reading.use('types', type.name, scope);
    case 'arrow':
      readType(reading, type.from, scope);
      return readClassType(reader, type.to, scope);
    case 'open':
      return readClassType(reader, type.body, reader.opening(type.module, scope));
    case 'object':
      for (const member of type.members) {
        if (member.kind === 'inherit') readClassType(reader, member.parent, scope);
        else readType(reading, member.type, scope);
      }
      return;
    case 'unsupported':
      return reading.passOver(reading.place(type.span), scope);
  }
}
