// A quick fix is withdrawn where a name that it relies on may not be the standard library's.
import { NIL } from '../../core/data-types.ts';
import type { Expr, Group } from '../../core/language.ts';
import { builtInNamed } from '../../core/primitives.ts';
import { casesOf, children, patternBinders } from '../../core/traverse.ts';
import { tokenize } from '../../syntax/tokens.ts';
import type { Problem } from '../../text/problem.ts';
import type { ItemAnalysis } from '../item.ts';
import type { ItemScope } from './members.ts';

/** The scope hears each question, so the item is analysed again when an answer changes. */
export function withSafeFixes(analysis: ItemAnalysis, scope: ItemScope): ItemAnalysis {
  const { text, group, problems } = analysis;
  if (!group || !problems.some(({ fix }) => fix?.standard)) return analysis;
  const own = namesBoundIn(group);
  const isSafe = ({ fix }: Problem): boolean =>
    !fix?.standard ||
    (!opensModule(text.slice(0, fix.span.end)) &&
      fix.standard.every((name) => !own.has(name) && isStandard(name, scope)));
  return {
    ...analysis,
    problems: problems.map((each) => (isSafe(each) ? each : { ...each, fix: undefined })),
  };
}

function isStandard(name: string, scope: ItemScope): boolean {
  if (name === NIL.name) return (scope.find('constructors', name)?.meaning ?? NIL) === NIL;
  if (builtInNamed(name, 'ml')) return !scope.find('values', name) && !scope.mayBeRedefined(name);
  return scope.preludeName(name) === name.replace(/^Stdlib\./, '');
}

/** Wherever the `open` or the local module ends. */
function opensModule(text: string): boolean {
  return tokenize(text, 'ml').some(
    ({ text: word, kind }, index, all) =>
      word === 'open' ||
      word === 'module' ||
      (kind === 'capitalised' && all[index + 1]?.text === '.' && /^[([{]/.test(all[index + 2]?.text ?? '')),
  );
}

function namesBoundIn({ recursive, definitions }: Group): Set<string> {
  const all: Expr[] = definitions.map(({ value }) => value);
  for (const expr of all) for (const child of children(expr)) all.push(child);
  const binders = all.flatMap((expr) => {
    if (expr.kind === 'fun') return expr.parameters;
    if (expr.kind === 'let') return expr.binder;
    if (expr.kind === 'letrec') return expr.bindings.map(({ binder }) => binder);
    return casesOf(expr).flatMap(({ pattern }) => patternBinders(pattern));
  });
  return new Set(
    [...binders, ...(recursive ? definitions.map(({ binder }) => binder) : [])].map(({ name }) => name),
  );
}
