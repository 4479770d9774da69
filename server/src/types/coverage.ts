// Whether some patterns match every value, after Maranget's "Warnings for pattern matching".
import type { Pattern } from '../core/language.ts';

/** A part that any value matches is left out. */
type Row = readonly (Pattern | undefined)[];

const MOST_WORK = 20_000;

/** False also where that would take too long to find out. */
export function areExhaustive(patterns: readonly Pattern[]): boolean {
  let work = 0;
  function cover(given: readonly Row[]): boolean {
    if (given.length === 0 || (work += given.length) > MOST_WORK) return false;
    if (given.some((row) => row.every((part) => !part))) return true;
    const rows = given.flatMap(([first, ...rest]) => headsOf(first).map((head): Row => [head, ...rest]));
    const under = (arity: number, partsOf: (head: Pattern) => readonly Pattern[] | false): boolean =>
      cover(
        rows.flatMap(([head, ...rest]) => {
          const parts = head ? partsOf(head) : new Array<undefined>(arity).fill(undefined);
          return parts ? [[...parts, ...rest]] : [];
        }),
      );
    const head = rows.find(([first]) => first)?.[0];
    if (head?.kind === 'tuple')
      return under(head.parts.length, (each) => each.kind === 'tuple' && each.parts);
    if (head?.kind !== 'construct' || head.constructor.data.open) return under(0, () => false);
    return head.constructor.data.constructors.every((constructor) =>
      under(
        constructor.fields.length,
        (each) => each.kind === 'construct' && each.constructor === constructor && each.fields,
      ),
    );
  }
  return cover(patterns.map((pattern) => [pattern]));
}

function headsOf(pattern: Pattern | undefined): (Pattern | undefined)[] {
  if (pattern?.kind === 'bind' || pattern?.kind === 'annotated') return headsOf(pattern.pattern);
  if (pattern?.kind === 'or') return [...headsOf(pattern.left), ...headsOf(pattern.right)];
  return [pattern?.kind === 'any' ? undefined : pattern];
}
