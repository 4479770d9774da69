import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { typeError, wrongFieldCount } from '../checks.ts';
import { NOTHING, type Constructor, type Type } from '../data-types.ts';
import type { Expr } from '../language.ts';
import type { Lower } from './cases.ts';
import type { Names } from './names.ts';
import { construct } from '../primitives.ts';
import {
  buildRecord,
  readField,
  recordOf,
  resolveRecord,
  typeOfField,
  typeOfNamedField,
  writeField,
  type RecordType,
} from './records.ts';
import { isUnseenConstructor } from '../tags.ts';
import { primitive } from '../terms.ts';

export function lowerConstructor(
  { name, argument, span }: Surface.ExpressionOf<'constructor'>,
  names: Names,
  lower: Lower,
  expected?: Type,
): Expr {
  const constructor = names.constructorNamed(name, argument !== undefined, expected);
  if (constructor.labels && argument) return lowerInlineRecord(constructor, argument, span, names, lower);
  if (!argument && isUnseenConstructor(constructor))
    return construct(constructor, [construct(NOTHING, [], span)], span);
  const arity = constructor.fields.length;
  const fields = argument?.kind === 'tuple' && arity > 1 ? argument.parts : argument ? [argument] : [];
  if (fields.length !== arity) throw wrongFieldCount(constructor, fields.length, span);
  return construct(
    constructor,
    fields.map((field, index) => lower(field, typeOfField(constructor, index, expected))),
    span,
  );
}

export function lowerRecord(
  written: Surface.ExpressionOf<'record'>,
  names: Names,
  lower: Lower,
  expected?: Type,
): Expr {
  const base = written.base && lower(written.base, expected);
  const whole = expected?.kind === 'data' ? expected : base && names.evidentTypeOf(base);
  const type = resolveRecord(
    written.fields.map(({ name }) => name),
    whole,
    !base,
    names,
  );
  const record = withFields(type, base, written, whole, lower);
  if (whole) names.evidentTypes.set(record, whole);
  return record;
}

export function lowerField(
  { record: written, name, span }: Surface.ExpressionOf<'field'>,
  names: Names,
  lower: Lower,
): Expr {
  const record = lower(written);
  const type = recordOf(record, name, names);
  const field = readField(type, record, name, span);
  const evident = typeOfNamedField(type, name, names.evidentTypeOf(record));
  if (evident) names.evidentTypes.set(field, evident);
  return field;
}

export function lowerAssignment(
  { target, value, keyword, span }: Surface.ExpressionOf<'assign'>,
  names: Names,
  lower: Lower,
): Expr {
  if (target.kind === 'index') return lowerIndexing(target, value, span, names, lower);
  if (target.kind !== 'field') {
    throw typeError(
      'Only a field or an element can stand before `<-`.',
      target.span,
      'To change a reference, write `:=`.',
    );
  }
  const { name } = target;
  const record = lower(target.record);
  const type = recordOf(record, name, names);
  const expected = typeOfNamedField(type, name, names.evidentTypeOf(record));
  return writeField(type, record, { name, value: lower(value, expected) }, keyword, span);
}

/** Reads an element, or with a `value` writes it. */
export function lowerIndexing(
  { through, target, index }: Surface.ExpressionOf<'index'>,
  value: Surface.Expression | undefined,
  span: Span,
  names: Names,
  lower: Lower,
): Expr {
  const operands = value ? [target, index, value] : [target, index];
  const action = value ? 'set' : 'get';
  const standard =
    through.name === '.()'
      ? (`Array.${action}` as const)
      : through.name === '.[]' && !value
        ? 'String.get'
        : undefined;
  if (standard && !names.redefines(standard))
    return primitive(
      standard,
      operands.map((operand) => lower(operand)),
      through.span,
      span,
    );
  const module = {
    '.()': 'Array',
    '.[]': value ? 'Bytes' : 'String',
    '.{}': `Bigarray.Array${index.kind === 'tuple' ? index.parts.length : 1}`,
  }[through.name];
  const name = module ? `${module}.${action}` : through.name + (value ? '<-' : '');
  return lower({
    kind: 'apply',
    callee: { kind: 'variable', name, span: through.span },
    arguments: operands,
    span,
  });
}

function lowerInlineRecord(
  constructor: Constructor,
  argument: Surface.Expression,
  span: Span,
  names: Names,
  lower: Lower,
): Expr {
  if (argument.kind === 'record') {
    return withFields(
      { kind: 'declared', constructor },
      argument.base && lower(argument.base),
      { ...argument, span },
      undefined,
      lower,
    );
  }
  const whole = lower(argument);
  if (whole.kind === 'local' && names.inlineRecords.get(whole.binder) === constructor) return whole;
  throw typeError(
    `\`${constructor.name}\` holds a record.`,
    argument.span,
    `Write \`${constructor.name} { … }\`.`,
  );
}

function withFields(
  type: RecordType,
  base: Expr | undefined,
  { fields, span }: Surface.ExpressionOf<'record'>,
  whole: Type | undefined,
  lower: Lower,
): Expr {
  const lowered = fields.map(({ name, value }) => ({
    name,
    value: lower(value, typeOfNamedField(type, name, whole)),
  }));
  return buildRecord(type, base, lowered, span);
}
