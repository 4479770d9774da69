import type { Cause, Constraint, ConstraintSystem, Variable } from './constraints.ts';
import type { Fact } from './implications.ts';
import type { MinimalSolution } from './solution.ts';

/**
 * A definition's constraints, projected on its type, before any division. A copy constrains a use just as
 * a copy of the whole definition would, so one dynamic caller spoils nothing for the others.
 */
export interface StagingSummary {
  /** Variable 0 is the definition's type. */
  readonly variableCount: number;
  readonly constraints: readonly Constraint[];
  /** Equal for equal summaries. */
  readonly fingerprint: string;
}

/** Types can double with each definition. One with more parts than this is dynamic for its users. */
const LARGEST_TYPE = 128;

export function summarise(type: Variable, solution: MinimalSolution): StagingSummary {
  const visible = visibleVariables(type, solution);
  if (visible.length > LARGEST_TYPE) return summaryOf(1, [{ kind: 'dynamic', of: 0 }]);

  const { implications } = solution;
  const constraints: Constraint[] = [];
  // The facts that a user can see, each with the variable that stands for it in the summary.
  const dynamicFacts = new Map<Fact, Variable>();
  const holdingFacts = new Map<Fact, Variable>();
  for (const [index, variable] of visible.entries()) dynamicFacts.set(implications.dynamic(variable), index);

  for (const [index, variable] of visible.entries()) {
    // Each skeleton gets a variable above all its members, which is Λ if they are not static functions.
    const firstOrder = implications.firstOrder(variable);
    const known = dynamicFacts.get(firstOrder);
    const top = known ?? dynamicFacts.size;
    constraints.push({ kind: 'lift', from: index, to: top });
    if (known !== undefined) continue;
    dynamicFacts.set(firstOrder, top);
    holdingFacts.set(implications.holdsFunction(variable), top);
    const layer = solution.typeOf(variable);
    if (layer.kind !== 'function') continue;
    constraints.push({
      kind: 'function',
      from: visible.indexOf(layer.from),
      to: visible.indexOf(layer.to),
      of: top,
    });
  }

  return summaryOf(dynamicFacts.size, [
    ...constraints,
    ...project(dynamicFacts, solution, 'dynamic', 'depends'),
    ...project(holdingFacts, solution, 'holds-function', 'contents'),
  ]);
}

/** Adds a fresh copy of the summary, and returns the variable for its type. */
export function instantiate(summary: StagingSummary, system: ConstraintSystem, cause: Cause): Variable {
  const first = system.fresh(summary.variableCount);
  for (const constraint of summary.constraints) system.add(shifted(constraint, first), cause);
  return first;
}

function visibleVariables(type: Variable, solution: MinimalSolution): Variable[] {
  const visible = new Set([type]);
  for (const variable of visible) {
    if (visible.size > LARGEST_TYPE) break;
    const layer = solution.typeOf(variable);
    if (layer.kind === 'function') visible.add(layer.from).add(layer.to);
  }
  return [...visible];
}

/** Which of these facts hold already, and which would follow from which. */
function project(
  facts: ReadonlyMap<Fact, Variable>,
  solution: MinimalSolution,
  holds: 'dynamic' | 'holds-function',
  implies: 'depends' | 'contents',
): Constraint[] {
  const open = [...facts].filter(([fact]) => !solution.holds(fact));
  return [...facts].flatMap(([fact, from]): Constraint[] => {
    if (solution.holds(fact)) return [{ kind: holds, of: from }];
    const consequences = solution.implications.consequences(fact);
    return open
      .filter(([other]) => other !== fact && consequences.has(other))
      .map(([, to]) => ({ kind: implies, from, to }));
  });
}

function summaryOf(variableCount: number, constraints: readonly Constraint[]): StagingSummary {
  const fingerprint = constraints.map((constraint) => Object.values(constraint).join(' ')).join(';');
  return { variableCount, constraints, fingerprint };
}

function shifted(constraint: Constraint, by: number): Constraint {
  switch (constraint.kind) {
    case 'function':
      return { kind: 'function', from: constraint.from + by, to: constraint.to + by, of: constraint.of + by };
    case 'lift':
    case 'equal':
    case 'depends':
    case 'contents':
      return { kind: constraint.kind, from: constraint.from + by, to: constraint.to + by };
    case 'base':
    case 'dynamic':
    case 'supplied':
    case 'holds-function':
      return { kind: constraint.kind, of: constraint.of + by };
  }
}
