// Gives an `external` the meaning that library/externals.ts has for its string and its type.
import { isFree, meaningsOf, outsideReason } from '../../library/externals.ts';
import type * as Surface from '../../syntax/surface.ts';
import type { Span } from '../../text/span.ts';
import { BUILT_IN_TYPES } from '../built-in-types.ts';
import type { Type } from '../data-types.ts';
import type { Binding, Expr, ExprOf } from '../language.ts';
import { callBuiltIn, externalNamed, type BuiltIn } from '../primitives.ts';
import { apply } from '../terms.ts';
import { arrowsOf } from '../type-terms.ts';
import type { Names } from './names.ts';
import { lowerAnnotation } from './types.ts';

type Foreign = ExprOf<'foreign'> & { readonly type: Type };

export function lowerExternal(item: Extract<Surface.Item, { kind: 'external' }>, names: Names): Binding {
  const binder = { ...item.name };
  const { span } = item.type;
  const type = lowerAnnotation(item.type, names);
  const foreign: Foreign = { kind: 'foreign', name: names.qualified(binder.name), type, span };
  const { primitive } = item;
  // A constrained module keeps its own code, so only a functor's parameter has the values of a signature.
  if (primitive === undefined) return { binder, value: { ...foreign, isParameter: true } };
  const builtIn = builtInFor(primitive, type, names);
  const code = builtIn && callBuiltIn(builtIn, [], span, span);
  if (code?.kind === 'fun') {
    const labels = arrowsOf(type)
      .slice(0, code.parameters.length)
      .map(({ label }) => label);
    const value = { ...code, signatures: [{ given: 0, type }], ...(labels.some(Boolean) && { labels }) };
    return { binder, value };
  }
  if (names.inPrelude) return { binder, value: preludeNative(primitive, binder.name, foreign) };
  const isNative = isFree(primitive, arrowsOf(type).length);
  return {
    binder,
    value: isNative ? { ...foreign, native: true, primitive: keyOf(primitive, type) } : foreign,
  };
}

function builtInFor(primitive: string, type: Type, names: Names): BuiltIn | undefined {
  if ((primitive === '%identity' || primitive === '%opaque') && keepsType(type))
    return externalNamed('identity');
  const meaning = meaningsOf(primitive).find(({ shape }) => fits(shape, type));
  if (!meaning)
    return names.inPrelude && primitive.startsWith('%') ? externalNamed(primitive.slice(1)) : undefined;
  if (meaning.is === 'built-in') return externalNamed(meaning.name);
  const model = (span: Span): Expr =>
    ({ ...names.value({ name: `Atmost_external.${meaning.name}`, span }), span }) as Expr;
  return {
    arity: meaning.shape.length - 1,
    expand: (operands, keyword, span) => apply(model(keyword), operands, span),
  };
}

/** The interpreter knows `"native"` by the name that it is given, and what is outside by its reason and that name. */
function preludeNative(written: string, name: string, foreign: Foreign): Expr {
  const primitive = written === 'native' ? name : written;
  const outside = outsideReason(primitive);
  if (outside && written !== 'native') return { ...foreign, outside, primitive: `${written} ${name}` };
  return { ...foreign, native: true, primitive, ...(outside && { outside }) };
}

/** Only between a character and its code does the interpreter know what a cast gives. */
function keyOf(primitive: string, type: Type): string {
  if (primitive !== '%identity') return primitive;
  return fits(['char', 'int'], type)
    ? 'int_of_char'
    : fits(['int', 'char'], type)
      ? 'char_of_byte'
      : primitive;
}

function fits([first, ...rest]: readonly string[], type: Type): boolean {
  if (rest.length > 0) return type.kind === 'arrow' && fits([first!], type.from) && fits(rest, type.to);
  if (type.kind !== 'data') return first === '_' || first === type.kind;
  // A program may have a type of its own that is called `bytes`.
  const { data } = type;
  const builtIn = BUILT_IN_TYPES.get(data.name)?.type;
  const isStandard = data.isModel === true || (builtIn?.kind === 'data' && builtIn.data === data);
  return first === '_' || (first === data.name && isStandard);
}

function keepsType(type: Type): boolean {
  return type.kind === 'arrow' && isSame(type.from, type.to);
}

function isSame(left: Type, right: Type): boolean {
  if (left.kind === 'variable') return right.kind === 'variable' && left.id === right.id;
  if (left.kind !== 'data' || right.kind !== 'data' || left.data !== right.data) return false;
  return left.arguments.every((argument, index) => isSame(argument, right.arguments[index] as Type));
}
