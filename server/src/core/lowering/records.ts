// Records: which type some fields belong to, and how to read, write and build one.
import type { Name } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { isNameless, isUnseen } from '../built-in-types.ts';
import { checkDistinct, typeError } from '../checks.ts';
import { isRecord, REF, type Constructor, type Type } from '../data-types.ts';
import type { Binder, Expr, Pattern } from '../language.ts';
import type { Names } from './names.ts';
import { doesWork } from '../order.ts';
import { construct } from '../primitives.ts';
import type { Rejection } from '../rejection.ts';
import { apply, binding, destructure, local, PARAMETER, primitive, syntheticBinder } from '../terms.ts';
import { lastOf, modulesOf } from './type-names.ts';

/** What some fields belong to. All that we can do with a record of an unseen module is to call that module. */
export type RecordType =
  | { readonly kind: 'declared'; readonly constructor: Constructor }
  | { readonly kind: 'ref' }
  | { readonly kind: 'unseen'; readonly module: string };

export interface LoweredField {
  readonly name: Name;
  readonly value: Expr;
}

/** What is done with the fields: a record is made of them alone, one is assigned, or some are read or replaced. */
export type Use = 'whole' | 'assigned' | 'some';

export interface RecordChoice {
  readonly type: RecordType;
  /** Has inference check the choice against the type of a node that stands for the record. */
  readonly checked: <Node extends Expr | Pattern>(node: Node) => Node;
}

/** As OCaml chooses: by the type if that is known, else the latest record that has these fields, or just these. */
export function chooseRecord(fields: readonly Name[], use: Use, span: Span, names: Names): RecordChoice {
  checkDistinct(
    fields.map((field) => ({ ...field, name: lastOf(field.name) })),
    'this record',
  );
  const leading = fields.find(({ name }) => name.includes('.')) ?? (fields[0] as Name);
  const question = names.inquiry.about(span, leading.name);
  const chosen = recordOfType(question.answer, fields) ?? latestRecord(fields, leading, use, names);
  const matters = (type: Type): boolean => {
    const found = recordOfType(type, fields);
    if (found?.kind === 'unseen' && chosen.kind === 'unseen') return !chosen.module && !!found.module;
    return !!found && (found.kind !== chosen.kind || constructorOf(found) !== constructorOf(chosen));
  };
  return { type: fitting(chosen, fields, use, span, names), checked: (node) => question.ask(node, matters) };
}

/** The record that `record.name` reads or writes. */
export function recordOf(record: Expr, name: Name, use: Use, names: Names): RecordType {
  const constructor = record.kind === 'local' ? names.inlineRecords.get(record.binder) : undefined;
  if (constructor) return fitting({ kind: 'declared', constructor }, [name], use, name.span, names);
  const { type, checked } = chooseRecord([name], use, name.span, names);
  checked(record);
  return type;
}

/** Whether the fields can be used so. It is a doubt if not. */
export function hasFields(
  constructor: Constructor,
  fields: readonly Name[],
  use: Use,
  span: Span,
  names: Names,
): boolean {
  const rejection = misuseOf(constructor, fields, use, span);
  if (rejection) names.inquiry.doubt(rejection);
  return !rejection;
}

export function indexOfField({ labels = [] }: Constructor, { name }: Name): number {
  const last = lastOf(name);
  return labels.findIndex((label) => label.name === last);
}

function fitting(type: RecordType, fields: readonly Name[], use: Use, span: Span, names: Names): RecordType {
  const fits = type.kind !== 'declared' || hasFields(type.constructor, fields, use, span, names);
  return fits ? type : { kind: 'unseen', module: '' };
}

function misuseOf(
  constructor: Constructor,
  fields: readonly Name[],
  use: Use,
  span: Span,
): Rejection | undefined {
  const { labels = [] } = constructor;
  for (const field of fields) {
    const label = labels[indexOfField(constructor, field)];
    if (!label) return typeError(`\`${constructor.name}\` has no field \`${field.name}\`.`, field.span);
    if (use === 'assigned' && !label.mutable) {
      const hint = `Declare it as \`mutable ${label.name}\`.`;
      return typeError(`The field \`${field.name}\` is not mutable.`, field.span, hint);
    }
  }
  if (use !== 'whole' || fields.length === labels.length) return undefined;
  const missing = labels.find((label) => !fields.some(({ name }) => lastOf(name) === label.name));
  return missing && typeError(`This record lacks the field \`${missing.name}\`.`, span);
}

function recordOfType(type: Type | undefined, fields: readonly Name[]): RecordType | undefined {
  if (type?.kind !== 'data') return undefined;
  const { data } = type;
  const [constructor] = data.constructors;
  if (constructor && isRecord(constructor) && hasAll(constructor, fields))
    return { kind: 'declared', constructor };
  if (data === REF && isContents(fields)) return { kind: 'ref' };
  return isUnseen(data) && !isNameless(data) ? { kind: 'unseen', module: modulesOf(data.name) } : undefined;
}

