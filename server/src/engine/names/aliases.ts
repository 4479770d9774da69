// Another name for a skipped value is skipped too.
import type { Expr, Group } from '../../core/language.ts';
import type { Problem } from '../../text/problem.ts';
import type { ValueSummary } from './meanings.ts';

/** The reason, if the group is only such a name. It is no diagnostic: what it names already has one. */
export function skippedAlias(
  { definitions: [only, ...others] }: Group,
  used: ReadonlyMap<string, ValueSummary | undefined>,
): Problem | undefined {
  if (!only || only.binder.synthetic || others.length > 0) return undefined;
  const name = globalIn(only.value);
  if (name === undefined || !used.get(name)?.isSkipped) return undefined;
  const message = `It stands for \`${name}\`, which was not analysed.`;
  return { code: 'unsupported', message, span: only.value.span };
}

function globalIn(expr: Expr): string | undefined {
  if (expr.kind === 'annotated') return globalIn(expr.body);
  return expr.kind === 'global' ? expr.name : undefined;
}
