import { isPackage } from '../core/lowering/modules/packages.ts';
import { CONS, type FieldLabel, LIST } from '../core/data-types.ts';
import { ABSENT } from '../core/tags.ts';
import { isObject } from '../core/objects.ts';
import { char, elements, reference } from './arguments.ts';
import { floatText } from './floats.ts';
import { SizedInteger } from './sized-integer.ts';
import { type Construct, isConstruct, stringValue, type Value } from './value.ts';

/** A value that shares its parts can be exponentially longer in print than in memory. */
const LONGEST_TEXT = 1_000_000;

/** Text to write, a value to print, or what is left of a list after its first element. */
type Task =
  | string
  | { readonly value: Value; readonly isArgument?: true }
  | { readonly rest: Value }
  /** All that is inside this value has been printed. */
  | { readonly leave: Value };

/** As OCaml's top level prints it, on one line. Text past the limit is cut off with `...`. */
export function printValue(value: Value, limit: number = LONGEST_TEXT): string {
  let text = '';
  const tasks: Task[] = [{ value }];
  const enclosing = new Set<Value>();
  for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
    if (typeof task === 'string') text += task;
    else if ('leave' in task) enclosing.delete(task.leave);
    else {
      const inner = 'rest' in task ? task.rest : task.value;
      if (enclosing.has(inner)) text += 'rest' in task ? '; <cycle>]' : '<cycle>';
      else {
        enclosing.add(inner);
        tasks.push({ leave: inner });
        const pieces =
          'rest' in task ? restOfList(inner, '; ') : layOut(inner, task.isArgument ?? false, limit);
        for (const piece of pieces.reverse()) tasks.push(piece);
      }
    }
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
      return [`'${escapeChar(value.value)}'`];
    case 'string':
      return [`"${value.value.slice(0, limit).replace(/[\xc2-\xf4][\x80-\xbf]+|[^ -~]|["\\]/g, readable)}"`];
    case 'tuple':
      return bracketed(value.parts);
    case 'construct':
      return layOutConstruct(value, isArgument);
    case 'closure':
      return ['<fun>'];
    case 'ref':
      return ['{contents = ', { value: value.contents }, '}'];
    case 'array':
      return ['[|', ...separated(value.elements.slice(0, limit), '; '), '|]'];
    case 'lazy':
      if (value.state !== 'returned') return ['<lazy>'];
      return asArgument(['lazy ', { value: value.content, isArgument: true }], isArgument);
    case 'abstract':
      if (!(value instanceof SizedInteger)) return ['<abstr>'];
      return asArgument([`${value.value}${value.suffix}`], isArgument && value.value < 0n);
  }
}

function layOutConstruct(value: Construct, isArgument: boolean): Task[] {
  const { constructor, fields } = value;
  if (isObject(constructor.data)) return ['<obj>'];
  if (constructor.data === LIST) return ['[', ...restOfList(value, '')];
  const [first] = fields;
  if (first === undefined || isConstruct(first, ABSENT)) return [constructor.name];
  const { labels } = constructor;
  if (isPackage(constructor.data)) return ['<module>'];
  if (labels?.[0]?.name === 'byte_values')
    return asArgument(
      ['Bytes.of_string ', { value: stringValue(elements(first).map(char).join('')) }],
      isArgument,
    );
  // An inline record's constructor is the user's. That of any other record is not capitalised.
  if (labels && !/^\p{Lu}/u.test(constructor.name)) return layOutRecord(labels, fields);
  const plain: Task[] = fields.length === 1 ? [{ value: first, isArgument: true }] : bracketed(fields);
  return asArgument([`${constructor.name} `, ...(labels ? layOutRecord(labels, fields) : plain)], isArgument);
}

function layOutRecord(labels: readonly FieldLabel[], fields: readonly Value[]): Task[] {
  const pieces = labels.flatMap(({ name, mutable }, index): Task[] => {
    const field = fields[index] as Value;
    return [`${index === 0 ? '{' : '; '}${name} = `, { value: mutable ? reference(field).contents : field }];
  });
  return [...pieces, '}'];
}

function asArgument(applied: Task[], isArgument: boolean): Task[] {
  return isArgument ? ['(', ...applied, ')'] : applied;
}

function restOfList(list: Value, separator: string): Task[] {
  if (!isConstruct(list, CONS)) return [']'];
  return [separator, { value: list.fields[0] as Value }, { rest: list.fields[1] as Value }];
}

function bracketed(parts: readonly Value[]): Task[] {
  return ['(', ...separated(parts, ', '), ')'];
}

function separated(parts: readonly Value[], separator: string): Task[] {
  return parts.flatMap((value, index) => [index === 0 ? '' : separator, { value }]);
}

/** As `Char.escaped`. */
export function escapeChar(character: string): string {
  return character.replace(/[^ -~]|['\\]/gu, escape);
}

/** As `String.escaped`. */
export function escapeString(text: string): string {
  return text.replace(/[^ -~]|["\\]/gu, escape);
}

/** Bytes that are UTF-8 show as their character. */
function readable(bytes: string): string {
  const text = new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  return bytes.length > 1 && !text.includes('\ufffd') ? text : [...bytes].map(escape).join('');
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
  const precision = [12, 15].find((digits) => Number(value.toPrecision(digits)) === value) ?? 18;
  return floatText(value, precision);
}
