// The warning that a loop or recursion may not end. It stands once, at the root cause, and not at the callers.
import type { Group } from '../core/language.ts';
import { expectsOmega } from '../cost/attributes.ts';
import { layoutOf } from '../cost/layout.ts';
import { definitionAt } from '../cost/paths/code.ts';
import type { Summary } from '../cost/summary/summary.ts';
import type { Problem } from '../text/problem.ts';

/** `summaries` are those of the group's definitions. */
export function unboundedIn(group: Group, summaries: readonly Summary[]): Problem[] {
  const found = new Map<number, Problem>();
  group.definitions.forEach((definition, index) => {
    for (const { unknown, route } of summaries[index]!.unknowns) {
      if (!unknown.alarm || route.through.length > 0) continue;
      const { span } = layoutOf({ group }).nodes[route.node!]!;
      const culprit = definitionAt(span, group) ?? definition;
      if (
        found.has(span.start) ||
        [definition, culprit].some(({ attributes }) => attributes.some(expectsOmega))
      )
        continue;
      const subject = culprit.binder.synthetic ? 'this code' : `\`${culprit.binder.name}\``;
      const message = `No bound found for ${subject}: ${unknown.reason}.`;
      found.set(span.start, { code: 'unbounded', span, message, hint: unknown.alarm.hint });
    }
  });
  return [...found.values()];
}
