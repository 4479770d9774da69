import type { Binder, Group } from '../core/language.ts';
import type { Span } from '../text/span.ts';
import { annotationsOf } from './annotate.ts';
import { ConstraintSystem, type Variable } from './constraints.ts';
import { describe } from './describe.ts';
import { addInnerMarks, assumeStatic, parametersOf, whyDynamic } from './division.ts';
import {
  type DefinitionConstraints,
  generateConstraints,
  type GroupConstraints,
  type SummaryOf,
} from './generate.ts';
import type { DefinitionStaging, GroupStaging } from './report.ts';
import { Skeletons } from './skeletons.ts';
import { brokenMarks } from './marks.ts';
import { MinimalSolution } from './solution.ts';
import { type StagingSummary, summarise } from './summary.ts';

export type { StagingSummary };

export interface StagingResult {
  readonly staging: GroupStaging;
  /** One for each definition, in order. */
  readonly summaries: readonly StagingSummary[];
}

/** The four steps of Henglein's section 7. A name that has no summary is dynamic. */
export function analyseStages(group: Group, summaryOf: SummaryOf): StagingResult {
  const constraints = generateConstraints(group, summaryOf);
  const { system, variableOf } = constraints;
  addInnerMarks(constraints);
  const skeletons = new Skeletons(system);
  const undivided = new MinimalSolution(system, skeletons);
  const definitions = new Map(
    constraints.definitions.map((inside) => [
      inside.definition.binder,
      complete(inside, constraints, skeletons),
    ]),
  );
  return {
    staging: { definitions, problems: [...definitions.values()].flatMap(brokenMarks) },
    summaries: group.definitions.map(({ binder }) => summarise(variableOf(binder), undivided)),
  };
}

/** Each member of a group is solved under its own division alone, so that it does not spoil the others. */
function complete(
  inside: DefinitionConstraints,
  constraints: GroupConstraints,
  skeletons: Skeletons,
): DefinitionStaging {
  const { definition, binders } = inside;
  const { variableOf } = constraints;
  const parameters = parametersOf(definition.value);
  const system = new ConstraintSystem(constraints.system);
  for (const binder of parameters) {
    const cause = whyDynamic(binder, parameters);
    if (cause) system.add({ kind: 'dynamic', of: variableOf(binder) }, cause);
    else assumeStatic(binder, variableOf(binder), system, skeletons);
  }
  const solution = new MinimalSolution(system, skeletons);
  const { operators, lifts } = annotationsOf(inside, solution);
  const named = binders.filter(({ synthetic }) => !synthetic).sort((a, b) => inSourceOrder(a.span, b.span));
  const names = new Map(named.map((binder) => [variableOf(binder), binder]));
  const occurrences = new Map(inside.occurrences.map((occurrence) => [occurrence.expr, occurrence]));
  return {
    timeOf(expr) {
      const found = occurrences.get(expr);
      return (
        found && {
          value: solution.isDynamic(found.own) ? 'dynamic' : 'static',
          isLate: found.operator !== undefined && solution.isDynamic(found.operator),
        }
      );
    },
    marked: binders.some(({ mark }) => mark !== undefined),
    parameters: parameters.map((binder) => ({
      binder,
      time: describe(variableOf(binder), solution, names, binder),
    })),
    result: describe(resultOf(variableOf(definition.binder), parameters, skeletons), solution, names),
    binders: new Map(named.map((binder) => [binder, describe(variableOf(binder), solution, names, binder)])),
    dynamicOperators: operators.sort((a, b) => inSourceOrder(a.span, b.span)),
    lifts: lifts.sort(inSourceOrder),
  };
}

function resultOf(type: Variable, parameters: readonly Binder[], skeletons: Skeletons): Variable {
  return parameters.reduce((rest) => skeletons.arrowOf(rest)?.to ?? rest, type);
}

function inSourceOrder(a: Span, b: Span): number {
  return a.start - b.start || b.end - a.end;
}
