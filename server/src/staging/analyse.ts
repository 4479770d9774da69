import type { Binder, Expr, Group } from '../core/language.ts';
import { parametersOf } from '../core/traverse.ts';
import { isEmpty, type Span } from '../text/span.ts';
import { type Annotations, annotationsOf, inSourceOrder } from './annotate.ts';
import type { Variable } from './constraints.ts';
import { Description, type Solved } from './describe.ts';
import { addInnerMarks, divisionOf, type Parameter } from './division.ts';
import {
  type DefinitionConstraints,
  generateConstraints,
  type GroupConstraints,
  type SummaryOf,
} from './generate.ts';
import { Implications } from './implications.ts';
import { brokenMarks } from './marks.ts';
import type {
  BindingTime,
  DefinitionStaging,
  DynamicOperator,
  ExpressionTime,
  GroupStaging,
} from './report.ts';
import { MinimalSolution } from './solution.ts';
import { type StagingSummary, summarise } from './summary.ts';
import { SubtermTimes } from './times.ts';

export type { StagingSummary };

export interface StagingResult {
  readonly staging: GroupStaging;
  /** One for each definition, in order. */
  readonly summaries: readonly StagingSummary[];
}

interface Member {
  readonly inside: DefinitionConstraints;
  readonly parameters: readonly Parameter[];
  readonly marked: boolean;
}

/** One member's division may reach its whole group, so solving each alone could take quadratic time. */
const MOST_SEPARATE_WORK = 1_000_000;

/** The four steps of Henglein's section 7. A name that has no summary is dynamic. */
export function analyseStages(group: Group, summaryOf: SummaryOf): StagingResult {
  const constraints = generateConstraints(group, summaryOf);
  const { system, variableOf } = constraints;
  addInnerMarks(constraints);
  const members = constraints.definitions.map((inside): Member => ({
    inside,
    parameters: parametersOf(inside.definition.value).map((binder) => ({
      binder,
      variable: variableOf(binder),
      hiddenCode: system.fresh(),
    })),
    marked: inside.binders.some(({ mark }) => mark !== undefined),
  }));
  const undivided = MinimalSolution.of(new Implications(system));
  const solutions = solveEach(members, undivided);
  let known: ReadonlyMap<Variable, Binder> | undefined;
  const names = (): ReadonlyMap<Variable, Binder> => (known ??= namesOf(constraints));
  const definitions = new Map(
    members.map((member) => [
      member.inside.definition.binder,
      new Completion(member, { solution: solutions.get(member) as MinimalSolution, names }, variableOf),
    ]),
  );
  return {
    staging: { definitions, problems: [...definitions.values()].flatMap(brokenMarks) },
    summaries: summarise(
      group.definitions.map(({ binder }) => variableOf(binder)),
      undivided,
    ),
  };
}

/**
 * Each member is solved under its own division alone, so that it does not spoil the others, and those with marks
 * first. Any that are left when the work runs out share one solution, under all their divisions.
 */
function solveEach(members: readonly Member[], undivided: MinimalSolution): Map<Member, MinimalSolution> {
  const { slots, work } = undivided.implications;
  const solutions = new Map<Member, MinimalSolution>();
  const ordered = members.toSorted((a, b) => Number(b.marked) - Number(a.marked));
  for (const member of ordered.slice(0, -1)) {
    const solution = undivided.underWithin(
      divisionOf(member.parameters, slots),
      2 * work + MOST_SEPARATE_WORK,
    );
    if (!solution) break;
    solutions.set(member, solution);
  }
  const others = ordered.slice(solutions.size);
  const shared = undivided.under(others.flatMap(({ parameters }) => divisionOf(parameters, slots)));
  for (const member of others) solutions.set(member, shared);
  return solutions;
}

function namesOf({ definitions, variableOf }: GroupConstraints): Map<Variable, Binder> {
  const binders = definitions.flatMap(({ definition, binders }) => [definition.binder, ...binders]);
  return new Map(binders.map((binder) => [variableOf(binder), binder]));
}

/** Reads a definition's binding times off its solution, as far as they are asked for. */
class Completion implements DefinitionStaging {
  readonly marked: boolean;
  readonly parameters: DefinitionStaging['parameters'];
  readonly result: BindingTime;
  private readonly inside: DefinitionConstraints;
  private readonly solved: Solved;
  private readonly variableOf: (binder: Binder) => Variable;
  private named: ReadonlyMap<Binder, BindingTime> | undefined;
  private times: SubtermTimes | undefined;
  private annotations: Annotations | undefined;

  constructor(
    { inside, parameters, marked }: Member,
    solved: Solved,
    variableOf: (binder: Binder) => Variable,
  ) {
    this.inside = inside;
    this.solved = solved;
    this.variableOf = variableOf;
    this.marked = marked;
    this.parameters = parameters.map(({ binder, variable }) => ({
      binder,
      time: new Description(variable, solved, binder),
    }));
    const { skeletons } = solved.solution.implications;
    const type = variableOf(inside.definition.binder);
    this.result = new Description(
      parameters.reduce((rest) => skeletons.arrowOf(rest)?.to ?? rest, type),
      solved,
    );
  }

  get binders(): ReadonlyMap<Binder, BindingTime> {
    if (this.named) return this.named;
    const written = this.inside.binders.filter(({ synthetic, span }) => !synthetic && !isEmpty(span));
    const named = new Map<Binder, BindingTime>();
    for (const binder of written.sort((a, b) => inSourceOrder(a.span, b.span))) {
      named.set(binder, new Description(this.variableOf(binder), this.solved, binder));
    }
    return (this.named = named);
  }

  get dynamicOperators(): readonly DynamicOperator[] {
    return this.annotated().operators;
  }

  get lifts(): readonly Span[] {
    return this.annotated().lifts;
  }

  timeOf(expr: Expr): ExpressionTime | undefined {
    return this.subtermTimes().timeOf(expr);
  }

  private annotated(): Annotations {
    return (this.annotations ??= annotationsOf(this.inside, this.subtermTimes()));
  }

  private subtermTimes(): SubtermTimes {
    return (this.times ??= new SubtermTimes(this.inside, this.solved.solution));
  }
}
