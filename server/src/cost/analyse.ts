// The cost analysis of one group: sized types after Vasconcelos and Hammond, with the size polymorphism
// and the ticking of Avanzini and Dal Lago.
import type { Binder, Definition, Expr, Group } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import { Recomputed } from '../core/recomputed.ts';
import { Solver } from '../solver/solver.ts';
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
import type { CostReport, GroupCosts, OnDemand } from './report.ts';
import type { Sized } from './sizes/sized.ts';
import { slowPatterns } from './slow-patterns.ts';
import { splitCost } from './stages/split.ts';
import { Subjects } from './subjects.ts';
import type { Subject } from './subjects.ts';
import { knownAs, trustIn, valueOf } from './values.ts';

/** What later definitions need of this one. */
export interface CostSummary extends Global {
  readonly parameters: readonly Naming[];
  readonly fingerprint: string;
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
  const globals = new Map(group.uses.flatMap((name, i) => (used[i] ? [[name, knownAs(name, used[i])]] : [])));
  const owner: Owner = { group, types, globals, codes: new Map(), isUnbounded: false };
  const subjects = new Subjects(owner, types, (name) => globals.get(name)?.parameters ?? []);
  const context: Context = {
    metric,
    solver,
    owner,
    explain: (failure) => reasonFor(failure, owner),
    showsRecurrencesOf: ({ code }) => code?.owner === owner,
  };

  const analysed = group.definitions.map((definition) => prepare(definition, subjects, context));
  // No closure that outlives this call may mention these.
  const findings = analysed.map(({ finding }) => finding.get());
  const reports = new Map<Binder, CostReport>(
    analysed.map(({ definition, finding }) => [definition.binder, new KeptReport(finding)]),
  );
  const broken = brokenBudgets(group, findings, metric);
  owner.isUnbounded = findings.some(({ why }) => why && why.fault !== 'arguments');
  const traits = traitsOf(owner);
  const fingerprint = `${fingerprintOf(
    group,
    types,
    used.map((summary) => summary?.fingerprint),
  )}${owner.isUnbounded ? 'ω' : ''} ${[...traits].sort().join()}`;
  const summaries = group.definitions.map((definition, i): CostSummary => {
    const { binder, value } = definition;
    const weight = group.recursive ? 1 : weightOf(value, owner);
    const parameters = subjects.parametersOf(value, [binder]);
    return {
      name: binder.name,
      traits,
      source: { owner, definition },
      value: analysed[i]!.value,
      weight: weight > HEAVIEST_INLINED ? 1 : weight,
      parameters,
      fingerprint,
    };
  });
  const roots = findings.flatMap(({ root }) => root?.system ?? []);
  const patterns = slowPatterns(roots, owner, solver);
  const stepsOf = (expr: Expr): Finding | undefined => {
    const finding = new Finding(subjects.ofExpression(expr), { ...context, metric: 'steps' });
    // A declared cost is in the metric in use.
    return metric === 'steps' || finding.trusts.length === 0 ? finding : undefined;
  };
  const hoistable = hoistingNotes(owner, text, stepsOf);
  const costs: GroupCosts = {
    reports: onDemand<Binder>((binder) => subjects.ofLocal(binder), context, reports),
    instances: onDemand<Expr>((name) => subjects.ofUse(name), { ...context, showsRecurrencesOf: () => true }),
    problems: [
      ...warnings(group, findings),
      ...analysed.flatMap(({ problems }) => problems),
      ...broken,
      ...patterns,
      // What should not be computed at all needs no hoisting.
      ...hoistable.filter((note) => !patterns.some(({ span }) => contains(note.span, span))),
    ],
    splitOf(binder, staging) {
      const index = group.definitions.findIndex((definition) => definition.binder === binder);
      const { subject, finding } = analysed[index] ?? {};
      return subject && finding && splitCost(summaries[index]!, subject, finding.get(), staging, context);
    },
  };
  return { costs, summaries };
}

interface Prepared {
  readonly definition: Definition;
  readonly subject: Subject;
  readonly finding: Recomputed<Finding>;
  readonly value: Global['value'];
  readonly problems: readonly Problem[];
}

function prepare(definition: Definition, subjects: Subjects, context: Context): Prepared {
  let known: Sized | Instance | undefined;
  const value = (): Sized | Instance => (known ??= valueOf(definition, context.owner, context.metric, trust));
  const subject = subjects.ofDefinition(definition, value);
  const { trust, problems } = trustIn(definition, subject);
  return {
    definition,
    subject,
    finding: new Recomputed(() => new Finding(subject, context)),
    value,
    problems,
  };
}

function brokenBudgets({ definitions }: Group, findings: readonly Finding[], metric: Metric): Problem[] {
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
  ready: ReadonlyMap<Key, CostReport> = new Map(),
): OnDemand<Key> {
  const known = new Map<Key, CostReport | undefined>(ready);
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
