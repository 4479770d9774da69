import type { Name } from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { declarationOf, isUnseen } from '../built-in-types.ts';
import { checkDistinct, typeError } from '../checks.ts';
import { isRecord, REF, type Constructor, type Type } from '../data-types.ts';
import type { Binder, Expr, Pattern } from '../language.ts';
import { lastOf, type Names } from './names.ts';
import { doesWork } from '../order.ts';
import { construct } from '../primitives.ts';
import { apply, binding, destructure, local, PARAMETER, primitive, syntheticBinder } from '../terms.ts';
import { substitute } from '../type-terms.ts';

/** What some fields belong to. All that we can do with a record of an unseen module is to call that module. */
export type RecordType =
  | { readonly kind: 'declared'; readonly constructor: Constructor }
  | { readonly kind: 'ref' }
  | { readonly kind: 'unseen'; readonly module: string };

export interface LoweredField {
  readonly name: Name;
  readonly value: Expr;
}

/** As OCaml chooses: by the type if that is known, else the latest record that has these fields, or just these. */
export function resolveRecord(
  fields: readonly Name[],
  expected: Type | undefined,
  isWhole: boolean,
  names: Names,
): RecordType {
  checkDistinct(
    fields.map(({ name, span }) => ({ name: lastOf(name), span })),
    'this record',
  );
  const hasAll = ({ labels }: Constructor): boolean =>
    fields.every(({ name }) => labels?.some((label) => label.name === lastOf(name)));
  const leading = fields.find(({ name }) => name.includes('.')) ?? (fields[0] as Name);
  const isContents = fields.length === 1 && /^(Stdlib\.)?contents$/.test(leading.name);
  if (expected?.kind === 'data') {
    const constructor = expected.data.constructors.find((each) => isRecord(each) && hasAll(each));
    if (constructor) return { kind: 'declared', constructor };
    if (expected.data === REF && isContents) return { kind: 'ref' };
    if (isUnseen(expected.data)) return { kind: 'unseen', module: modulesOf(expected.data.name) };
  }
  const candidates = names.recordsWith(leading);
  const fitting = candidates.filter(hasAll);
  const constructor =
    (isWhole ? fitting.find(({ fields: all }) => all.length === fields.length) : undefined) ??
    fitting[0] ??
    candidates[0];
  if (constructor) return { kind: 'declared', constructor };
  return isContents ? { kind: 'ref' } : { kind: 'unseen', module: modulesOf(names.foreignField(leading)) };
}

/** The record that `record.name` reads. */
export function recordOf(record: Expr, name: Name, names: Names): RecordType {
  const inline = record.kind === 'local' ? names.inlineRecords.get(record.binder) : undefined;
  if (inline) return { kind: 'declared', constructor: inline };
  const evident = names.evidentTypeOf(record);
  const type = resolveRecord([name], evident, false, names);
  if (record.kind === 'local' && type.kind === 'declared' && evident?.kind !== 'data') {
    names.evidentTypes.set(record.binder, declarationOf(type.constructor.data).type);
  }
  return type;
}

export function indexOfField({ labels = [], name: owner }: Constructor, { name, span }: Name): number {
  const index = labels.findIndex((label) => label.name === lastOf(name));
  if (index < 0) throw typeError(`\`${owner}\` has no field \`${name}\`.`, span);
  return index;
}

/** The type of a constructor's field as the user sees it, within a value of type `whole`. */
export function typeOfField(
  constructor: Constructor,
  index: number,
  whole: Type | undefined,
): Type | undefined {
  const stored = constructor.fields[index];
  const type = constructor.labels?.[index]?.mutable && stored?.kind === 'data' ? stored.arguments[0] : stored;
  return type && whole?.kind === 'data' && whole.data === constructor.data
    ? substitute(type, whole.arguments)
    : type;
}

export function typeOfNamedField(type: RecordType, name: Name, whole: Type | undefined): Type | undefined {
  return type.kind === 'declared'
    ? typeOfField(type.constructor, indexOfField(type.constructor, name), whole)
    : undefined;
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
  return withField(type.constructor, record, name, span, (field, isMutable) => {
    if (isMutable) return primitive(':=', [field, value], keyword, span);
    throw typeError(
      `The field \`${name.name}\` is not mutable.`,
      name.span,
      `Declare it as \`mutable ${lastOf(name.name)}\`.`,
    );
  });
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
      if (!base) throw typeError(`This record lacks the field \`${name}\`.`, span);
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

/** With the last dot. */
function modulesOf(path: string): string {
  return path.slice(0, path.lastIndexOf('.') + 1);
}