function latestRecord(fields: readonly Name[], leading: Name, use: Use, names: Names): RecordType {
  const candidates = names.recordsWith(leading);
  const complete = candidates.filter((each) => hasAll(each, fields));
  const constructor =
    (use === 'whole' ? complete.find((each) => each.fields.length === fields.length) : undefined) ??
    complete[0] ??
    candidates[0];
  const isMutable = (record: Constructor, field: Name): boolean =>
    !!record.labels?.[indexOfField(record, field)]?.mutable;
  if (
    constructor &&
    fields.some((field) => !isMutable(constructor, field) && complete.some((each) => isMutable(each, field)))
  )
    names.inquiry.risky.add(constructor.data);
  if (constructor) return { kind: 'declared', constructor };
  return isContents(fields)
    ? { kind: 'ref' }
    : { kind: 'unseen', module: modulesOf(names.foreignField(leading)) };
}

function hasAll(constructor: Constructor, fields: readonly Name[]): boolean {
  return fields.every((field) => indexOfField(constructor, field) >= 0);
}

function isContents(fields: readonly Name[]): boolean {
  return fields.length === 1 && /^(Stdlib\.)?contents$/.test(fields[0]!.name);
}

function constructorOf(type: RecordType): Constructor | undefined {
  return type.kind === 'declared' ? type.constructor : undefined;
}

export function readField(type: RecordType, record: Expr, name: Name, span: Span): Expr {
  if (type.kind === 'ref') return primitive('!', [record], name.span, span);
  if (type.kind === 'unseen') return apply(accessor(type.module, '', name), [record], span);
  return withField(type.constructor, record, name, span, (field, isMutable) =>
    isMutable ? primitive('!', [field], name.span, span) : field,
  );
}

export function writeField(
  type: RecordType,
  record: Expr,
  { name, value }: LoweredField,
  keyword: Span,
  span: Span,
): Expr {
  if (type.kind === 'ref') return primitive(':=', [record, value], keyword, span);
  if (type.kind === 'unseen') return apply(accessor(type.module, 'set_', name), [record, value], span);
  // The value is evaluated first, so it is paid for even if finding the record raises.
  if (doesWork(record) && doesWork(value)) {
    const binder = syntheticBinder(PARAMETER, value.span);
    const body = writeField(type, record, { name, value: local(binder) }, keyword, span);
    return { kind: 'let', binder, value, body, span };
  }
  return withField(type.constructor, record, name, span, (field) =>
    primitive(':=', [field, value], keyword, span),
  );
}

/** `{ fields }` or `{ base with fields }`. */
export function buildRecord(
  type: RecordType,
  base: Expr | undefined,
  fields: readonly LoweredField[],
  span: Span,
): Expr {
  const values = fields.map(({ value }) => value);
  if (type.kind === 'unseen') {
    return apply(
      accessor(type.module, 'with_', (fields[0] as LoweredField).name),
      base ? [base, ...values] : values,
      span,
    );
  }
  if (type.kind === 'ref') {
    const body = primitive('ref', values, span);
    return base ? { kind: 'let', binder: syntheticBinder('_', base.span), value: base, body, span } : body;
  }
  const { constructor } = type;
  const given = new Map(fields.map(({ name, value }) => [indexOfField(constructor, name), value]));
  const kept = new Map<number, Binder>();
  const brace = { start: span.start, end: span.start + 1 };
  const parts = (constructor.labels ?? []).map(({ name, mutable }, index) => {
    let value = given.get(index);
    if (!value) {
      const binder = syntheticBinder(name, brace);
      kept.set(index, binder);
      value = mutable ? primitive('!', [local(binder)], brace) : local(binder);
    }
    return mutable ? primitive('cell', [value], value.span) : value;
  });
  const built = construct(constructor, parts, span);
  return base ? destructure(base, fieldsPattern(constructor, kept, base.span), built, span) : built;
}

function withField(
  constructor: Constructor,
  record: Expr,
  name: Name,
  span: Span,
  use: (field: Expr, isMutable: boolean) => Expr,
): Expr {
  const index = indexOfField(constructor, name);
  const binder = syntheticBinder(lastOf(name.name), name.span);
  const body = use(local(binder), constructor.labels?.[index]?.mutable ?? false);
  return destructure(record, fieldsPattern(constructor, new Map([[index, binder]]), name.span), body, span);
}

function fieldsPattern(constructor: Constructor, binders: ReadonlyMap<number, Binder>, span: Span): Pattern {
  const fields = constructor.fields.map((_, index): Pattern => {
    const binder = binders.get(index);
    return binder ? binding(binder) : { kind: 'any', span };
  });
  return { kind: 'construct', constructor, fields, span };
}

function accessor(module: string, prefix: string, { name, span }: Name): Expr {
  return { kind: 'foreign', name: module + prefix + lastOf(name), isField: true, span };
}
