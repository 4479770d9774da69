// The cost analysis of one group: sized types after Vasconcelos and Hammond, with the size polymorphism
// and the ticking of Avanzini and Dal Lago.
import { Deferred } from '../core/deferred.ts';
import type { Binder, Definition, Expr, Group } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import { Recomputed } from '../core/recomputed.ts';
import { Solver } from '../solver/solver.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import type { Problem } from '../text/problem.ts';
import type { GroupTypes } from '../types/infer.ts';
import type { Naming } from './describe/parameters.ts';
import { reasonFor } from './describe/reasons.ts';
import { Solution } from './solution.ts';
import type { Context } from './solution.ts';
import { fingerprintOf } from './fingerprint.ts';
import { traitsOf } from './summary/purity.ts';
import { KeptReport } from './kept-report.ts';
import { HEAVIEST_INLINED, weightOf } from './paths/code.ts';
import type { Global, Instance, Owner } from './paths/code.ts';
import type { CostReport, CostSplit, GroupCosts, OnDemand } from './report.ts';
import type { Sized } from './sizes/sized.ts';
import { splitCost } from './stages/split.ts';
import { Subjects } from './subjects.ts';
import type { Subject } from './subjects.ts';
import { knownAs, trustIn, valueOf } from './values.ts';

/** What later definitions need of this one. */
export interface CostSummary extends Global {
  readonly parameters: readonly Naming[];
  readonly fingerprint: Deferred<string>;
}

export interface CostRequest {
  readonly group: Group;
  readonly types: GroupTypes;
  readonly metric: Metric;
  /** Nothing, for a definition that was not analysed. */
  readonly summaryOf: (name: string) => CostSummary | undefined;
  readonly solver?: Solver;
}

/** The working behind a group's costs. It is too large to keep. */
export interface Solved {
  readonly solutions: readonly Solution[];
  readonly subjects: Subjects;
  readonly context: Context;
  /** What is wrong with its declared costs. */
  readonly misdeclared: readonly Problem[];
}

const SOLVER = new Solver();

export function analyseCosts({ group, types, metric, summaryOf, solver = SOLVER }: CostRequest): {
  costs: GroupCosts;
  summaries: CostSummary[];
  solved: Solved;
} {
  const used = group.uses.map(summaryOf);
  const globals = new Map<string, CostSummary>();
  group.uses.forEach((name, i) => used[i] && globals.set(name, knownAs(name, used[i])));
  const owner: Owner = { group, types, globals, codes: new Map(), isUnbounded: false };
  const { subjects, context } = settingOf(owner, globals, metric, solver);

  const analysed = group.definitions.map((definition) => prepare(definition, subjects, context));
  const solutions = analysed.map(({ solution }) => solution.get());
  owner.isUnbounded = solutions.some(({ why }) => why && why.fault !== 'arguments');
  const traits = traitsOf(owner);
  const fingerprint = fingerprintFor(owner, traits, used);
  const summaries = analysed.map(({ definition, value, namings }): CostSummary => {
    const weight = group.recursive ? 1 : weightOf(definition.value, owner);
    return {
      name: definition.binder.name,
      traits,
      source: { owner, definition },
      value,
      weight: weight > HEAVIEST_INLINED ? 1 : weight,
      parameters: namings,
      fingerprint,
    };
  });
  const misdeclared = analysed.flatMap(({ problems }) => problems);
  const reports = solutions.map((solution, i) => new KeptReport(solution, analysed[i]!.solution));
  return {
    costs: new Costs(analysed, reports, summaries, subjects, context),
    summaries,
    solved: { solutions, subjects, context, misdeclared },
  };
}

/** Only an edit asks for it. */
function fingerprintFor(
  { group, types, isUnbounded }: Owner,
  traits: Global['traits'],
  used: readonly (CostSummary | undefined)[],
): Deferred<string> {
  const needs = used.map((summary) => summary?.fingerprint);
  return new Deferred(needs, () => {
    const own = fingerprintOf(
      group,
      types,
      needs.map((each) => each?.get()),
    );
    return `${own}${isUnbounded ? 'ω' : ''} ${[...traits].sort().join()}`;
  });
}

function settingOf(
  owner: Owner,
  globals: ReadonlyMap<string, CostSummary>,
  metric: Metric,
  solver: Solver,
): { subjects: Subjects; context: Context } {
  return {
    subjects: new Subjects(owner, owner.types, (name) => globals.get(name)?.parameters ?? []),
    context: {
      metric,
      solver,
      owner,
      explain: (failure) => reasonFor(failure, owner),
      showsRecurrencesOf: ({ code }) => code?.owner === owner,
    },
  };
}

/** It lives as long as its item, so it holds no solution but those that have been asked for. */
class Costs implements GroupCosts {
  private locals: OnDemand<Binder> | undefined;
  private uses: OnDemand<Expr> | undefined;

  constructor(
    private readonly analysed: readonly Prepared[],
    private readonly kept: readonly CostReport[],
    private readonly summaries: readonly CostSummary[],
    private readonly subjects: Subjects,
    private readonly context: Context,
  ) {}

  get reports(): OnDemand<Binder> {
    return (this.locals ??= onDemand(
      (binder) => this.subjects.ofLocal(binder),
      this.context,
      new Map(this.analysed.map(({ definition }, i) => [definition.binder, this.kept[i]])),
    ));
  }

  get instances(): OnDemand<Expr> {
    return (this.uses ??= onDemand((name) => this.subjects.ofUse(name), {
      ...this.context,
      showsRecurrencesOf: () => true,
    }));
  }

  splitOf(binder: Binder, staging: DefinitionStaging): CostSplit | undefined {
    const index = this.analysed.findIndex(({ definition }) => definition.binder === binder);
    const { subject, solution } = this.analysed[index] ?? {};
    return (
      subject && solution && splitCost(this.summaries[index]!, subject, solution.get(), staging, this.context)
    );
  }
}

interface Prepared {
  readonly definition: Definition;
  readonly namings: readonly Naming[];
  readonly subject: Subject;
  readonly solution: Recomputed<Solution>;
  readonly value: Global['value'];
  readonly problems: readonly Problem[];
}

function prepare(definition: Definition, subjects: Subjects, context: Context): Prepared {
  let known: Sized | Instance | undefined;
  const value = (): Sized | Instance => (known ??= valueOf(definition, context.owner, context.metric, trust));
  const namings = subjects.parametersOf(definition.value, [definition.binder]);
  const subject = subjects.ofDefinition(definition, namings, value);
  const { trust, problems } = trustIn(definition, subject);
  return {
    definition,
    namings,
    subject,
    solution: new Recomputed(() => new Solution(subject, context)),
    value,
    problems,
  };
}

function onDemand<Key>(
  subjectOf: (key: Key) => Subject | undefined,
  context: Context,
  known = new Map<Key, CostReport | undefined>(),
): OnDemand<Key> {
  return {
    get(key) {
      if (!known.has(key)) {
        const subject = subjectOf(key);
        known.set(key, subject && new Solution(subject, context));
      }
      return known.get(key);
    },
  };
}
