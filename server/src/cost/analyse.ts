// The cost analysis of one group: sized types after Vasconcelos and Hammond, with the size polymorphism
// and the ticking of Avanzini and Dal Lago.
import { freeOfCharge } from '../algebra/work.ts';
import { Deferred } from '../core/deferred.ts';
import type { Binder, Definition, Expr, Group } from '../core/language.ts';
import type { Metric } from '../core/metric.ts';
import { Recomputed } from '../core/recomputed.ts';
import { Solver } from '../solver/solver.ts';
import type { DefinitionStaging } from '../staging/report.ts';
import type { Problem } from '../text/problem.ts';
import type { GroupTypes } from '../types/infer.ts';
import type { Naming } from './describe/parameters.ts';
import { printType } from '../types/print.ts';
import { HEAVIEST_INLINED, weightOf } from './paths/code.ts';
import type { Global, Instance, Owner } from './paths/code.ts';
import { allowanceFor, allowing } from './paths/effort.ts';
import type { CostReport, CostSplit, GroupCosts, OnDemand } from './report.ts';
import type { Sized } from './sizes/sized.ts';
import { Solution } from './solution.ts';
import { splitCost } from './stages/split.ts';
import { Subjects } from './subjects.ts';
import type { Subject } from './subjects.ts';
import { fingerprintOf } from './summary/fingerprint.ts';
import { traitsOf } from './summary/purity.ts';
import { reusableOf } from './summary/reuse.ts';
import type { Reusable } from './summary/reuse.ts';
import { rerouted, resultSizesOf, rootOf, summaryOf, workOut } from './summary/summarise.ts';
import type { Context, Working } from './summary/summarise.ts';
import { isClosed, standsForCode } from './summary/summary.ts';
import type { ResultSize, Summary } from './summary/summary.ts';
import { NAMER } from './unknowns/namer.ts';
import { knownAs, trustIn, valueOf } from './values.ts';

/** What later definitions need of this one. */
export interface Callee extends Global {
  readonly parameters: readonly Naming[];
  readonly fingerprint: Deferred<string>;
}

export interface CostRequest {
  readonly group: Group;
  readonly types: GroupTypes;
  readonly metric: Metric;
  readonly inPrelude?: boolean;
  /** The modules around it. */
  readonly modulePath?: readonly string[];
  /** From the same code, where all that it used is as it was then. */
  readonly earlier?: Reusable;
  /** Nothing, for a definition that was not analysed. */
  readonly calleeNamed: (name: string) => Callee | undefined;
  /** Those of its names of which it is not known what they mean. */
  readonly inDoubt?: readonly string[];
  readonly solver?: Solver;
}

/** What the findings are made from. */
export interface Solved {
  readonly solutions: readonly Solution[];
  readonly subjects: Subjects;
  readonly context: Context;
  /** What is wrong with its declared costs. */
  readonly misdeclared: readonly Problem[];
  /** To be asked last, as the findings may run more code. */
  readonly reusable: () => Reusable | undefined;
}

const SOLVER = new Solver(undefined, NAMER);

export function analyseCosts(request: CostRequest): { costs: GroupCosts; callees: Callee[]; solved: Solved } {
  const { group, types, metric, earlier, solver = SOLVER } = request;
  const used = group.uses.map(request.calleeNamed);
  const globals = new Map<string, Callee>();
  group.uses.forEach((name, i) => used[i] && globals.set(name, knownAs(name, used[i])));
  const owner = newOwner(request, globals);
  const context = { metric, solver, owner, summarisedIn: metric };
  const subjects = new Subjects(owner, types, (name) => globals.get(name)?.parameters ?? []);

  const prepared = group.definitions.map((definition) => prepare(definition, subjects, context));
  const workings = prepared.map(({ subject }) =>
    earlier ? undefined : workOut(subject, context, owner.allowance),
  );
  owner.allowance.close();
  const ways = earlier?.ways ?? workings.map((working) => working?.way);
  owner.needsCode = ways.includes('code');
  const summaries =
    earlier?.summaries.map((summary) => rerouted(summary, owner)) ??
    prepared.map(({ subject }, i) => summaryOf(subject, workings[i], context));
  // The details of a partial bound that the allowance cut short would take more than it was worth.
  const analysed = prepared.map((each, i) =>
    owner.allowance.ranOut && !isClosed(summaries[i]!)
      ? withDetails(each, summaries[i]!, undefined, context)
      : withDetails(each, summaries[i]!, ways[i], context, workings[i]),
  );

  const traits = traitsOf(owner);
  const fingerprint = fingerprintFor(owner, traits, used);
  const callees = analysed.map(({ definition, value, namings, subject, solution, resultSizes }): Callee => {
    const weight = group.recursive || standsForCode(solution.summary) ? 1 : weightOf(definition.value, owner);
    return {
      name: definition.binder.name,
      traits,
      summary: solution.summary,
      resultSizes,
      input: subject.input,
      source: { owner, definition },
      value,
      weight: weight > HEAVIEST_INLINED ? 1 : weight,
      parameters: namings,
      fingerprint,
    };
  });
  const misdeclared = prepared.flatMap(({ problems }) => problems);
  const solutions = analysed.map(
    ({ subject, solution }, i) => new Solution(subject, solution.summary, context, () => workings[i]?.root),
  );
  return {
    costs: new Costs(analysed, callees, subjects, context),
    callees,
    solved: { solutions, subjects, context, misdeclared, reusable: () => reusableOf(owner, summaries, ways) },
  };
}

