// The top-level code that must have run before some names are used.
import type { Expr } from '../../core/language.ts';
import { children } from '../../core/traverse.ts';
import type { Document, Item } from '../document.ts';

/** Those that can change mutable state which these names lead to, in source order. */
export function itemsThatSetUpState(document: Document, names: readonly string[]): Item[] {
  const needed = reachable(itemsNamed(document, names));
  const state = new Set(
    [...needed].filter((item) => computes(item) && [...reachable([item])].some(makesState)),
  );
  if (state.size === 0) return [];
  const isSetUp = (item: Item): boolean =>
    computes(item) && [...reachable([item])].some((used) => state.has(used));
  return document.finish().items.filter(isSetUp);
}

/** Those, and all others of the user's that compute something for these names. Other files come first. */
export function itemsToRunFirst(document: Document, names: readonly string[]): Item[] {
  const needed = reachable([...itemsNamed(document, names), ...itemsThatSetUpState(document, names)]);
  const all = [...needed].filter((item) => computes(item) && !item.home.inPrelude);
  const files = [...new Set(all.map(({ home }) => home)).add(document.home)].reverse();
  const rankOf = ({ home }: Item): number => (home === document.home ? files.length : files.indexOf(home));
  return all.sort((one, other) => rankOf(one) - rankOf(other) || one.span.start - other.span.start);
}

function itemsNamed({ scope }: Document, names: readonly string[]): Item[] {
  return names.flatMap((name) => scope.find('values', name)?.item ?? []);
}

function reachable(roots: readonly Item[]): Set<Item> {
  const items = new Set(roots);
  for (const { analysis, scope } of items) {
    for (const name of analysis.group?.uses ?? []) {
      const used = scope.find('values', name)?.item;
      if (used) items.add(used);
    }
  }
  return items;
}

/** Whether it does anything when the program starts. */
function computes({ analysis }: Item): boolean {
  const isInert = (expr: Expr): boolean =>
    expr.kind === 'annotated'
      ? isInert(expr.body)
      : ['fun', 'global', 'foreign', 'literal'].includes(expr.kind);
  return analysis.types !== undefined && !analysis.group?.definitions.every(({ value }) => isInert(value));
}

function makesState({ analysis }: Item): boolean {
  const all = new Set(analysis.group?.definitions.map(({ value }) => value));
  for (const expr of all) {
    if (expr.kind === 'primitive' && ['ref', 'cell', 'array', 'Array.make'].includes(expr.name)) return true;
    if (expr.kind === 'foreign' && expr.native && expr.name.endsWith('_create')) return true;
    for (const part of children(expr)) all.add(part);
  }
  return false;
}
