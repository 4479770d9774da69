import { CONS, LIST } from '../core/data-types.ts';
import { type Construct, isConstruct, type Value } from './value.ts';

/** A value that shares its parts can be exponentially longer in print than in memory. */
const LONGEST_TEXT = 1_000_000;

/** Text to write, a value to print, or what is left of a list after its first element. */
type Task = string | { readonly value: Value; readonly isArgument?: true } | { readonly rest: Value };

/** As OCaml's top level prints it, on one line. Text past the limit is cut off with `...`. */
export function printValue(value: Value, limit: number = LONGEST_TEXT): string {
  let text = '';
  const tasks: Task[] = [{ value }];
  for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
    if (typeof task === 'string') text += task;
    else if ('rest' in task) tasks.push(...restOfList(task.rest, '; ').reverse());
    else tasks.push(...layOut(task.value, task.isArgument ?? false, limit).reverse());
    if (text.length > limit) return `${text.slice(0, limit)}...`;
  }
  return text;
}

function layOut(value: Value, isArgument: boolean, limit: number): Task[] {
  if (typeof value !== 'object') {
    const text = typeof value === 'bigint' ? value.toString() : printFloat(value);
    return [isArgument && (value < 0 || text.startsWith('-')) ? `(${text})` : text];
  }
  switch (value.kind) {
    case 'char':
      return [`'${value.value.replace(/[^ -~]|['\\]/gu, escape)}'`];
    case 'string':
      return [`"${value.value.slice(0, limit).replace(/[^ -~\u0080-\uffff]|["\\]/g, escape)}"`];
    case 'tuple':
      return bracketed(value.parts);
    case 'construct':
      return layOutConstruct(value, isArgument);
    case 'closure':
      return ['<fun>'];
  }
}

function layOutConstruct(value: Construct, isArgument: boolean): Task[] {
  const { constructor, fields } = value;
  if (constructor.data === LIST) return ['[', ...restOfList(value, '')];
  const [first] = fields;
  if (first === undefined) return [constructor.name];
  const argument: Task[] = fields.length === 1 ? [{ value: first, isArgument: true }] : bracketed(fields);
  const applied = [`${constructor.name} `, ...argument];
  return isArgument ? ['(', ...applied, ')'] : applied;
}

function restOfList(list: Value, separator: string): Task[] {
  if (!isConstruct(list, CONS)) return [']'];
  return [separator, { value: list.fields[0] as Value }, { rest: list.fields[1] as Value }];
}

function bracketed(parts: readonly Value[]): Task[] {
  return [...parts.flatMap((value, index) => [index === 0 ? '(' : ', ', { value }]), ')'];
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\t': 't', '\r': 'r', '\b': 'b' };

function escape(character: string): string {
  if (`"'\\`.includes(character)) return `\\${character}`;
  return `\\${ESCAPES[character] ?? String(character.charCodeAt(0)).padStart(3, '0')}`;
}

/** The first of C's `%.12g`, `%.15g` and `%.18g` that reads back as the same float. */
function printFloat(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'infinity' : 'neg_infinity';
  if (Object.is(value, -0)) return '-0.';
  const precision = [12, 15].find((digits) => Number(value.toPrecision(digits)) === value) ?? 18;
  const [mantissa = '', power = ''] = value.toExponential(precision - 1).split('e');
  const exponent = Number(power);
  if (exponent < -4 || exponent >= precision) {
    return `${mantissa.replace(/\.?0*$/, '')}e${power.charAt(0)}${power.slice(1).padStart(2, '0')}`;
  }
  const fixed = value.toFixed(precision - 1 - exponent);
  return fixed.includes('.') ? fixed.replace(/0*$/, '') : `${fixed}.`;
}
