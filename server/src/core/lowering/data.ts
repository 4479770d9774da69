// Lowers the expressions that build data and take it apart.
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { typeError } from '../checks.ts';
import { constructorNamed, EXN, type Constructor } from '../data-types.ts';
import type { Expr } from '../language.ts';
import type { Lower } from './lower.ts';
import { chooseConstructor, chooseList, hasArity, partsFor } from './constructors.ts';
import type { Names } from './names.ts';
import { construct } from '../primitives.ts';
import {
  buildRecord,
  chooseRecord,
  hasFields,
  readField,
  recordOf,
  writeField,
  type RecordType,
} from './records.ts';
import { ABSENT, isUnseenConstructor } from '../tags.ts';
import { primitive, syntheticBinder } from '../terms.ts';

/** Ours holds no place. */
export const MATCH_FAILURE = constructorNamed(EXN, 'Match_failure');

export function lowerConstructor(
  { name, argument, span }: Surface.ExpressionOf<'constructor'>,
  names: Names,
  lower: Lower,
): Expr {
  const { constructor, checked } = chooseConstructor(name, argument !== undefined, names, (chosen) =>
    chosen.labels && argument
      ? holdsRecord(chosen, argument, span, names)
      : chosen === MATCH_FAILURE || hasArity(chosen, argument, span, names),
  );
  if (constructor.labels && argument) {
    const type = { kind: 'declared', constructor } as const;
    return checked(
      argument.kind === 'record' ? withFields(type, { ...argument, span }, lower) : lower(argument),
    );
  }
  if (constructor === MATCH_FAILURE && argument) {
    const body = checked(construct(constructor, [], span));
    return { kind: 'let', binder: syntheticBinder('_', argument.span), value: lower(argument), body, span };
  }
  const fields =
    !argument && isUnseenConstructor(constructor)
      ? [construct(ABSENT, [], span)]
      : partsFor(constructor, argument).map((field) => lower(field));
  return checked(construct(constructor, fields, span));
}

export function lowerList(
  { elements, span }: Surface.ExpressionOf<'list'>,
  names: Names,
  lower: Lower,
): Expr {
  const { constructor, nil, checked } = chooseList(span, names);
  const list = elements
    .map((element) => lower(element))
    .reduceRight(
      (rest, first, index) =>
        construct(
          constructor,
          [first, rest],
          index === 0 ? span : { start: first.span.start, end: span.end },
        ),
      construct(nil, [], { start: span.end - 1, end: span.end }),
    );
  return checked(list);
}

export function lowerRecord(written: Surface.ExpressionOf<'record'>, names: Names, lower: Lower): Expr {
  const fields = written.fields.map(({ name }) => name);
  const { type, checked } = chooseRecord(fields, written.base ? 'some' : 'whole', written.span, names);
  return checked(withFields(type, written, lower, checked));
}

export function lowerField(
  { record: written, name, span }: Surface.ExpressionOf<'field'>,
  names: Names,
  lower: Lower,
): Expr {
  const record = lower(written);
  return readField(recordOf(record, name, 'some', names), record, name, span);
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
  return writeField(
    recordOf(record, name, 'assigned', names),
    record,
    { name, value: lower(value) },
    keyword,
    span,
  );
}

/** Reads an element, or with a `value` writes it. */
export function lowerIndexing(
  { through, target, index }: Surface.ExpressionOf<'index'>,
  value: Surface.Expression | undefined,
  span: Span,
  names: Names,
  lower: Lower,
): Expr {
  const coordinates = through.name === '.{}' && index.kind === 'tuple' ? index.parts : [index];
  const isGeneral = coordinates.length > 3;
  const indices = isGeneral
    ? [{ kind: 'array', elements: coordinates, span: index.span } as const]
    : coordinates;
  const operands = [target, ...indices, ...(value ? [value] : [])];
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
    '.{}': isGeneral ? 'Bigarray.Genarray' : `Bigarray.Array${coordinates.length}`,
  }[through.name];
  const name = module ? `${module}.${action}` : through.name + (value ? '<-' : '');
  return lower({
    kind: 'apply',
    callee: { kind: 'variable', name, span: through.span },
    arguments: operands,
    span,
  });
}

/** An inline record is written out, or is the name that a pattern has given to one. */
function holdsRecord(
  constructor: Constructor,
  argument: Surface.Expression,
  span: Span,
  names: Names,
): boolean {
  if (argument.kind === 'record') {
    const fields = argument.fields.map(({ name }) => name);
    return hasFields(constructor, fields, argument.base ? 'some' : 'whole', span, names);
  }
  const value = argument.kind === 'variable' ? names.value(argument) : undefined;
  if (value?.kind === 'local' && names.inlineRecords.get(value.binder) === constructor) return true;
  const hint = `Write \`${constructor.name} { … }\`.`;
  names.inquiry.doubt(typeError(`\`${constructor.name}\` holds a record.`, argument.span, hint));
  return false;
}

function withFields(
  type: RecordType,
  { base, fields, span }: Surface.ExpressionOf<'record'>,
  lower: Lower,
  checked = (record: Expr): Expr => record,
): Expr {
  const old = base && checked(lower(base));
  const lowered = fields.map(({ name, value }) => ({ name, value: lower(value) }));
  return buildRecord(type, old, lowered, span);
}
