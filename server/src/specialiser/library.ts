// When the standard library's code is unfolded, and when the residual program calls it by name.
import type { Binder, Expr } from '../core/language.ts';
import { children } from '../core/traverse.ts';
import type { Source } from './source.ts';
import type { Code, Value } from './values.ts';

/** The prelude's other modules model OCaml's costs with data that is not OCaml's. See also models.ts. */
const FAITHFUL = new Set([
  '',
  ...'List Option Result Either Fun Seq Int Bool Char Float String Unit ListLabels StringLabels'.split(' '),
]);

export function libraryNameOf({ library }: Source, { name }: Binder): string | undefined {
  return library === undefined ? undefined : library === '' ? name : `${library}.${name}`;
}

export function isUnfoldable(source: Source): boolean {
  const { library, group } = source;
  if (library === undefined) return true;
  if (!FAITHFUL.has(library) || group.definitions[0]?.binder.name === 'nan') return false;
  const all: Expr[] = group.definitions.map(({ value }) => value);
  for (const expr of all) all.push(...children(expr));
  return all.every((expr) => expr.kind !== 'global' || isUnfoldable(source.definitionOf(expr.name).source));
}

/** A call by name reads better than a copy of the same loop. */
export function isWorthUnfolding({ name, source }: Code, args: readonly Value[]): boolean {
  if (source.library === 'Option' || source.library === 'Result' || source.library === 'Fun') return true;
  return (
    args.every(({ head }) => head.kind !== 'unknown' && head.kind !== 'library') ||
    args.some(({ head, fields }) => head.kind !== 'closure' && fields.length > 0) ||
    args.at(-1)?.head.kind === 'construct' ||
    (name === '@' && args[0]?.head.kind === 'construct')
  );
}
