// An extension node in a pattern may match anything or fail, and may bind any name in its payload.
import type * as Surface from '../../syntax/surface.ts';
import { tokenize } from '../../syntax/tokens.ts';
import { variablesOf } from './modules/written-names.ts';

type Node = Surface.Pattern & { readonly kind: 'extension' };

export interface Unextended {
  /** With `_` for each node. */
  readonly pattern: Surface.Pattern;
  /** The unknown code that stands for matching the nodes. */
  readonly test: Surface.Expression;
  /** The names that the nodes may bind. */
  readonly bindings: readonly Surface.Binding[];
}

export function withoutExtensions(written: Surface.Pattern): Unextended | undefined {
  const found: Node[] = [];
  const pattern = replaceExtensions(written, found);
  if (!found[0]) return undefined;
  const test = { ...found[0], payload: '' };
  const tokens = found.flatMap(({ payload }) => tokenize(payload, 'ml'));
  const held = new Set(tokens.filter(({ kind }) => kind === 'name').map(({ text }) => text));
  const bindings = [...held].map((name): Surface.Binding => ({
    pattern: { kind: 'variable', name, span: test.span },
    value: test,
    attributes: [],
  }));
  return { pattern, test, bindings };
}

export function caseWithoutExtensions(written: Surface.Case): Surface.Case {
  const found = withoutExtensions(written.pattern);
  if (!found) return written;
  const { pattern, test, bindings } = found;
  const inScope = (body: Surface.Expression): Surface.Expression => ({
    kind: 'let',
    recursive: false,
    bindings,
    body,
    span: body.span,
  });
  const effects = written.guard ? [inScope(written.guard)] : [];
  return {
    pattern,
    guard: { kind: 'sequence', effects, result: test, span: test.span },
    body: inScope(written.body),
  };
}

function replaceExtensions(pattern: Surface.Pattern, found: Node[]): Surface.Pattern {
  const inner = (part: Surface.Pattern): Surface.Pattern => replaceExtensions(part, found);
  switch (pattern.kind) {
    case 'extension':
      found.push(pattern);
      return { kind: 'any', span: pattern.span };
    case 'constructor':
      return pattern.argument ? { ...pattern, argument: inner(pattern.argument) } : pattern;
    case 'tuple':
      return { ...pattern, parts: pattern.parts.map(inner) };
    case 'list':
    case 'array':
      return { ...pattern, elements: pattern.elements.map(inner) };
    case 'record':
      return { ...pattern, fields: pattern.fields.map(({ name, value }) => ({ name, value: inner(value) })) };
    case 'or': {
      // Its sides must bind the same names, so it goes as a whole, and its names join those of the payload.
      const before = found.length;
      const sides = [pattern.left, pattern.right].map(inner);
      if (found.length === before) return pattern;
      const payload = sides
        .flatMap(variablesOf)
        .map(({ name }) => name)
        .join(' ');
      found.push({ ...found[before]!, payload });
      return { kind: 'any', span: pattern.span };
    }
    default:
      return 'body' in pattern ? { ...pattern, body: inner(pattern.body) } : pattern;
  }
}