function newOwner(
  { group, types, inPrelude = false, modulePath = [], inDoubt = [] }: CostRequest,
  globals: Owner['globals'],
): Owner {
  const used = [...globals.values()];
  const depth = 1 + used.reduce((deepest, { source }) => Math.max(deepest, source.owner.depth), 0);
  const { binder } = group.definitions[0]!;
  return {
    group,
    types,
    id: `${[...modulePath, binder.name].join('.')} ${depth} ${printType(types.ofBinder(binder))}`,
    inPrelude,
    globals,
    inDoubt,
    codes: new Map(),
    depth,
    hasRun: new Set(),
    shared: new Map(),
    allowance: allowanceFor({ group }),
    meetsUnknowns: used.some(({ summary, source }) => standsForCode(summary) || source.owner.meetsUnknowns),
    needsCode: false,
  };
}

/** Only an edit asks for it. */
function fingerprintFor(
  { group, types, inDoubt }: Owner,
  traits: Global['traits'],
  used: readonly (Callee | undefined)[],
): Deferred<string> {
  const needs = used.map((callee) => callee?.fingerprint);
  return new Deferred(
    needs,
    () =>
      `${fingerprintOf(
        group,
        types,
        needs.map((each) => each?.get()),
      )} ${[...traits, ...inDoubt].sort().join()}`,
  );
}

interface Prepared {
  readonly definition: Definition;
  readonly namings: readonly Naming[];
  readonly subject: Subject;
  readonly value: Global['value'];
  readonly problems: readonly Problem[];
}

interface Analysed extends Prepared {
  readonly solution: Solution;
  readonly resultSizes: Global['resultSizes'];
}

function prepare(definition: Definition, subjects: Subjects, { owner, metric }: Context): Prepared {
  let known: Sized | Instance | undefined;
  const value = (): Sized | Instance => (known ??= valueOf(definition, owner, metric, trust));
  const namings = subjects.parametersOf(definition.value, [definition.binder]);
  const subject = subjects.ofDefinition(definition, namings, value);
  const { trust, problems } = trustIn(definition, subject);
  return { definition, namings, subject, value, problems };
}

/** The systems are too large to keep, so they are built again where a detail is asked for. */
function withDetails(
  prepared: Prepared,
  summary: Summary,
  way: Working['way'] | undefined,
  context: Context,
  first?: Working,
): Analysed {
  const { subject } = prepared;
  const build = (): { root?: Instance } => ({
    root: way && allowing(context.owner, (allowance) => rootOf(subject, context, allowance, way)),
  });
  const again = new Recomputed(build, first && { root: first.root });
  const root = (): Instance | undefined => again.get().root;
  let sizes: readonly ResultSize[] | undefined;
  return {
    ...prepared,
    solution: new Solution(subject, summary, context, root),
    resultSizes: () => (sizes ??= freeOfCharge(() => resultSizesOf(subject, root(), context.solver))),
  };
}

/** It lives as long as its item, so it holds no working but what has been asked for. */
class Costs implements GroupCosts {
  private locals: OnDemand<Binder> | undefined;
  private uses: OnDemand<Expr> | undefined;

  constructor(
    private readonly analysed: readonly Analysed[],
    private readonly callees: readonly Callee[],
    private readonly subjects: Subjects,
    private readonly context: Context,
  ) {}

  get reports(): OnDemand<Binder> {
    return (this.locals ??= onDemand(
      (binder) => this.solve(this.subjects.ofLocal(binder), false),
      new Map(this.analysed.map(({ definition, solution }) => [definition.binder, solution])),
    ));
  }

  get instances(): OnDemand<Expr> {
    return (this.uses ??= onDemand((name) => this.solve(this.subjects.ofUse(name), true)));
  }

  splitOf(binder: Binder, staging: DefinitionStaging): CostSplit | undefined {
    const index = this.analysed.findIndex(({ definition }) => definition.binder === binder);
    const { subject, solution } = this.analysed[index] ?? {};
    return subject && solution && splitCost(this.callees[index]!, subject, solution, staging, this.context);
  }

  private solve(subject: Subject | undefined, isUse: boolean): CostReport | undefined {
    return subject && Solution.of(subject, this.context, isUse);
  }
}

function onDemand<Key>(
  reportOn: (key: Key) => CostReport | undefined,
  known = new Map<Key, CostReport | undefined>(),
): OnDemand<Key> {
  return {
    get(key) {
      if (!known.has(key)) known.set(key, reportOn(key));
      return known.get(key);
    },
  };
}
