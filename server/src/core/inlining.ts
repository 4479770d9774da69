// The check of a hoisting fix by the parser: brackets, labels and attributes are too many to foresee in the text.
import { ItemParser } from '../syntax/parser.ts';
import type { Expression } from '../syntax/surface.ts';

/** Gives a test of whether a text is the old one again, once the `let` of a new name is put back in its place. */
export function inliningTest(old: string): (text: string, name: string) => boolean {
  for (const dialect of ['ml', 'atm'] as const) {
    const parser = new ItemParser(dialect);
    const treeOf = (text: string, name?: string): string | undefined => {
      const parsed = parser.parse(text);
      return parsed.kind === 'parsed' ? inlined(parsed.item, name) : undefined;
    };
    const before = treeOf(old);
    if (before) return (text, name) => treeOf(text, name) === before;
  }
  return () => false;
}

/** The tree as text, without its places. */
function inlined(tree: object, name: string | undefined): string {
  let value: Expression | undefined;
  const isName = (node: { kind: string; name?: unknown } | undefined): boolean =>
    node?.kind === 'variable' && node.name === name;
  const rewrite = (node: Expression): Expression => {
    if (node.kind === 'let' && node.bindings.length === 1 && isName(node.bindings[0]?.pattern)) {
      value = node.bindings[0]?.value;
      return rewrite(node.body);
    }
    if (value?.kind !== 'lazy') return value && isName(node) ? value : node;
    return node.kind === 'apply' && node.arguments.length === 1 && isName(node.arguments[0])
      ? value.body
      : node;
  };
  return JSON.stringify(tree, (key, node: unknown) => {
    if (key === 'span' || key === 'keyword') return undefined;
    return typeof node === 'object' && node !== null && 'kind' in node ? rewrite(node as Expression) : node;
  });
}
