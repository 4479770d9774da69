// What primitives and natives read from their arguments.
import { CONS } from '../core/data-types.ts';
import { expected } from './raised.ts';
import { isConstruct, type Ref, type Value } from './value.ts';

export function int(value: Value): bigint {
  return typeof value === 'bigint' ? value : expected('an integer');
}

export function float(value: Value): number {
  return typeof value === 'number' ? value : expected('a float');
}

export function char(value: Value): string {
  return typeof value === 'object' && value.kind === 'char' ? value.value : expected('a character');
}

export function string(value: Value): string {
  return typeof value === 'object' && value.kind === 'string' ? value.value : expected('a string');
}

export function reference(value: Value): Ref {
  return typeof value === 'object' && value.kind === 'ref' ? value : expected('a reference');
}

export function elements(value: Value): Value[] {
  return typeof value === 'object' && value.kind === 'array' ? value.elements : expected('an array');
}

/** The list must not be cyclic. */
export function listElements(list: Value): Value[] {
  const found: Value[] = [];
  for (let cell = list; isConstruct(cell, CONS); cell = cell.fields[1] as Value)
    found.push(cell.fields[0] as Value);
  return found;
}

export function instance<Instance>(type: new (...parts: never[]) => Instance, value: Value): Instance {
  return value instanceof type ? value : expected(`a ${type.name}`);
}
