import type { Attribute } from '../../syntax/surface.ts';
import type { Environment } from '../../modules/definitions.ts';
import type { Reading } from './reading.ts';

/** A size, such as `xs` or `queue.front.max`. */
const SIZE = /(?<![\w.'\\])[A-Za-z_][\w.']*/g;
const FUNCTIONS = new Set(['O', 'max', 'min', 'log', 'log2', 'ceil', 'floor', 'omega']);

/** A size goes by the first name that its definition binds so. Its locals are the occurrences from `from` on. */
export function readBudgets(
  reading: Reading,
  attributes: readonly Attribute[],
  from: number,
  scope: Environment,
): void {
  const budgets = attributes.filter(({ name }) => /^atmost(\.size|\.assume)?$/.test(name));
  if (budgets.length === 0) return;
  const locals = reading.occurrences
    .slice(from)
    .filter(({ role, space }) => role === 'definition' && space === 'values');
  let isLoose = false;
  for (const { payload, span } of budgets) {
    const payloadStart = reading.place(span).end - 1 - payload.length;
    for (const { 0: size, index } of payload.matchAll(SIZE)) {
      if (FUNCTIONS.has(size)) continue;
      let start = payloadStart + index;
      size.split('.').forEach((name, step) => {
        const space = /^\p{Lu}/u.test(name) ? 'constructors' : 'fields';
        const target =
          step === 0
            ? locals.find((local) => local.name === name)?.target
            : reading.targetOf(space, scope.member(space, name));
        const span = { start, end: start + name.length };
        if (target) reading.occurrences.push({ space: target.space, name, span, target, role: 'budget' });
        isLoose ||= !target;
        start = span.end + 1;
      });
    }
  }
  reading.budgets.push({ item: reading.item, isLoose });
}
