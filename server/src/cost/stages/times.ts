// How much of a value is known early. Unlike a hint, which speaks of all the calls of a function at once,
// this is what one call is given, down to which function it is.
import type { Constructor } from '../../core/data-types.ts';
import type { Code } from '../paths/code.ts';
import { identity } from '../sizes/head.ts';

export type Time = { readonly key: string; readonly depth: number } &
  /** `static` is data, or a function without effects whose code is not seen. `never` is no value at all. */
  (
    | { readonly kind: 'never' | 'static' | 'dynamic' }
    /** Its constructors are known. A field that is not listed is static; one of its own type is like itself. */
    | { readonly kind: 'partial'; readonly fields: ReadonlyMap<string, Time> }
    | {
        readonly kind: 'closure';
        readonly code: Code;
        /** What it has captured, then the arguments so far. */
        readonly given: readonly Time[];
        /** Its cost is taken on trust, and so cannot be divided. */
        readonly isDeclared: boolean;
      }
  );

export const NEVER: Time = { kind: 'never', key: '-', depth: 0 };
export const STATIC: Time = { kind: 'static', key: 'S', depth: 0 };
export const DYNAMIC: Time = { kind: 'dynamic', key: 'D', depth: 0 };

/** What is nested deeper is dynamic, so that a function has finitely many plans. */
const DEEPEST = 5;
const LONGEST_KEY = 2000;

export function isStatic({ kind }: Time): boolean {
  return kind === 'static' || kind === 'never';
}

export function closureTime(code: Code, given: readonly Time[], isDeclared = false): Time {
  const key = `${identity(code)}${isDeclared ? '!' : ''}(${given.map((each) => each.key).join()})`;
  return limited({ kind: 'closure', code, given, isDeclared, key, depth: depthAround(given) });
}

/** A tuple has no constructor. */
export function dataTime(constructor: Constructor | undefined, fields: readonly Time[]): Time {
  return fields
    .map((field, i) =>
      isRecursive(constructor, i) ? field : partial(new Map([[fieldKey(constructor, i), field]])),
    )
    .reduce(join, STATIC);
}

export function fieldTime(whole: Time, constructor: Constructor | undefined, index: number): Time {
  if (whole.kind !== 'partial' || isRecursive(constructor, index)) return whole;
  return whole.fields.get(fieldKey(constructor, index)) ?? STATIC;
}

export function join(a: Time, b: Time): Time {
  if (a.key === b.key || b === NEVER) return a;
  if (a === NEVER) return b;
  if (a.kind === 'closure' && b.kind === 'closure' && a.code === b.code) {
    if (a.given.length !== b.given.length || a.isDeclared !== b.isDeclared) return DYNAMIC;
    const given = a.given.map((each, i) => join(each, b.given[i]!));
    return closureTime(a.code, given, a.isDeclared);
  }
  if (a.kind !== 'partial') return a === STATIC && b.kind === 'partial' ? b : DYNAMIC;
  if (b.kind !== 'partial') return b === STATIC ? a : DYNAMIC;
  const keys = [...a.fields.keys(), ...b.fields.keys()];
  return partial(
    new Map(keys.map((key) => [key, join(a.fields.get(key) ?? STATIC, b.fields.get(key) ?? STATIC)])),
  );
}

function partial(all: ReadonlyMap<string, Time>): Time {
  const entries = [...all].filter(([, time]) => !isStatic(time)).sort(([a], [b]) => (a < b ? -1 : 1));
  if (entries.length === 0) return STATIC;
  const fields = new Map(entries);
  const key = `{${entries.map(([name, time]) => `${name}:${time.key}`).join()}}`;
  return limited({ kind: 'partial', fields, key, depth: depthAround([...fields.values()]) });
}

function depthAround(parts: readonly Time[]): number {
  return parts.reduce((most, { depth }) => Math.max(most, depth), 0) + 1;
}

function limited(time: Time): Time {
  return time.depth > DEEPEST || time.key.length > LONGEST_KEY ? DYNAMIC : time;
}

function fieldKey(constructor: Constructor | undefined, index: number): string {
  return `${constructor ? identity(constructor) : ''}.${index}`;
}

function isRecursive(constructor: Constructor | undefined, index: number): boolean {
  const type = constructor?.fields[index];
  return (
    type?.kind === 'data' &&
    type.data === constructor?.data &&
    type.arguments.every((argument, i) => argument.kind === 'variable' && argument.id === i)
  );
}
