// An extension node stands for code that a ppx writes, and that we never see.
import type * as Surface from '../../syntax/surface.ts';
import type { Expr } from '../language.ts';
import { apply, PARAMETER } from '../terms.ts';
import type { Lower } from './lower.ts';
import type { Names } from './names.ts';
import { thunk } from './sugar.ts';
import { EXTENSIONS, unanalysedCall, unanalysedValue } from './unanalysed.ts';

/** It may use any local which the payload names. */
export function lowerExtension({ name, payload, span, construct }: Surface.Attribute, names: Names): Expr {
  const words = wordsOf(payload);
  const locals = names
    .localsInScope()
    .filter((binder) => words.has(binder.name) || isOperatorIn(payload, binder.name));
  return unanalysedCall(construct ? name : shown(name), construct ?? EXTENSIONS, locals, span);
}

/**
 * `let%lwt x = a in b` is a call of unknown code, with `fun v -> let x = (a; v) in b` as its argument. The unknown
 * covers the whole, however often `a` and `b` run and whatever `x` is, and the function is charged once besides.
 */
export function lowerExtended(
  { extension, body, span }: Surface.ExpressionOf<'extended'>,
  lower: Lower,
): Expr {
  const parameters: Surface.Parameter[] = [];
  const replaced = (value: Surface.Expression): Surface.Expression => {
    // No program can write this name.
    const variable = {
      kind: 'variable',
      name: `${PARAMETER} ${parameters.length + 1}`,
      span: value.span,
    } as const;
    parameters.push({ pattern: variable });
    return { kind: 'sequence', effects: [value], result: variable, span: value.span };
  };
  const inner = withSubjects(body, replaced);
  const code = lower(
    parameters.length > 0 ? { kind: 'fun', parameters, body: inner, span } : asFunction(inner),
  );
  return apply(unanalysedValue(extension.name, EXTENSIONS, extension.span), [code], span);
}

/** The bindings of a top-level `let%name`, with that extension on each value. */
export function extendBindings({ extension, recursive, bindings }: Surface.Bindings): Surface.Bindings {
  if (!extension) return { recursive, bindings };
  const extended = bindings.map((binding): Surface.Binding => {
    const { pattern, value } = binding;
    const { span } = value;
    const own = bindings.map((each) => ({ ...each, attributes: [] }));
    const body: Surface.Expression =
      recursive && pattern.kind === 'variable'
        ? { kind: 'let', recursive, bindings: own, body: pattern, span }
        : asFunction(value);
    return { ...binding, value: { kind: 'extended', extension, body, span } };
  });
  return { recursive: false, bindings: extended };
}

/** With the values that it binds or tests replaced. */
function withSubjects(
  body: Surface.Expression,
  replaced: (value: Surface.Expression) => Surface.Expression,
): Surface.Expression {
  switch (body.kind) {
    case 'let':
      if (body.recursive) return body;
      return { ...body, bindings: body.bindings.map((each) => ({ ...each, value: replaced(each.value) })) };
    case 'match':
      return { ...body, scrutinee: replaced(body.scrutinee) };
    case 'if':
    case 'while':
      return { ...body, condition: replaced(body.condition) };
    default:
      return body;
  }
}

function asFunction(code: Surface.Expression): Surface.Expression {
  const isLocalName = code.kind === 'let' && code.recursive && code.body.kind === 'variable';
  const isFunction = code.kind === 'fun' || code.kind === 'function';
  return isFunction || (isLocalName && code.bindings.every(({ value }) => asFunction(value) === value))
    ? code
    : thunk(code);
}

/** A number such as `12z` is its own name. */
function shown(name: string): string {
  return /^-?\d/.test(name) ? name : `[%${name}]`;
}

/** In a string, a name may also stand between quotes or straight after an escape. */
function wordsOf(payload: string): Set<string> {
  const readings = [payload, payload.replace(/\\(?:\d+|.)/g, ' ')];
  return new Set(
    readings.flatMap((text) =>
      [/[\p{L}_][\p{L}\w']*/gu, /[\p{L}\w]+/gu].flatMap((word) => text.normalize().match(word) ?? []),
    ),
  );
}

/** An index operator is written around its operand, so only its start is looked for. */
function isOperatorIn(payload: string, name: string): boolean {
  return /[^\p{L}\w']/u.test(name) && payload.includes(name.replace(/[([{].*/, ''));
}
