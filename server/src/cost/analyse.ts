// The cost analysis of one group: sized types after Vasconcelos and Hammond, with the size polymorphism
// and the ticking of Avanzini and Dal Lago.
import { positivePart, substitute } from '../algebra/functions.ts';
import { Poly } from '../algebra/poly.ts';
import type { Binder, Definition, Expr, Group } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import { Solver } from '../solver/solver.ts';
import type { Problem } from '../text/problem.ts';
import type { GroupTypes } from '../types/infer.ts';
import { expectsOmega, fault, readDeclaration } from './attributes.ts';
import { checkBudget } from './budgets.ts';
import type { Naming } from './describe/parameters.ts';
import { reasonFor } from './describe/reasons.ts';
import { Symbols } from './describe/symbols.ts';
import { Finding } from './finding.ts';
import type { Context } from './finding.ts';
import { fingerprintOf } from './fingerprint.ts';
import { HEAVIEST_INLINED, trustedNode, weightOf, withRecursive } from './paths/code.ts';
import type { Global, Instance, Owner, Trust } from './paths/code.ts';
import { OUTERMOST, systemOf } from './paths/evaluator.ts';
import { lookUp } from './paths/patterns.ts';
import type { Outcome } from './paths/state.ts';
import type { GroupCosts, OnDemand } from './report.ts';
import { TUPLE } from './sizes/head.ts';
import { freshVariables } from './sizes/quantity.ts';
import { tuple } from './sizes/shape.ts';
import { ANYTHING, measure, node } from './sizes/sized.ts';
import type { Sized } from './sizes/sized.ts';
import { Subjects } from './subjects.ts';
import type { Subject } from './subjects.ts';

/** What later definitions need of this one. */
export interface CostSummary extends Global {
  readonly parameters: readonly Naming[];
  readonly fingerprint: string;
}

export interface CostRequest {
  readonly group: Group;
  readonly types: GroupTypes;
  readonly metric: Metric;
  /** Nothing, for a definition that was not analysed. */
  readonly summaryOf: (name: string) => CostSummary | undefined;
  readonly solver?: Solver;
}

const SOLVER = new Solver();

export function analyseCosts({ group, types, metric, summaryOf, solver = SOLVER }: CostRequest): {
  costs: GroupCosts;
  summaries: CostSummary[];
} {
  const used = group.uses.map(summaryOf);
  const globals = new Map(group.uses.flatMap((name, i) => (used[i] ? [[name, used[i]]] : [])));
  const owner: Owner = { group, globals, codes: new Map(), isUnbounded: false };
  const subjects = new Subjects(owner, types, (name) => globals.get(name)?.parameters ?? []);
  const context: Context = {
    metric,
    solver,
    explain: (failure) => reasonFor(failure, owner, types),
    showsRecurrencesOf: ({ code }) => code?.owner === owner,
  };

  const analysed = group.definitions.map((definition) =>
    analyseDefinition(definition, owner, subjects, context),
  );
  const findings = new Map(analysed.map(({ finding }, i) => [group.definitions[i]!.binder, finding]));
  owner.isUnbounded = analysed.some(({ finding }) => finding.why && finding.why.fault !== 'arguments');
  const fingerprint = `${fingerprintOf(
    group,
    used.map((summary) => summary?.fingerprint),
  )}${owner.isUnbounded ? 'ω' : ''}`;
  const summaries = group.definitions.map(({ binder, value }, i): CostSummary => {
    const weight = group.recursive ? 1 : weightOf(value, owner);
    const parameters = subjects.parametersOf(value, [binder]);
    return {
      name: binder.name,
      value: analysed[i]!.value,
      weight: weight > HEAVIEST_INLINED ? 1 : weight,
      parameters,
      fingerprint,
    };
  });
  const costs = {
    reports: onDemand<Binder>((binder) => subjects.ofLocal(binder), context, findings),
    instances: onDemand<Expr>((name) => subjects.ofUse(name), { ...context, showsRecurrencesOf: () => true }),
    problems: [...warnings(group, findings), ...analysed.flatMap(({ problems }) => problems)],
  };
  return { costs, summaries };
}

