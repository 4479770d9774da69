import { valueOfConstant } from '../syntax/literals.ts';
import type { Constant, Name } from '../syntax/surface.ts';
import type { Span } from '../text/span.ts';
import { BOXED_INTEGERS } from './built-in-types.ts';
import { dataType, type Constructor } from './data-types.ts';
import type { Expr, Literal } from './language.ts';
import { Rejection } from './rejection.ts';

export function typeError(message: string, span: Span, hint?: string): Rejection {
  return new Rejection({ code: 'type', message, span, ...(hint && { hint }) });
}

/** `no arguments`, `1 argument`, `2 arguments`. */
export function argumentCount(count: number): string {
  return count === 1 ? '1 argument' : `${count || 'no'} arguments`;
}

export function checkDistinct(names: readonly Name[], where: string): void {
  const seen = new Set<string>();
  for (const { name, span } of names) {
    if (seen.has(name)) throw typeError(`\`${name}\` is defined twice in ${where}.`, span);
    seen.add(name);
  }
}

export function literalOf(constant: Constant): Literal {
  const value = valueOfConstant(constant);
  if ('problem' in value) throw new Rejection(value.problem);
  return value;
}

/** `1L` and its like, which are values of abstract types. */
export function boxedInteger({ type, text, span }: Constant): Expr | undefined {
  const data = type === 'int' ? BOXED_INTEGERS[text.slice(-1)] : undefined;
  return data && { kind: 'foreign', name: text, type: dataType(data), native: true, span };
}

export function wrongFieldCount({ name, fields }: Constructor, given: number, span: Span): Rejection {
  const message = `\`${name}\` takes ${argumentCount(fields.length)}, but has ${given || 'none'} here.`;
  const example = fields.length === 1 ? '…' : `(${fields.map(() => '…').join(', ')})`;
  return typeError(message, span, fields.length > 0 ? `Write \`${name} ${example}\`.` : undefined);
}
