// Brings the syntax of a functor or a signature from another item into this one.
import type * as Surface from '../../../syntax/surface.ts';
import type { Span } from '../../../text/span.ts';
import { Rejection } from '../../rejection.ts';
import type { Written } from '../../scope.ts';
import { isFunction } from '../functions.ts';
import { undress } from '../patterns.ts';
import type { Placed } from './members.ts';

/** Its spans are in another text, so each becomes an empty one at the start of `use`. */
export function inlined<Syntax>({ written, scope }: Written<Syntax>, use: Span): Placed<Syntax> {
  const copies = new Map<object, Span>();
  const copy = (node: unknown): unknown => {
    if (typeof node !== 'object' || node === null) return node;
    if (Array.isArray(node)) return node.map(copy);
    if ('start' in node && 'end' in node)
      return copies.set(node, copies.get(node) ?? { start: use.start, end: use.start }).get(node);
    // A budget is checked where it is written.
    const isKept = ({ name }: Surface.Attribute): boolean => !name.startsWith('atmost');
    return Object.fromEntries(
      Object.entries(node).map(([key, part]) => [
        key,
        copy(key === 'attributes' ? (part as Surface.Attribute[]).filter(isKept) : part),
      ]),
    );
  };
  return { written: copy(written) as Syntax, place: { scope, path: scope.modulePath, isInlined: true } };
}

/** What is wrong in code from elsewhere is reported there, and must not stop this item. */
export function unlessRejected<Result>(lower: () => Result): Result | undefined {
  try {
    return lower();
  } catch (error) {
    if (error instanceof Rejection) return undefined;
    throw error;
  }
}

/** Whether evaluating it costs nothing and makes nothing, so that it matters not how often it is. */
export function isInert(module: Surface.ModuleExpression): boolean {
  if (module.kind === 'constraint') return isInert(module.body);
  if (module.kind !== 'struct') return module.kind === 'path' || module.kind === 'functor';
  return module.items.every((item) => {
    if (item.kind === 'let') return !item.extension && item.bindings.every(isInertBinding);
    if (item.kind === 'module') return !item.recursive && item.bindings.every(({ value }) => isInert(value));
    if (item.kind === 'open' || item.kind === 'include') return isInert(item.module);
    return ['type', 'module-type', 'class-type', 'external', 'nothing'].includes(item.kind);
  });
}

export function isInertBinding({ pattern, value }: Surface.Binding): boolean {
  return ['variable', 'any'].includes(undress(pattern).bare.kind) && isInertValue(value);
}

function isInertValue(value: Surface.Expression): boolean {
  if (value.kind === 'annotated' || value.kind === 'abstracting') return isInertValue(value.body);
  if (value.kind === 'constructor') return !value.argument;
  if (value.kind === 'list') return value.elements.length === 0;
  return value.kind === 'constant' || value.kind === 'variable' || isFunction(value);
}
