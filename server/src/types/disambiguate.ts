// Lowering takes a constructor or a field from the latest type that has its name. Where the type is
// already known to be another with that name, OCaml takes that one, and so do these rules.
import { isRecord, type Constructor } from '../core/data-types.ts';
import type { ExprOf, Pattern } from '../core/language.ts';
import { resolve, type Term } from './unify.ts';

type ConstructPattern = Extract<Pattern, { kind: 'construct' }>;

export function intendedConstruct(
  expr: ExprOf<'construct'>,
  expected: Term,
): ExprOf<'construct'> | undefined {
  const constructor = namesake(expr.constructor, expected);
  if (constructor?.fields.length !== expr.fields.length) return undefined;
  const fields = positionsIn(expr.constructor, constructor).flatMap((index) => expr.fields[index] ?? []);
  return fields.length === expr.fields.length ? { ...expr, constructor, fields } : undefined;
}

export function intendedPattern(pattern: ConstructPattern, expected: Term): Pattern | undefined {
  const constructor = namesake(pattern.constructor, expected);
  if (!constructor) return undefined;
  const positions = positionsIn(pattern.constructor, constructor);
  if (pattern.fields.some(({ kind }, index) => kind !== 'any' && !positions.includes(index)))
    return undefined;
  const fields = positions.map(
    (index): Pattern => pattern.fields[index] ?? { kind: 'any', span: pattern.span },
  );
  return { ...pattern, constructor, fields };
}

function namesake(written: Constructor, expected: Term): Constructor | undefined {
  const found = resolve(expected);
  if (found.kind === 'unknown' || typeof found.head === 'string' || found.head === written.data)
    return undefined;
  return found.head.constructors.find((each) =>
    isRecord(written) ? isRecord(each) : each.name === written.name,
  );
}

/** For each field of `intended`, where `written` has it, or -1. */
function positionsIn(written: Constructor, intended: Constructor): number[] {
  const { labels } = intended;
  if (labels) {
    return labels.map(
      ({ name, mutable }) =>
        written.labels?.findIndex((each) => each.name === name && each.mutable === mutable) ?? -1,
    );
  }
  const fits = !written.labels && written.fields.length === intended.fields.length;
  return intended.fields.map((_, index) => (fits ? index : -1));
}
