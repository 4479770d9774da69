// What a user should act on in one group, given its costs.
import type { Expr, Group } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import type { Solved } from '../cost/analyse.ts';
import { isBudget, readDeclaration } from '../cost/attributes.ts';
import { Solution } from '../cost/solution.ts';
import type { Context } from '../cost/summary/summarise.ts';
import type { Subjects } from '../cost/subjects.ts';
import type { Problem } from '../text/problem.ts';
import { contains, isEmpty } from '../text/span.ts';
import { checkBudget } from './budgets.ts';
import { unboundedIn } from './causes.ts';
import { hoistingNotes } from './hoisting/notes.ts';
import { slowPatterns } from './slow-patterns.ts';

/** `text` is what the group's spans point into, for notes that quote or rewrite it. */
export function problemsIn({ solutions, subjects, context, misdeclared }: Solved, text: string): Problem[] {
  const { group } = context.owner;
  // What is amiss in a functor or a recursive module is reported where that is written.
  const isHere = ({ span }: Problem): boolean => !isEmpty(span);
  return [
    ...unboundedIn(
      group,
      solutions.map(({ summary }) => summary),
    ).filter(isHere),
    ...misdeclared,
    ...brokenBudgets(group, solutions, context.metric),
    ...slowCode(solutions, subjects, context, text).filter(isHere),
  ];
}

function slowCode(
  solutions: readonly Solution[],
  subjects: Subjects,
  context: Context,
  text: string,
): Problem[] {
  const { owner, solver, metric } = context;
  const roots = solutions.map(({ root }) => root?.system).filter((system) => system !== undefined);
  const patterns = slowPatterns(roots, owner, solver);
  const stepsOf = (expr: Expr): Solution | undefined => {
    const solution = Solution.of(subjects.ofExpression(expr), { ...context, metric: 'steps' });
    // A declared cost is in the metric in use.
    return metric === 'steps' || solution.trusts.length === 0 ? solution : undefined;
  };
  // What should not be computed at all needs no hoisting.
  const isNeeded = (note: Problem): boolean => !patterns.some(({ span }) => contains(note.span, span));
  return patterns.concat(hoistingNotes(owner, text, stepsOf).filter(isNeeded));
}

function brokenBudgets({ definitions }: Group, solutions: readonly Solution[], metric: Metric): Problem[] {
  if (definitions.every(({ attributes }) => attributes.length === 0)) return [];
  return definitions.flatMap(({ binder, attributes }, index) =>
    attributes.filter(isBudget).flatMap((attribute) => {
      const solution = solutions[index]!;
      const declaration = readDeclaration(attribute, binder.name, solution.names);
      return 'code' in declaration
        ? declaration
        : (checkBudget(declaration, binder.name, solution, metric) ?? []);
    }),
  );
}
