// The cost analysis of one group: sized types after Vasconcelos and Hammond, with the size polymorphism
// and the ticking of Avanzini and Dal Lago.
import { Deferred } from '../core/deferred.ts';
import type { Binder, Definition, Expr, Group } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import { Recomputed } from '../core/recomputed.ts';
import { Solver } from '../solver/solver.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import type { Problem } from '../text/problem.ts';
import { contains } from '../text/span.ts';
import type { GroupTypes } from '../types/infer.ts';
import { expectsOmega, isBudget, readDeclaration } from './attributes.ts';
import { checkBudget } from './budgets.ts';
import type { Naming } from './describe/parameters.ts';
import { reasonFor } from './describe/reasons.ts';
import { Finding } from './finding.ts';
import type { Context } from './finding.ts';
import { fingerprintOf } from './fingerprint.ts';
import { hoistingNotes } from './hoisting/notes.ts';
import { traitsOf } from './hoisting/purity.ts';
import { KeptReport } from './kept-report.ts';
import { definitionAt, HEAVIEST_INLINED, weightOf } from './paths/code.ts';
import type { Global, Instance, Owner } from './paths/code.ts';
import type { CostReport, CostSplit, GroupCosts, OnDemand } from './report.ts';
import type { Sized } from './sizes/sized.ts';
import { slowPatterns } from './slow-patterns.ts';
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
  /** What the group's spans point into, for notes that quote or rewrite it. */
  readonly text?: string;
  readonly types: GroupTypes;
  readonly metric: Metric;
  /** Nothing, for a definition that was not analysed. */
  readonly summaryOf: (name: string) => CostSummary | undefined;
  readonly solver?: Solver;
}

const SOLVER = new Solver();

export function analyseCosts({ group, text = '', types, metric, summaryOf, solver = SOLVER }: CostRequest): {
  costs: GroupCosts;
  summaries: CostSummary[];
} {
  const used = group.uses.map(summaryOf);
  const globals = new Map<string, CostSummary>();
  group.uses.forEach((name, i) => used[i] && globals.set(name, knownAs(name, used[i])));
  const owner: Owner = { group, types, globals, codes: new Map(), isUnbounded: false };
  const { subjects, context } = settingOf(owner, globals, metric, solver);

  const analysed = group.definitions.map((definition) => prepare(definition, subjects, context));
  const findings = analysed.map(({ finding }) => finding.get());
  const broken = brokenBudgets(group, findings, metric);
  owner.isUnbounded = findings.some(({ why }) => why && why.fault !== 'arguments');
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
  const problems = warnings(group, findings);
  for (const each of analysed) problems.push(...each.problems);
  problems.push(...broken, ...slowCode(findings, subjects, context, text));
  const reports = findings.map((finding, i) => new KeptReport(finding, analysed[i]!.finding));
  return { costs: new Costs(analysed, reports, summaries, problems, subjects, context), summaries };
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

function slowCode(
  findings: readonly Finding[],
  subjects: Subjects,
  context: Context,
  text: string,
): Problem[] {
  const { owner, solver, metric } = context;
  const roots = findings.map(({ root }) => root?.system).filter((system) => system !== undefined);
  const patterns = slowPatterns(roots, owner, solver);
  const stepsOf = (expr: Expr): Finding | undefined => {
    const finding = new Finding(subjects.ofExpression(expr), { ...context, metric: 'steps' });
    // A declared cost is in the metric in use.
    return metric === 'steps' || finding.trusts.length === 0 ? finding : undefined;
  };
  // What should not be computed at all needs no hoisting.
  const isNeeded = (note: Problem): boolean => !patterns.some(({ span }) => contains(note.span, span));
  return patterns.concat(hoistingNotes(owner, text, stepsOf).filter(isNeeded));
}

/** It lives as long as its item, so it holds no finding but those that have been asked for. */
class Costs implements GroupCosts {
  private locals: OnDemand<Binder> | undefined;
  private uses: OnDemand<Expr> | undefined;

  constructor(
    private readonly analysed: readonly Prepared[],
    private readonly kept: readonly CostReport[],
    private readonly summaries: readonly CostSummary[],
    readonly problems: readonly Problem[],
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
    const { subject, finding } = this.analysed[index] ?? {};
    return (
      subject && finding && splitCost(this.summaries[index]!, subject, finding.get(), staging, this.context)
    );
  }
}

interface Prepared {
  readonly definition: Definition;
  readonly namings: readonly Naming[];
  readonly subject: Subject;
  readonly finding: Recomputed<Finding>;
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
    finding: new Recomputed(() => new Finding(subject, context)),
    value,
    problems,
  };
}

function brokenBudgets({ definitions }: Group, findings: readonly Finding[], metric: Metric): Problem[] {
  if (definitions.every(({ attributes }) => attributes.length === 0)) return [];
  return definitions.flatMap(({ binder, attributes }, index) =>
    attributes.filter(isBudget).flatMap((attribute) => {
      const finding = findings[index]!;
      const declaration = readDeclaration(attribute, binder.name, finding.names);
      return 'code' in declaration
        ? declaration
        : (checkBudget(declaration, binder.name, finding, metric) ?? []);
    }),
  );
}

/** One for each cause, however many definitions of the group it leaves without a bound. */
function warnings(group: Group, findings: readonly Finding[]): Problem[] {
  const found = new Map<number, Problem>();
  for (const [index, definition] of group.definitions.entries()) {
    const { why } = findings[index]!;
    if (why?.fault !== 'here') continue;
    const span = why.span ?? definition.binder.span;
    const culprit = definitionAt(span, group) ?? definition;
    if (
      found.has(span.start) ||
      [definition, culprit].some(({ attributes }) => attributes.some(expectsOmega))
    )
      continue;
    const subject = culprit.binder.synthetic ? 'this code' : `\`${culprit.binder.name}\``;
    found.set(span.start, {
      code: 'unbounded',
      span,
      message: `No bound found for ${subject}: ${why.text}.`,
      hint: why.hint,
    });
  }
  return [...found.values()];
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
        known.set(key, subject && new Finding(subject, context));
      }
      return known.get(key);
    },
  };
}
