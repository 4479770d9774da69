// An object is a record of its public methods, each of which takes `()` before its own arguments.
import type { Constructor, DataType, Type } from './data-types.ts';
import { FORMAT6 } from './formats.ts';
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

/** Only inference puts labelled arguments in their places, and reads a string as a format. */
export function needsInference(type: Type): boolean {
  if (type.kind === 'variable') return false;
  if (type.kind === 'tuple') return type.parts.some(needsInference);
  if (type.kind === 'data')
    return (
      type.data === FORMAT6 ||
      type.arguments.some((part, index) => !isTypedMethod(type.data, index) && needsInference(part))
    );
  return type.label !== undefined || needsInference(type.from) || needsInference(type.to);
}

/** A method that needs inference has a field which a call asks for only if it knows the method's type. */
export function fieldOfMethod(method: string, needsTypes: boolean): string {
  return needsTypes ? `~${method}` : method;
}

export function isTypedMethod(data: DataType, index: number): boolean {
  return isObject(data) && data.constructors[0]!.labels![index]!.name.startsWith('~');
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
