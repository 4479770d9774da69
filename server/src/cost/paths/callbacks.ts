// Functions that are handed to a library. Its symbol stands for the whole call, but a growth class leaves
// symbols out, so each such function is also charged once: what it costs must not hide behind the symbol.
import type { Type } from '../../core/data-types.ts';
import type { Node, Sized } from '../sizes/sized.ts';
import type { CodeHead } from './code.ts';

export interface Callback {
  readonly closure: Node;
  /** Those that it has yet to take, where their types are known. */
  readonly parameters: readonly (Type | undefined)[];
}

/** The value itself, or those in its fields. */
export function callbacksIn(value: Sized): Callback[] {
  const nodes = new Set([value]);
  const found: Callback[] = [];
  for (const each of nodes) {
    if (each.kind !== 'node') continue;
    if (each.head.kind === 'code') found.push({ closure: each, parameters: missingParameters(each) });
    else for (const field of each.fields) nodes.add(field);
  }
  return found;
}

/** After a format, a function of two arguments is the printer of a `%a`, and gets the argument that follows it. */
export function isPrinter({ parameters }: Callback, library: string): boolean {
  return parameters.length === 2 && /(^|\.)[a-z]{0,2}printf$/.test(library);
}

function missingParameters({ head, fields }: Node): Callback['parameters'] {
  const known = head as CodeHead;
  if (known.role === 'printing') return Array.from({ length: known.arity - fields.length }, () => undefined);
  if (known.role !== 'closure') {
    const { arity } = known.role === 'trusted' ? known.trust : known.global.summary;
    return Array.from({ length: arity + 1 - fields.length }, () => undefined);
  }
  const { fun, captured, owner } = known.code;
  return fun.parameters.slice(fields.length - captured.length).map((binder) => owner.types.ofBinder(binder));
}
