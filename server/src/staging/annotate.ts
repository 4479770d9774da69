import type { Binding, Expr } from '../core/language.ts';
import { isEmpty, type Span } from '../text/span.ts';
import type { DefinitionConstraints } from './generate.ts';
import type { DynamicOperator } from './report.ts';
import type { SubtermTimes } from './times.ts';
import { disguisedTest, fixKeyword, inventedParts, isInventedName, writtenOperator } from './written.ts';

export interface Annotations {
  readonly operators: DynamicOperator[];
  readonly lifts: Span[];
}

/** Section 5: reads the minimal completion off the minimal solution, for the subterms that the user wrote. */
export function annotationsOf(
  { definition, recursive, subterms }: DefinitionConstraints,
  times: SubtermTimes,
): Annotations {
  const operators: DynamicOperator[] = [];
  const lifts: Span[] = [];
  const invented = new Set<Expr>();
  const keywords = new Map<Expr, string>();
  const bindings = new Map<Expr, Binding>([[definition.value, definition]]);
  const fixes = new Map<Expr, Span>(recursive ? [[definition.value, definition.binder.span]] : []);

  for (const [index, expr] of subterms.entries()) {
    for (const part of inventedParts(expr)) invented.add(part);
    const disguised = disguisedTest(expr);
    if (disguised) keywords.set(...disguised);
    if (expr.kind === 'let' && expr.value.kind === 'fun' && !expr.binder.synthetic)
      bindings.set(expr.value, expr);
    if (expr.kind === 'letrec') {
      const keyword = fixKeyword(expr);
      for (const binding of expr.bindings) {
        if (!keyword) bindings.set(binding.value, binding);
        fixes.set(binding.value, keyword ?? binding.binder.span);
      }
    }
    if (invented.has(expr) || isInventedName(expr) || isEmpty(expr.span)) continue;

    if (!keywords.has(expr) && times.isLifted(index)) lifts.push(expr.span);
    // Figure 1 would allow a static `fix` of type Λ, but unfolding it could never end.
    const fix = fixes.get(expr);
    if (fix && times.isDynamic(index)) operators.push({ name: 'fix', span: fix });
    if (!times.isLate(index)) continue;
    const written = writtenOperator(expr, bindings.get(expr));
    if (written) operators.push({ ...written, name: keywords.get(expr) ?? written.name });
  }
  return {
    operators: operators.sort((a, b) => inSourceOrder(a.span, b.span)),
    lifts: lifts.sort(inSourceOrder),
  };
}

export function inSourceOrder(a: Span, b: Span): number {
  return a.start - b.start || b.end - a.end;
}
