import { createHash } from 'node:crypto';
import type { Binder, Expr, Group, Pattern } from '../../core/language.ts';
import { casesOf, children } from '../../core/traverse.ts';
import type { GroupTypes } from '../../types/infer.ts';
import { printType } from '../../types/print.ts';
import { identity } from '../sizes/head.ts';

/**
 * Equal for groups that callers cannot tell apart. Callers may run a group's code on their own sizes, so
 * all of it counts but its layout, its comments, its annotations and what its strings say.
 */
export function fingerprintOf(
  group: Group,
  types: GroupTypes,
  used: readonly (string | undefined)[],
): string {
  const numbers = new Map<Binder, number>();
  const words = used.map((fingerprint) => fingerprint ?? '?');
  const name = (binder: Binder): void => {
    if (!numbers.has(binder)) numbers.set(binder, numbers.size);
    words.push(binder.name, String(numbers.get(binder)), String(binder.mark === 'dynamic'));
  };
  // Each node gives its kind, its own details and the number of its children, so equal words mean equal trees.
  const write = (node: Expr | Pattern, inner: readonly (Expr | Pattern)[]): void => {
    words.push(node.kind, String(inner.length));
    if ('binder' in node) name(node.binder);
    if ('name' in node) words.push(node.name);
    if (node.kind === 'construct') words.push(identity(node.constructor));
    if (node.kind === 'literal' && node.literal.type === 'int') words.push(String(node.literal.value));
    if (node.kind === 'literal' && node.literal.type === 'string')
      words.push(String(node.literal.value.length));
    if (node.kind === 'foreign')
      words.push(
        `${node.native} ${node.primitive} ${node.isParameter} ${node.unanalysed}`,
        printType(types.ofExpr(node)),
      );
    if (node.kind === 'try') words.push(String(node.cases?.length));
    if ('loop' in node || 'startsLoop' in node) words.push('loop');
    if ('tailModCons' in node) words.push('tail_mod_cons');
    if (node.kind === 'tick') words.push(String(node.amount));
    if (node.kind === 'fun') node.parameters.forEach(name);
    if (node.kind === 'letrec') for (const { binder } of node.bindings) name(binder);
  };
  const writePattern = (pattern: Pattern): void => {
    write(pattern, subpatterns(pattern));
    subpatterns(pattern).forEach(writePattern);
  };
  const writeExpr = (expr: Expr): void => {
    const inner = children(expr);
    write(expr, inner);
    for (const { pattern, guard } of casesOf(expr)) {
      words.push(guard ? 'when' : 'case');
      writePattern(pattern);
    }
    inner.forEach(writeExpr);
  };
  words.push(String(group.recursive));
  for (const { binder, value, attributes } of group.definitions) {
    name(binder);
    words.push(...attributes.map((attribute) => `${attribute.name} ${attribute.payload}`));
    writeExpr(value);
  }
  return hashOf(words.join('\n'));
}

export function hashOf(text: string): string {
  return createHash('sha1').update(text).digest('hex');
}

function subpatterns(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case 'any':
    case 'literal':
      return [];
    case 'bind':
    case 'annotated':
      return [pattern.pattern];
    case 'tuple':
      return pattern.parts;
    case 'construct':
      return pattern.fields;
    case 'or':
      return [pattern.left, pattern.right];
  }
}
