// An object is a record of its public methods, each of which takes `()` before its own arguments.
import type { Constructor, DataType } from './data-types.ts';
import type { Expr } from './language.ts';

const records = new Map<string, Constructor>();

/** A record type with a parameter for each field. It is the same wherever its name is. */
export function structuralRecord(name: string, fields: readonly string[]): Constructor {
  const known = records.get(name);
  if (known) return known;
  const constructors: Constructor[] = [];
  const record: Constructor = {
    name,
    data: { name, arity: fields.length, constructors },
    fields: fields.map((_, id) => ({ kind: 'variable', id })),
    labels: fields.map((field) => ({ name: field, mutable: false })),
  };
  constructors.push(record);
  records.set(name, record);
  return record;
}

/** `fields` are in alphabetical order. */
export function objectRecord(fields: readonly string[]): Constructor {
  return structuralRecord(`< ${fields.join('; ')} >`, fields);
}

/** An object type that is written is not one of these: it is unseen. */
export function isObject(data: DataType): boolean {
  return data.name.startsWith('< ') && records.get(data.name)?.data === data;
}

/**
 * Only inference puts labelled arguments in their places. So a method with labels in its type has a field that
 * a call asks for only if it knows that type.
 */
export function fieldOfMethod(method: string, hasLabels: boolean): string {
  return hasLabels ? `~${method}` : method;
}

export function methodOfField(field: string): string {
  return field.replace('~', '');
}

/** Negative if this is no object, or lacks the field. */
export function indexOfMethod({ data, labels = [] }: Constructor, field: string): number {
  return isObject(data) ? labels.findIndex(({ name }) => name === field) : -1;
}

/** The field that a call takes from its one argument, if it is the `o#m` of a method call. */
export function selectedMethod(expr: Expr): string | undefined {
  return expr.kind === 'apply' && expr.callee.kind === 'foreign' ? expr.callee.selects : undefined;
}

/** A class is two values: one makes its objects, and the other the members for a class that inherits it. */
export function valueOfClass(path: string, use: 'new' | 'inherit'): string {
  return path.replace(/[^.]*$/, (name) => `${use} ${name}`);
}
