import type * as Surface from '../../syntax/surface.ts';
import { ARRAY, CHAR, INT, LAZY, REF, STRING, type Type } from '../data-types.ts';
import type { Binding, Expr } from '../language.ts';
import { lowerAnnotation } from './types.ts';
import type { Names } from './names.ts';
import { callBuiltIn, externalNamed } from '../primitives.ts';
import { arrowsOf } from '../type-terms.ts';

/** A primitive if the string names one of ours, and otherwise code that we do not have. */
export function lowerExternal(item: Extract<Surface.Item, { kind: 'external' }>, names: Names): Binding {
  const binder = { ...item.name };
  const { span } = item.type;
  const type = lowerAnnotation(item.type, names);
  const foreign: Expr = { kind: 'foreign', name: names.qualified(binder.name), type, span };
  // A constrained module keeps its own code, so only a functor's parameter has the values of a signature.
  if (item.primitive === undefined) return { binder, value: { ...foreign, isParameter: true } };
  const builtIn = externalNamed(item.primitive, names.inPrelude);
  const value =
    builtIn && (item.primitive !== '%identity' || keepsType(type)) && callBuiltIn(builtIn, [], span, span);
  if (value && value.kind === 'fun' && (names.inPrelude || fits(item.primitive, type))) {
    const labels = arrowsOf(type)
      .slice(0, value.parameters.length)
      .map(({ label }) => label);
    return {
      binder,
      value: { ...value, signatures: [{ given: 0, type }], ...(labels.some(Boolean) && { labels }) },
    };
  }
  const isNative = names.inPrelude && item.primitive === 'native';
  return { binder, value: isNative ? { ...foreign, native: true } : foreign };
}

function keepsType(type: Type): boolean {
  return type.kind === 'arrow' && isSame(type.from, type.to);
}

function isSame(left: Type, right: Type): boolean {
  if (left.kind === 'variable') return right.kind === 'variable' && left.id === right.id;
  if (left.kind !== 'data' || right.kind !== 'data' || left.data !== right.data) return false;
  return left.arguments.every((argument, index) => isSame(argument, right.arguments[index] as Type));
}

/** OCaml's primitives are untyped, and programs use them on other types that are laid out alike. */
function fits(primitive: string, type: Type): boolean {
  const parameters = arrowsOf(type);
  const headOf = (part: Type | undefined): unknown => (part?.kind === 'data' ? part.data : part?.kind);
  if (/^%string_.*get$/.test(primitive) && headOf(parameters[1]?.to) !== CHAR) return false;
  const wanted = OPERAND_TYPES.find(([pattern]) => pattern.test(primitive))?.[1];
  return wanted === undefined || headOf(parameters[0]?.from) === wanted;
}

const OPERAND_TYPES = [
  [/^%array_/, ARRAY],
  [/^%string_/, STRING],
  [/^%field/, 'tuple'],
  [/^%lazy_/, LAZY],
  [/^%(incr|decr)$/, REF],
  [/int$/, INT],
] as const;
