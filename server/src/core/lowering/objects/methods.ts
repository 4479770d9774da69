// Method calls, and what the names of an object's own variables, itself and its parents mean inside its methods.
import type * as Surface from '../../../syntax/surface.ts';
import type { Span } from '../../../text/span.ts';
import { declarationOf } from '../../built-in-types.ts';
import { NOTHING, type DataType, type Type } from '../../data-types.ts';
import type { Binder, Expr } from '../../language.ts';
import { isObject, methodOfField } from '../../objects.ts';
import { construct } from '../../primitives.ts';
import { apply, primitive } from '../../terms.ts';
import type { Lower } from '../lower.ts';
import type { Names } from '../names.ts';

/** What a binder holds, where that is not just the value that its name stands for. */
export type Role =
  /** A mutable instance variable. */
  | { readonly kind: 'cell' }
  /** A function that gives the object itself, or the name of a parent. */
  | { readonly kind: 'self' | 'parent'; readonly method: (name: Surface.Name) => Expr | undefined };

export const ROLES = new WeakMap<Binder, Role>();

export function readLocal(binder: Binder, span: Span): Expr {
  const held: Expr = { kind: 'local', binder, span };
  const role = ROLES.get(binder)?.kind;
  if (role === 'cell') return primitive('!', [held], span);
  return role === 'self' ? apply(held, [construct(NOTHING, [], span)], span) : held;
}

/** `x <- e`, if `x` is a mutable instance variable. */
export function assignVariable(
  { target, value, keyword, span }: Surface.ExpressionOf<'assign'>,
  names: Names,
  lower: Lower,
): Expr | undefined {
  const binder = binderOf(target, names);
  if (!binder || ROLES.get(binder)?.kind !== 'cell') return undefined;
  return primitive(':=', [{ kind: 'local', binder, span: target.span }, lower(value)], keyword, span);
}

/**
 * `o#m a b`, which `call` makes of the method. That is looked up in the object that is there at the time, so neither
 * a coercion nor a wrong type can lead to another class's.
 */
export function lowerSend(
  { target, name, span }: Surface.ExpressionOf<'send'>,
  call: (method: Expr) => Expr,
  names: Names,
  lower: Lower,
): Expr {
  const binder = binderOf(target, names);
  const role = binder && ROLES.get(binder);
  const own = role && 'method' in role && role.method(name);
  if (own) return call(own);

  const object = lower(target);
  const [ofObject, ofArguments] = [
    names.inquiry.about(name.span, 'object'),
    names.inquiry.about(name.span, 'arguments'),
  ];
  const typed = selectorFor(ofObject.answer, name.name);
  const selector: Expr = {
    kind: 'foreign',
    name: `#${name.name}`,
    unanalysed: 'the methods of objects whose class it does not know',
    ...(typed ?? (ofArguments.answer ? {} : { selects: name.name })),
    span: name.span,
  };
  const called = call(apply(selector, [object], span));
  ofObject.ask(
    object,
    (type) => dataIn(type) !== dataIn(ofObject.answer) && selectorFor(type, name.name) !== undefined,
  );
  if (typed || ofArguments.answer) return called;
  // Only the method's type says whether a function that is passed gets its defaults first.
  for (const given of called.kind === 'apply' ? called.arguments : [])
    ofArguments.ask(given, (type) => type.kind === 'arrow' && type.label?.optional === true);
  return called;
}

function selectorFor(object: Type | undefined, method: string): { selects: string; type: Type } | undefined {
  if (object?.kind !== 'data' || !isObject(object.data)) return undefined;
  const fields = object.data.constructors[0]!.labels!.map(({ name }) => name);
  const id = fields.findIndex((field) => methodOfField(field) === method);
  if (id < 0) return undefined;
  const from = declarationOf(object.data).type;
  return { selects: fields[id]!, type: { kind: 'arrow', from, to: { kind: 'variable', id } } };
}

function dataIn(type: Type | undefined): DataType | undefined {
  return type?.kind === 'data' ? type.data : undefined;
}

function binderOf(expression: Surface.Expression, names: Names): Binder | undefined {
  const value = expression.kind === 'variable' ? names.value(expression) : undefined;
  return value?.kind === 'local' ? value.binder : undefined;
}
