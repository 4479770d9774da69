import type { Expr } from '../core/language.ts';
import type { Variable } from './constraints.ts';
import { partsOf } from './generate-data.ts';
import { type DefinitionConstraints, OPERATOR, OWN, USED } from './generate.ts';
import type { ExpressionTime } from './report.ts';
import type { MinimalSolution } from './solution.ts';
import { NONE } from './table.ts';
import { listElements } from './written.ts';

const [DYNAMIC, PARTIAL, LATE, LIFTED] = [1, 2, 4, 8];

/**
 * When each subterm of a definition is computed. Partly static data that is needed late is built late, right where
 * it is written, so only what is wholly static, or comes from elsewhere, is lifted.
 */
export class SubtermTimes {
  private readonly subterms: readonly Expr[];
  private readonly flags: Uint8Array;
  private indices: Map<Expr, number> | undefined;

  constructor({ subterms, occurrences, firstRow }: DefinitionConstraints, solution: MinimalSolution) {
    this.subterms = subterms;
    this.flags = new Uint8Array(subterms.length);
    // The contexts that want a late value, though the solution does not say so.
    const wanted = new Set<Variable>();
    for (const [index, expr] of subterms.entries()) {
      const own = occurrences.get(firstRow + index, OWN);
      const used = occurrences.get(firstRow + index, USED);
      const operator = occurrences.get(firstRow + index, OPERATOR);
      const isNeededLate = solution.isDynamic(used) || wanted.has(used);
      let time = solution.timeOf(own);
      let isLate: boolean;
      if (expr.kind === 'tuple' || expr.kind === 'construct') {
        if (isNeededLate && time === 'partial') time = 'dynamic';
        isLate = time === 'dynamic';
        const built = partsOf(expr);
        for (let part = 0; part < built.parts.length; part++) {
          const isWanted = isLate || (!isNeededLate && solution.isFieldDynamic(used, built.fieldAt(part)));
          if (isWanted && !solution.isDynamic(operator + part)) wanted.add(operator + part);
        }
      } else {
        isLate = operator !== NONE && solution.isDynamic(operator);
        if (expr.kind === 'match' && isNeededLate && time === 'partial') {
          wanted.add(own);
          time = 'dynamic';
        }
      }
      this.flags[index] =
        (time === 'dynamic' ? DYNAMIC : time === 'partial' ? PARTIAL : 0) |
        (isLate ? LATE : 0) |
        (isNeededLate && time !== 'dynamic' && own !== used ? LIFTED : 0);
    }
  }

  isDynamic(index: number): boolean {
    return this.has(index, DYNAMIC);
  }

  isLate(index: number): boolean {
    return this.has(index, LATE);
  }

  isLifted(index: number): boolean {
    return this.has(index, LIFTED);
  }

  timeOf(expr: Expr): ExpressionTime | undefined {
    const index = (this.indices ??= this.index()).get(expr);
    if (index === undefined) return undefined;
    if (expr.kind === 'construct' && expr.fields.length === 0) return { value: 'static', isLate: false };
    const value = this.isDynamic(index) ? 'dynamic' : this.has(index, PARTIAL) ? 'partial' : 'static';
    return { value, isLate: this.isLate(index) };
  }

  /** The inner cells of `[a; b]` have the time of the whole, and a tuple that is never built that of its match. */
  private index(): Map<Expr, number> {
    const indices = new Map<Expr, number>();
    for (const [index, expr] of this.subterms.entries()) {
      indices.set(expr, index);
      if (expr.kind === 'match' && expr.scrutinee.kind === 'tuple') indices.set(expr.scrutinee, index);
      if (expr.kind !== 'construct' || !listElements(expr)) continue;
      for (let cell = expr.fields[1]; cell?.kind === 'construct'; cell = cell.fields[1])
        indices.set(cell, index);
    }
    return indices;
  }

  private has(index: number, flag: number): boolean {
    return ((this.flags[index] as number) & flag) !== 0;
  }
}