function analyseDefinition(
  definition: Definition,
  owner: Owner,
  subjects: Subjects,
  context: Context,
): { finding: Finding; value: Global['value']; problems: Problem[] } {
  const { binder, attributes } = definition;
  let known: Sized | Instance | undefined;
  const value = (): Sized | Instance => (known ??= valueOf(definition, owner, context.metric, trust));
  const subject = subjects.ofDefinition(definition, value);
  const written = attributes.filter((attribute) => !expectsOmega(attribute));
  const assumed = written
    .filter(({ name }) => name === 'atmost.assume')
    .map((attribute) => readTrust(attribute, binder.name, subject));
  const trust = assumed.findLast((each): each is Trust => 'costAt' in each);
  const finding = new Finding(subject, context);
  const checked = written
    .filter(({ name }) => name !== 'atmost.assume')
    .map((attribute) => {
      const declaration = readDeclaration(attribute, binder.name, finding.names);
      return 'code' in declaration
        ? declaration
        : checkBudget(declaration, binder.name, finding, context.metric);
    });
  const problems = [...assumed, ...checked].filter(
    (each): each is Problem => each !== undefined && 'code' in each,
  );
  return { finding, value, problems };
}

function readTrust(
  attribute: Definition['attributes'][number],
  name: string,
  { inputs, input, parameters }: Subject,
): Trust | Problem {
  if (parameters.length === 0)
    return fault(
      attribute,
      `Only a function's cost can be taken on trust, and \`${name}\` takes no arguments.`,
    );
  const variables = freshVariables(input);
  const declaration = readDeclaration(attribute, name, new Symbols(inputs, input, [...variables.values()]));
  if ('code' in declaration) return declaration;
  const costAt = (args: readonly Sized[]): Poly => {
    const sizes = measure(node(TUPLE, args), input);
    return positivePart(
      substitute(
        declaration.formula,
        new Map([...variables].map(([key, variable]) => [variable, sizes.get(key) ?? Poly.ZERO])),
      ),
    );
  };
  return { name, arity: parameters.length, costAt };
}

/** The value itself where it is a constant, as a function is; or else the system that computes it. */
function valueOf(
  { binder, value }: Definition,
  owner: Owner,
  metric: Metric,
  trust: Trust | undefined,
): Sized | Instance {
  const trusted = (real: Sized): Sized => (trust ? trustedNode(trust, [real]) : real);
  if (owner.group.recursive)
    return trusted(lookUp(withRecursive(owner.group.definitions, owner, undefined), binder));
  let outcomes: Outcome[] = [];
  const instance = systemOf(metric, tuple([]), (evaluator, _, state) => {
    const computed = evaluator.evaluate(
      value,
      { ...OUTERMOST, free: true, owner, environment: undefined },
      state,
    );
    return (outcomes = computed.map((each) => ({ ...each, value: trusted(each.value) })));
  });
  const isConstant =
    outcomes.length === 1 && instance?.system.paths[0]!.results!.every((size) => size.constant);
  return isConstant && hasNoVariables(outcomes[0]!.value)
    ? outcomes[0]!.value
    : (instance ?? trusted(ANYTHING));
}

function hasNoVariables(value: Sized, seen = new Set<Sized>()): boolean {
  if (value.kind !== 'node')
    return value.kind === 'unknown' || (value.kind !== 'summary' && value.amount.constant !== undefined);
  return seen.has(value) || (seen.add(value) && value.fields.every((field) => hasNoVariables(field, seen)));
}

/** One for each cause, however many definitions of the group it leaves without a bound. */
function warnings(group: Group, findings: ReadonlyMap<Binder, Finding>): Problem[] {
  const found = new Map<number, Problem>();
  for (const definition of group.definitions) {
    const { why } = findings.get(definition.binder)!;
    if (why?.fault !== 'here') continue;
    const span = why.span ?? definition.binder.span;
    const culprit =
      group.definitions.find(({ value }) => value.span.start <= span.start && span.end <= value.span.end) ??
      definition;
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
  ready: ReadonlyMap<Key, Finding> = new Map(),
): OnDemand<Key> {
  const known = new Map<Key, Finding | undefined>(ready);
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
